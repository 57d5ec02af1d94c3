"""A user's table in a step: the settings for reading it, and the record of what was read."""

from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

from windmaint.files.account import Account
from windmaint.files.columns import TableOptions
from windmaint.files.provenance import source_of
from windmaint.interface.step import Step


def table_options(settings: Mapping[str, Any]) -> TableOptions:
    """What the settings beside a file's name state about its columns, dates and numbers."""
    return TableOptions(**{field.name: settings[field.name] for field in fields(TableOptions)})


def record(
    step: Step, account: Account, role: str, credit: str = "", simulated: bool = False
) -> None:
    """Cite a reader's files with what it took from each, and pass on its notes and cautions."""
    for path, taken in account.taken.items():
        step.cite(source_of(Path(path), role, credit, simulated, taken))
    step.note(account.notes)
    step.caution(account.cautions)
