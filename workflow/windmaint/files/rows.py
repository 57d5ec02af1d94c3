"""The rows of a file, in each way that it could be split into cells."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from windmaint.files.errors import InputError
from windmaint.files.grid import Grid, Rows, check_row_count
from windmaint.files.json_tables import json_grids
from windmaint.files.netcdf import is_netcdf, netcdf_grid
from windmaint.files.unpack import as_utf8, is_workbook, unpack
from windmaint.files.workbook import workbook_grids

_DELIMITERS = ",;\t| "
_STRAY_RETURN = re.compile(rb"(?m)^(#[^\r\n]*)\r(?= *,)")  # in KNMI's column line of 2011


def grids(path: Path, sheet: str | None = None) -> list[Grid]:
    data = unpack(path)
    if is_workbook(data):
        return workbook_grids(path, data, sheet)
    if is_netcdf(data):
        return [netcdf_grid(path, data)]
    data = as_utf8(path, data)
    start = data[:1024].lstrip().lower()
    if not start and not data.strip():
        raise InputError(f"{path}: the file is empty. Get a fresh copy.")
    if start.startswith((b"<!doctype", b"<html", b"<?xml", b"<head", b"<body")):
        raise InputError(f"{path}: this is a web page, not a table. Download the data again.")
    if re.match(rb'\[\s*[{\]]|\{\s*["}]', start):
        return json_grids(path, data, sheet)
    check_row_count(path, max(data.count(b"\n"), data.count(b"\r") - data.count(b"\r\r")))
    if b"\n" in data and _STRAY_RETURN.search(data, 0, 2**16):
        data = _STRAY_RETURN.sub(rb"\1", data, count=1)
    if b"\r\r\n" in data[: 2**16]:
        data = data.replace(b"\r\r\n", b"\n")
    clean = data.endswith((b"\n", b"\r"))
    return [Grid(partial(_text_rows, path, data, d), d, "", clean) for d in _DELIMITERS]


def _text_rows(path: Path, data: bytes, delimiter: str) -> Rows:
    lines = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8")
    for number, line in enumerate(lines, 1):
        if '"' not in line:
            yield number, line.split() if delimiter == " " else line.rstrip("\n").split(delimiter)
        elif line.startswith("#"):  # a comment or a header: its quotes end with the line
            yield (
                number,
                next(csv.reader([line[:100_000]], delimiter=delimiter, skipinitialspace=True)),
            )
        else:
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
