"""Finding a table's header row, and giving its columns their roles."""

import re
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from pathlib import Path

from windmaint.files.columns import TableOptions
from windmaint.files.dates import is_stamp
from windmaint.files.errors import InputError, listed, nearest
from windmaint.files.grid import Grid
from windmaint.files.names import Heading, Roles, Rule, fitting, plain_name
from windmaint.files.numbers import is_missing
from windmaint.files.rows import grids
from windmaint.files.units import is_some_unit

NO_COLUMN = "none"
_HEADER_WITHIN = 1000
_NUMBER = re.compile(r"[-+−]?[.,]?\d[\d.,:/ TZe+%-]*")
# Such as '3 m/s' and 'beta=2', but not a unit's fraction or a height.
_AMOUNT = re.compile(r"(?!0[.,]0?1 ?[a-z]|1/10|[\d.]+ ?(m|ft)$)[-€$£ ]*\d|.*= ?\d")
_BRACKET = re.compile(r"[][(){}]")
_STATISTIC = re.compile(r"avg|smp|min|max|std|tot|wvc|mean|average", re.IGNORECASE)
_Numbered = list[tuple[int, list[str]]]


class NoSuchColumn(InputError):
    """The column that the user named for `role` is not in the file."""

    def __init__(self, message: str, role: str = "") -> None:
        super().__init__(message)
        self.role = role


@dataclass(frozen=True)
class Header:
    """`line` is the header's last, after any rows of units. `matches` has each role's positions."""

    grid: Grid
    line: int
    names: list[str]
    titles: list[str]
    matches: dict[str, list[int]]
    preamble: str = ""
    fits_data: bool = False


def find_header(path: Path, roles: Roles, options: TableOptions) -> Header:
    """The row that names the most roles, in the split of the file that suits it best."""
    for role in options.columns:
        if role not in roles:
            raise InputError(f"{path}: no column has the role '{role}'. {nearest(role, roles)}")
    stated = {role: [_stated(name)] for role, name in options.columns.items()}
    roles = {**stated, **{role: rules for role, rules in roles.items() if role not in stated}}
    by_number = any(name.isdecimal() for name in options.columns.values())
    candidates: list[Header] = []
    first_row, fault = "", None
    for grid in grids(path, options.sheet):
        if grid.delimiter == " " and any(header.fits_data for header in candidates):
            continue  # prose splits at spaces too, so they are the last resort
        rows: _Numbered = []
        try:
            rows.extend(islice(grid.rows(), _HEADER_WITHIN))
        except InputError as error:
            fault = fault or error  # may only mean that this is the wrong delimiter
        first_row = first_row or next(filter(None, (" ".join(c).strip() for _, c in rows)), "")
        index = _best_row(grid, rows, roles)
        if index is None and by_number:
            index = _above_the_data(rows)
        if index is not None:
            header = _header_at(grid, rows, index, roles)
            if not (grid.delimiter == " " and _is_prose(header, candidates)):
                candidates.append(header)
    if not candidates:
        raise fault or InputError(
            f"{path}: no header row with known column names; the file starts {first_row[:80]!r}. "
            "Name the columns with --column ROLE=NAME, or number them with --column ROLE=1 "
            f"(setting: columns). Roles: {listed(roles)}."
        )
    best = max(candidates, key=lambda h: (len(h.matches), h.fits_data, _width(h)))
    sheets = [h.grid.sheet for h in candidates if len(h.matches) == len(best.matches)]
    if best.grid.sheet and len(sheets) > 1:
        raise InputError(
            f"{path}: several sheets hold such a table: {listed(sheets)}. "
            "Choose with --sheet NAME (setting: sheet)."
        )
    for role, name in options.columns.items():
        if role not in best.matches and name.lower() != NO_COLUMN:
            raise NoSuchColumn(f"{path}: no column {name!r}. {nearest(name, best.names)}", role)
    return best


def is_value(cell: str) -> bool:
    """Whether a cell holds a number or a date."""
    text = cell.strip()
    return bool(_NUMBER.fullmatch(text) or (re.search(r"\d\d", text) and is_stamp(text[:60])))


def match_roles(heading: Heading, roles: Roles) -> dict[str, list[int]]:
    """For each role, the positions that fit its best rule. The first is then no longer free."""
    matches = {}
    for role, rules in roles.items():
        if found := next(filter(None, (fitting(rule, heading) for rule in rules)), None):
            matches[role] = found
            heading = replace(heading, free=[i for i in heading.free if i != found[0]])
    return matches


def named_roles(names: list[str], roles: Roles) -> dict[str, list[int]]:
    """The roles that a row would give by its names alone."""
    named = [i for i, name in enumerate(names) if name and " = " not in name and not is_value(name)]
    return match_roles(Heading(names, names, named), roles) if named else {}


