"""The state of the working folder: what a killed run left there, and whether it takes files."""

from pathlib import Path

from windmaint.files.atomic import PARTIAL, remove_abandoned
from windmaint.files.faults import write_fault
from windmaint.steps.downloads import DOWNLOADS

_RESULTS = Path("results")
_STATE = Path(".snakemake")


def remove_leftovers() -> None:
    """Remove the scratch files that a killed run left."""
    remove_abandoned(_RESULTS.rglob(PARTIAL))
    for folder in (Path(), _STATE, DOWNLOADS):
        remove_abandoned(folder.glob(PARTIAL))


def folder_fault() -> str | None:
    """Why a run cannot write here, with the cure; None if it can."""
    return write_fault(*(folder if folder.exists() else Path() for folder in (_STATE, _RESULTS)))
