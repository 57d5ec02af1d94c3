"""The one reader of users' tables: the columns that play each role, from below the header."""

import re
import unicodedata
from array import array
from dataclasses import replace
from pathlib import Path

import numpy as np

from windmaint.files.columns import Column, Table, TableOptions
from windmaint.files.errors import InputError, listed
from windmaint.files.grid import Grid, check_row_count
from windmaint.files.header import Header, find_header, is_value, named_roles
from windmaint.files.names import Roles, plain_name
from windmaint.files.numbers import is_missing
from windmaint.files.units import is_some_unit
from windmaint.files.workbook import UNCALCULATED

_MOST_COMMENTS = 50
_WITH_UNIT = re.compile(r"([€$£]?) ?([-+]?\d[\d.,]*(?:e[-+]\d+)?) ?([^\d\s.,:-][^\d]{0,11})?")


def read_table(
    path: Path, roles: Roles, options: TableOptions | None = None, keep_all: bool = False
) -> Table:
    """Read the columns that play `roles`; with `keep_all` the others too, under their headers."""
    options = options or TableOptions()
    header = find_header(path, roles, options)
    for role, found in header.matches.items():
        if len({plain_name(header.names[i]) for i in found}) > 1 or _differ(header, found):
            raise InputError(
                f"{path}, line {header.line}: more than one column could be the {role}: "
                f"{listed(f'{header.titles[i]} (number {i + 1})' for i in found)}. "
                f"Choose with --column {role}=NAME or --column {role}=NUMBER (setting: columns)."
            )
    positions = {role: found[0] for role, found in header.matches.items()}
    for i, name in enumerate(header.names):
        if keep_all and i not in positions.values():
            is_free = name and name not in roles and name not in positions
            positions[name if is_free else f"{name} ({i + 1})"] = i
    if not positions:
        raise InputError(f"{path}: no column is left to read. Check --column (setting: columns).")
    ordered = dict(sorted(positions.items(), key=lambda pair: pair[1]))
    table = _read_body(path, header, ordered, roles, options)
    require_calculated(table, *header.matches)
    return table


def with_units_in_header(table: Table, *roles: str) -> Table:
    """Move a unit that every cell of a column carries, as in '85%' or '12 kn', to its header."""
    for role in roles:
        if role not in table:
            continue
        column = table.columns[role]
        known = (text for text in column.texts if not is_missing(text))
        first = _WITH_UNIT.fullmatch(next(known, ""))
        if first and (first[1] or is_some_unit(first[3] or "")):
            before, after = first[1], first[3] or ""
            bare = [text.removeprefix(before).removesuffix(after).strip() for text in column.texts]
            lacking = [
                a == b and not is_missing(a) for a, b in zip(column.texts, bare, strict=True)
            ]
            problem = f"lacks the {before + after!r} of the other cells. Write them all alike."
            table.refuse(np.array(lacking)[column.codes], role, problem)
            moved = replace(column, header=f"{column.header} ({before}{after})", texts=bare)
            table = table.with_roles(**{role: moved})
    return table


def _differ(header: Header, positions: list[int]) -> bool:
    """Whether columns of one name hold different values. KNMI's API repeats YYYYMMDD."""
    if len(positions) == 1:
        return False
    body = (cells for line, cells in header.grid.rows() if line > header.line)
    return any(len({cells[i].strip() for i in positions if i < len(cells)}) > 1 for cells in body)


def require_calculated(table: Table, *roles: str) -> None:
    """Refuse a formula without a stored value in these columns."""
    for column in (table.columns[role] for role in roles if role in table):
        for text in column.texts:
            if text.startswith(UNCALCULATED):
                raise InputError(
                    f"{table.path}, cell {text.removeprefix(UNCALCULATED)}: the formula in column "
                    f"{column.header!r} has no stored value. Open the workbook in a spreadsheet "
                    "program, let it calculate, and save it."
                )


