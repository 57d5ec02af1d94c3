"""The rows of a file, in each way that it could be split into cells."""

import csv
import io
import json
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from windmaint.files.errors import InputError, nearest
from windmaint.files.unpack import as_utf8, is_workbook, unpack

MAX_ROWS = 10_000_000
Rows = Iterator[tuple[int, list[str]]]
_DELIMITERS = ",;\t| "
_STRAY_RETURN = re.compile(rb"(?m)^(#[^\r\n]*)\r(?= *,)")  # in KNMI's column line of 2011


@dataclass(frozen=True)
class Reading:
    """One way to split a file. `rows` yields each row with its line number, afresh at each call."""

    rows: Callable[[], Rows]
    delimiter: str = ""
    sheet: str = ""
    ends_cleanly: bool = True


def readings(path: Path, sheet: str | None = None) -> list[Reading]:
    data = unpack(path)
    if is_workbook(data):
        return _sheets(path, data, sheet)
    data = as_utf8(path, data)
    start = data[:1024].lstrip().lower()
    if not start and not data.strip():
        raise InputError(f"{path}: the file is empty. Get a fresh copy.")
    if start.startswith((b"<!doctype", b"<html", b"<?xml", b"<head", b"<body")):
        raise InputError(f"{path}: this is a web page, not a table. Download the data again.")
    if re.match(rb"\[\s*[{\]]", start):
        return [Reading(partial(_record_rows, _records(path, data)))]
    check_row_count(path, max(data.count(b"\n"), data.count(b"\r") - data.count(b"\r\r")))
    if b"\n" in data and _STRAY_RETURN.search(data, 0, 2**16):
        data = _STRAY_RETURN.sub(rb"\1", data, count=1)
    if b"\r\r\n" in data[: 2**16]:
        data = data.replace(b"\r\r\n", b"\n")
    clean = data.endswith((b"\n", b"\r"))
    return [Reading(partial(_text_rows, path, data, d), d, "", clean) for d in _DELIMITERS]


def check_row_count(path: Path, count: int) -> None:
    if count > MAX_ROWS:
        raise InputError(
            f"{path}: more than the limit of {MAX_ROWS:,} rows. Keep only the years that you need."
        )


def _text_rows(path: Path, data: bytes, delimiter: str) -> Rows:
    lines = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8")
    for number, line in enumerate(lines, 1):
        if '"' not in line or line.startswith("#"):
            yield number, line.split() if delimiter == " " else line.rstrip("\n").split(delimiter)
            continue
        yield from _quoted_rows(path, number, line, lines, delimiter)
        return


def _quoted_rows(path: Path, first: int, line: str, rest: Iterator[str], delimiter: str) -> Rows:
    """Once a quote appears, a cell may hold delimiters and line ends."""

    def lines() -> Iterator[str]:
        yield line
        yield from rest
        yield "\0"  # ends up inside a cell if a quote is never closed

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
    number = first
    try:
        for cells in reader:
            if cells == ["\0"]:
                return
            if cells and cells[-1].endswith("\0"):
                break
            yield number, cells
            number = first + reader.line_num
    except csv.Error:
        pass
    raise InputError(f'{path}, line {number}: a quote (") is never closed. Close or remove it.')


def _records(path: Path, data: bytes) -> list[dict[str, Any]]:
    try:
        records = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: the JSON is broken ({error}). Get a fresh copy.") from None
    if not records or not all(isinstance(record, dict) for record in records):
        raise InputError(f"{path}: no rows of data. Expected a list with one object for each row.")
    return list(records)


def _record_rows(records: list[dict[str, Any]]) -> Rows:
    names = list(dict.fromkeys(name for record in records for name in record))
    yield 0, names
    for number, record in enumerate(records, 1):
        yield number, [_text(record.get(name)) for name in names]


def _sheets(path: Path, data: bytes, chosen: str | None) -> list[Reading]:
    import openpyxl  # slow to import, and rarely needed

    def damaged(error: Exception) -> InputError:
        return InputError(f"{path}: the workbook is damaged ({error}). Save it again, or as CSV.")

    def rows(sheet: Any) -> Rows:
        sheet.reset_dimensions()  # some programs state them wrongly
        try:
            for number, cells in enumerate(sheet.iter_rows(values_only=True), 1):
                yield number, [_text(cell) for cell in cells]
        except Exception as error:
            raise damaged(error) from None

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    except Exception as error:  # openpyxl has no error type of its own
        raise damaged(error) from None
    if chosen is not None and chosen not in book.sheetnames:
        raise InputError(f"{path}: no sheet '{chosen}'. {nearest(chosen, book.sheetnames)}")
    return [
        Reading(partial(rows, sheet), sheet=sheet.title)
        for sheet in book.worksheets
        if chosen in (None, sheet.title)
    ]


def _text(value: Any) -> str:
    if isinstance(value, float):
        # The exponent marks the point as decimal, whatever the text cells around it use.
        return str(int(value)) if value.is_integer() else f"{value:.16e}"
    return "" if value is None else str(value)
