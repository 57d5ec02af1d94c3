"""A file's cells, before any column has a role."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from windmaint.files.date_forms import SPREADSHEET_EPOCH
from windmaint.files.errors import InputError

MAX_ROWS = 10_000_000
Rows = Iterator[tuple[int, list[str]]]


@dataclass(frozen=True)
class Grid:
    """One way to split a file. `rows` yields each row with its line number, afresh at each call.

    `title` holds what the file says outside its rows, as a JSON reply or a NetCDF file does.
    """

    rows: Callable[[], Rows]
    delimiter: str = ""
    sheet: str = ""
    ends_cleanly: bool = True
    title: str = ""
    spreadsheet_epoch: str = SPREADSHEET_EPOCH


def check_row_count(path: Path, count: int) -> None:
    if count > MAX_ROWS:
        raise InputError(
            f"{path}: more than the limit of {MAX_ROWS:,} rows. Keep only the years that you need."
        )


def cell_text(value: Any) -> str:
    """A typed value as the text that reads back to it."""
    if isinstance(value, float):
        # The exponent marks the point as decimal, whatever the text cells around it use.
        return str(int(value)) if value.is_integer() else f"{value:.16e}"
    return "" if value is None else str(value)