def _read_body(
    path: Path, header: Header, positions: dict[str, int], roles: Roles, options: TableOptions
) -> Table:
    width, grid = len(header.names), header.grid
    lines = array("q")
    wanted: list[tuple[int, dict[str, int], array]] = [
        (position, {}, array("q")) for position in positions.values()
    ]
    named = next((i for i in positions.values() if header.names[i]), 0)
    repeated_name = header.names[named] or None
    comments: list[str] = []  # one below the header may state a unit too
    cut_short, after_blank, next_table = False, False, None
    for line, cells in grid.rows():
        if line <= header.line:
            continue
        opening = cells[0].strip() if cells else ""
        if opening.startswith("#") and not _is_data(opening, cells, width):
            if len(comments) < _MOST_COMMENTS:
                comments.append((grid.delimiter or ",").join(filter(None, cells)))
            continue
        if not opening and not "".join(cells).strip():
            after_blank = True
            continue
        if after_blank and lines and (found := _roles_of_another_table(cells, header, roles)):
            next_table = line, found
            break
        cut_short, after_blank = len(cells) < width, False
        if len(cells) != width:
            cells = _fit_row(path, line, cells, width, grid)
        if cells[named].strip() == repeated_name and not any(map(is_value, cells)):
            _require_same_header(path, line, cells, header)
            continue
        lines.append(line)
        for position, seen, codes in wanted:
            codes.append(seen.setdefault(cells[position], len(seen)))
    check_row_count(path, len(lines))
    if not lines:
        raise InputError(f"{path}: no rows of data below line {header.line}. Get a fresh copy.")
    if cut_short and not grid.ends_cleanly and not next_table:
        raise InputError(
            f"{path}, line {lines[-1]}: the file ends in the middle of a row. "
            "Get a fresh copy, or remove that line."
        )
    columns = {
        role: Column(header.titles[i], [_clean(t) for t in seen], np.array(codes, np.int64), i)
        for role, (i, seen, codes) in zip(positions, wanted, strict=True)
    }
    table = Table(
        path,
        header.names,
        "\n".join([header.preamble, *comments]),
        grid.delimiter,
        np.array(lines, np.int64),
        columns,
        options,
        grid.spreadsheet_epoch,
    )
    if next_table:
        say = table.caution if next_table[1] > 1 else table.note
        say(f"another table starts on line {next_table[0]}. To use it, give it a file of its own.")
    return table


def _roles_of_another_table(cells: list[str], header: Header, roles: Roles) -> int:
    """How many roles a row names, if it is a header other than this table's."""
    names = [cell.strip() for cell in cells]
    same = [*filter(None, names)] == [*filter(None, header.names)]
    if same or sum(map(bool, names)) < 2 or any(map(is_value, names)):
        return 0
    return len(named_roles(names, roles))


def _require_same_header(path: Path, line: int, cells: list[str], header: Header) -> None:
    """A header comes again where files were joined."""
    if [*map(plain_name, cells)] != [*map(plain_name, header.names)]:
        raise InputError(
            f"{path}, line {line}: a header with other columns or units than the first one. "
            "Split the file there, and name both files."
        )


def _is_data(opening: str, cells: list[str], width: int) -> bool:
    """A turbine may be called #7, and Excel writes #N/A and #DIV/0!."""
    return len(cells) == width and re.fullmatch(r"#(\d+|N/[AB]|[A-Z/0]+[!?])", opening) is not None


def _fit_row(path: Path, line: int, cells: list[str], width: int, grid: Grid) -> list[str]:
    if "".join(cells[width:]).strip() or grid.delimiter == " ":
        raise InputError(
            f"{path}, line {line}: {len(cells)} values under {width} column names. "
            "If commas are decimal marks here, separate the columns with semicolons."
        )
    return cells + [""] * (width - len(cells))


def _composed(text: str) -> str:
    """An accent that is typed apart looks the same, and a space of no width is unseen."""
    return unicodedata.normalize("NFC", text).replace("\u200b", "")


def _clean(text: str) -> str:
    """Drop padding, and the wrappers that keep a value as text in a spreadsheet."""
    text = " ".join(text.split() if text.isascii() else _composed(text).split())
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if re.match(r"'[-+=@\d]", text) else text