def _stated(name: str) -> Rule:
    def choose(heading: Heading) -> list[int]:
        for spelled in (
            str.strip,
            plain_name,
            lambda text: plain_name(re.split(r"[(\[]", text)[0]),
        ):
            wanted = name.strip() if spelled is str.strip else plain_name(name)
            texts = {i: (heading.names[i], heading.titles[i]) for i in heading.free}
            if found := [i for i in texts if wanted and wanted in map(spelled, texts[i])]:
                return found
        if name.isdecimal() and heading.rows and int(name) - 1 in heading.free:
            return [int(name) - 1]
        return []

    return choose


def _names(grid: Grid, cells: list[str]) -> list[str]:
    names = [cell.strip().lstrip("#").strip()[:200] for cell in cells]
    return names[1:] if grid.delimiter == " " and names and not names[0] else names


def _width(header: Header) -> int:
    """A wider split of a text is the likelier one. The tables of a JSON file keep their order."""
    return len(header.names) if header.grid.delimiter else 0


def _is_data(cells: list[str]) -> bool:
    return len(cells) > 1 and not cells[0].startswith("#") and any(map(is_value, cells))


def _best_row(grid: Grid, rows: _Numbered, roles: Roles) -> int | None:
    """Of rows that name equally many roles, the last one above the first real table."""
    best, most, data_rows, after_blank = None, 0, 0, True
    for index, (_, cells) in enumerate(rows):
        opens_block, after_blank = after_blank, not "".join(cells).strip()
        if after_blank or (len(cells) == 1 and (index > 20 or grid.delimiter not in ("", ","))):
            continue
        is_data = _is_data(cells)
        if (data_rows > 2 and is_data) or (data_rows > 20 and not opens_block):
            data_rows += is_data
            continue
        count = len(named_roles(_names(grid, cells), roles))
        # A row of units may name a role too, as kW does.
        under_best = best == index - 1 and len(cells) == len(rows[best][1]) and _is_units(cells)
        if count > most or (count == most > 0 and data_rows < 2 and not (is_data or under_best)):
            best, most, data_rows = index, count, 0
        elif best is not None:
            data_rows += is_data
    return best


def _above_the_data(rows: _Numbered) -> int | None:
    """For columns chosen by number: the row above the data, or a blank one put there."""
    index = next((i for i, (_, cells) in enumerate(rows) if _is_data(cells)), None)
    if index is None:
        return None
    above = [i for i in range(index) if len(rows[i][1]) == len(rows[index][1])]
    if not above:
        rows.insert(index, (rows[index][0] - 1, [""] * len(rows[index][1])))
    return above[0] if above else index


def _header_at(grid: Grid, rows: _Numbered, index: int, roles: Roles) -> Header:
    line, names = rows[index][0], _names(grid, rows[index][1])
    titles = names
    below = [(number, cells) for number, cells in rows[index + 1 :] if "".join(cells).strip()]
    while below and _is_units(cells := _names(grid, below[0][1])):
        if below[0][1][0].startswith("#") and len(cells) != len(names):
            break
        line, cells = below.pop(0)[0], cells + [""] * len(names)
        titles = [_titled(title, unit) for title, unit in zip(titles, cells, strict=False)]
    data = [cells for _, cells in below if not cells[0].startswith("#")]
    heading = Heading(names, titles, [*range(len(names))], data)
    preamble = "\n".join(
        [grid.title, *_title_lines([cells for _, cells in rows[:index]], grid.delimiter)]
    )
    fits = bool(data) and len(data[0]) == len(names) > 1
    return Header(grid, line, names, titles, match_roles(heading, roles), preamble, fits)


def _titled(title: str, unit: str) -> str:
    if is_missing(unit):
        return title
    if _STATISTIC.fullmatch(unit):
        return f"{title} {unit}".strip()
    return f"{title} ({_BRACKET.sub(' ', unit).strip()})"


def _is_units(cells: list[str]) -> bool:
    """Loggers write rows of units and of statistics under the names."""
    texts = [cell.strip() for cell in cells if not is_missing(cell.strip())]
    if any(is_value(text) or _AMOUNT.match(text) for text in texts):
        return False
    units = (len(t.split()) <= 3 and (is_some_unit(t) or t[0] in "([") for t in texts)
    return all(map(_STATISTIC.fullmatch, texts)) or any(units)


def _title_lines(rows: list[list[str]], delimiter: str) -> list[str]:
    """The rows above a header. A row of names over a row of values becomes 'name: value' lines."""
    lines = [(delimiter or ",").join(filter(None, cells)).replace("\t", " ") for cells in rows]
    for index, (names, values) in enumerate(pairwise(rows)):
        if len(names) == len(values) > 2 and not any(map(is_value, names)) and _is_data(values):
            pairs = zip(names, values, strict=True)
            lines[index : index + 2] = "\n".join(f"{n}: {v}" for n, v in pairs), ""
    return lines


def _is_prose(spaced: Header, others: list[Header]) -> bool:
    return (
        len(spaced.matches) < 2
        or any(mark in name for name in spaced.names for mark in ",;")
        or (bool(others) and not spaced.fits_data)
    )
