"""A user's table in a job: the settings for reading it, and the record of what was read."""

from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

from windmaint.files.account import Account
from windmaint.files.columns import TableOptions
from windmaint.files.provenance import source_of
from windmaint.steps.job import Job


def table_options(settings: Mapping[str, Any]) -> TableOptions:
    return TableOptions(**{field.name: settings[field.name] for field in fields(TableOptions)})


def record(
    job: Job, account: Account, role: str, credit: str = "", simulated: bool = False
) -> None:
    """Cite a reader's files with what it took from each, and pass on its notes and cautions."""
    for path, taken in account.taken.items():
        job.cite(source_of(Path(path), role, credit, simulated, taken))
    job.note(account.notes)
    job.caution(account.cautions)
