"""The sheets of an .xlsx workbook, with each cell as a person sees it."""

import io
import re
import warnings
import zipfile
from functools import cache, partial
from itertools import repeat
from pathlib import Path
from typing import Any

from windmaint.files.date_forms import SPREADSHEET_EPOCH
from windmaint.files.errors import InputError, nearest
from windmaint.files.grid import Grid, Rows, cell_text
from windmaint.files.units import is_some_unit

# Followed by the cell's address, in place of a formula that was never calculated.
UNCALCULATED = "\0formula in "
_LITERAL = re.compile(r'"[^"]*"|\\.')


def workbook_grids(path: Path, data: bytes, chosen: str | None) -> list[Grid]:
    """One grid for each sheet, or only for the `chosen` one."""
    try:
        book, archive = _load(data, values=True), zipfile.ZipFile(io.BytesIO(data))
        sheets = (n for n in archive.namelist() if n.startswith("xl/worksheets/"))
        has_formulas = any(re.search(rb"<(\w+:)?f[ >]", archive.read(name)) for name in sheets)
        formulas = _load(data, values=False) if has_formulas else None
        # Libraries that cannot calculate store 0, and ask the spreadsheet to do so on opening.
        stale = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    except Exception as error:  # openpyxl has no error type of its own
        raise _damaged(path, error) from None
    if chosen is not None and chosen not in book.sheetnames:
        raise InputError(f"{path}: no sheet '{chosen}'. {nearest(chosen, book.sheetnames)}")
    return [
        Grid(
            partial(_rows, path, sheet, formulas and formulas[sheet.title], stale),
            sheet=sheet.title,
            title=sheet.title,
            spreadsheet_epoch="1904-01-01" if book.epoch.year == 1904 else SPREADSHEET_EPOCH,
        )
        for sheet in book.worksheets
        if chosen in (None, sheet.title)
    ]


def _load(data: bytes, values: bool) -> Any:
    import openpyxl  # slow to import, and rarely needed

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state them wrongly
    return book


def _rows(path: Path, sheet: Any, formulas: Any, stale: bool) -> Rows:
    try:
        written = formulas.iter_rows() if formulas else repeat(())
        for number, (cells, sources) in enumerate(zip(sheet.iter_rows(), written, strict=False), 1):
            texts = [_shown(cell) for cell in cells]
            for position, (cell, source) in enumerate(zip(cells, sources, strict=False)):
                absent = cell.value is None and cell.data_type != "str"
                if source.data_type == "f" and (absent or (stale and cell.value == 0)):
                    texts[position] = UNCALCULATED + source.coordinate
            yield number, texts
    except Exception as error:
        raise _damaged(path, error) from None


def _shown(cell: Any) -> str:
    value = cell.value
    if type(value) not in (int, float):
        return cell_text(value)
    if "%" in (form := cell.number_format or ""):
        return cell_text(round(value * 100.0, 12) if "%" in _LITERAL.sub("", form) else value) + "%"
    return cell_text(value) + _unit_shown(form)


@cache
def _unit_shown(form: str) -> str:
    """The unit that a number format such as `0.0 "kn"` puts after the value."""
    text = "".join(literal.strip('"\\') for literal in _LITERAL.findall(form.split(";")[0])).strip()
    return f" {text}" if re.fullmatch(r"\D{1,12}", text) and is_some_unit(text) else ""


def _damaged(path: Path, error: Exception) -> InputError:
    return InputError(f"{path}: the workbook is damaged ({error}). Save it again, or as CSV.")
