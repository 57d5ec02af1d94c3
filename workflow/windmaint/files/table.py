"""The one reader of users' tables: finds the header, then the columns that play each role."""

import re
import unicodedata
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from windmaint.files.columns import Column, Table, TableOptions
from windmaint.files.errors import InputError, listed, nearest
from windmaint.files.rows import Reading, check_row_count, readings

# For each role, patterns for a column's plain name, best first.
Roles = Mapping[str, Sequence[str]]
DATE_NAMES = (
    r"(date_?time|time_?stamp|datum_?tijd|date|datum|time|tijd)_utc",
    r"(date_?(and_)?time|time_?stamp|datum_?(en_)?tijd|tijdstip|valid_time)(_local|_cet)?",
    r"yyyymmdd|(date|datum)(_[ymdj_]+)?",
    r"day|dag",
    r"time|tijd",
)
TURBINE_NAMES = (r"(wind_?)?turbine(_?(id|name|naam|nr|number))?|wtg|alternative_title",)
_HEADER_WITHIN = 1000
_UNIT = re.compile(r"(0_1_)?m_s|km_h|kn|kts?|knots|mph|[km]?w|eur_[km]wh|years?|days?|hours?")
_LETTER = re.compile(r"[^\W\d]")


@dataclass(frozen=True)
class _Header:
    reading: Reading
    line: int
    names: list[str]
    preamble: str
    matches: dict[str, list[int]]


def plain_name(header: str) -> str:
    """'  Wind Speed [m/s]' becomes 'wind_speed_m_s'."""
    letters = unicodedata.normalize("NFKD", header.replace("%", " percent ").replace("€", " eur "))
    letters = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[\W_]+", "_", letters.lower()).strip("_")


def read_table(
    path: Path, roles: Roles, options: TableOptions | None = None, keep_all: bool = False
) -> Table:
    """Read the columns that play `roles`; with `keep_all` the others too, under their headers."""
    options = options or TableOptions()
    for role in options.columns:
        if role not in roles:
            raise InputError(f"{path}: no column has the role '{role}'. {nearest(role, roles)}")
    stated = {role: [re.escape(plain_name(name))] for role, name in options.columns.items()}
    header = _find_header(
        path, {**stated, **{r: roles[r] for r in roles if r not in stated}}, options
    )
    for role, name in options.columns.items():
        if role not in header.matches:
            raise InputError(f"{path}: no column {name!r}. {nearest(name, header.names)}")
    for role, found in header.matches.items():
        if len({plain_name(header.names[i]) for i in found}) > 1 or _differ(header, found):
            raise InputError(
                f"{path}, line {header.line}: more than one column could be the {role}: "
                f"{listed(header.names[i] for i in found)}. "
                f"Choose with --column {role}=NAME (setting: columns), or remove the others."
            )
    positions = {role: found[0] for role, found in header.matches.items()}
    if keep_all:
        taken = set(positions.values())
        positions |= {name: i for i, name in enumerate(header.names) if name and i not in taken}
    return _read_body(path, header, dict(sorted(positions.items(), key=lambda p: p[1])), options)


def _differ(header: _Header, positions: list[int]) -> bool:
    """Whether columns of one name hold different values. KNMI's API repeats YYYYMMDD."""
    if len(positions) == 1:
        return False
    body = (cells for line, cells in header.reading.rows() if line > header.line)
    return any(len({cells[i].strip() for i in positions if i < len(cells)}) > 1 for cells in body)


def _find_header(path: Path, roles: Roles, options: TableOptions) -> _Header:
    """The first row that names the most roles."""
    known = re.compile("|".join(f"(?:{p})" for patterns in roles.values() for p in patterns))
    candidates: list[_Header] = []
    first_row, fault = None, None
    for reading in readings(path, options.sheet):
        above: list[str] = []
        best = None
        try:
            for line, cells in islice(reading.rows(), _HEADER_WITHIN):
                text = " ".join(cells)
                first_row = first_row or text.strip()
                words = (cell[:200] for cell in cells if _LETTER.search(cell))
                if any(known.fullmatch(plain_name(word)) for word in words):
                    names = [cell.strip().lstrip("#").strip() for cell in cells]
                    if reading.delimiter == " " and not names[0]:
                        names.pop(0)
                    matches = _match(names, roles)
                    if best is None or len(matches) > len(best.matches):
                        best = _Header(reading, line, names, "\n".join(above), matches)
                if best and line > best.line + 200:
                    break
                above.append(text)
        except InputError as error:
            fault = fault or error  # may only mean that this is the wrong delimiter
        # Prose splits at spaces too, so they are the last resort.
        if best and not (reading.delimiter == " " and _is_prose(best, candidates)):
            candidates.append(best)
    if not candidates:
        raise fault or InputError(
            f"{path}: no header row with known column names; the file starts "
            f"{(first_row or '')[:80]!r}. Add a header, or name the columns with "
            f"--column ROLE=NAME (setting: columns). Roles: {listed(roles)}."
        )
    best = max(candidates, key=lambda h: (len(h.matches), len(h.names)))
    sheets = [h.reading.sheet for h in candidates if len(h.matches) == len(best.matches)]
    if best.reading.sheet and len(sheets) > 1:
        raise InputError(
            f"{path}: several sheets hold such a table: {listed(sheets)}. "
            "Choose with --sheet NAME (setting: sheet)."
        )
    return best


def _is_prose(spaced: _Header, others: list[_Header]) -> bool:
    return (
        len(spaced.matches) < 2
        or any(len(other.names) > 1 for other in others)
        or any(mark in name for name in spaced.names for mark in ",;")
    )


def _match(names: list[str], roles: Roles) -> dict[str, list[int]]:
    free = {i: plain_name(name[:200]) for i, name in enumerate(names) if name}
    matches = {}
    for role, patterns in roles.items():
        for pattern in patterns:
            if found := [i for i, name in free.items() if re.fullmatch(pattern, name)]:
                matches[role] = found
                del free[found[0]]
                break
    return matches


def _read_body(
    path: Path, header: _Header, positions: dict[str, int], options: TableOptions
) -> Table:
    width, reading = len(header.names), header.reading
    lines = array("q")
    wanted: list[tuple[int, dict[str, int], array]] = [
        (position, {}, array("q")) for position in positions.values()
    ]
    first_position = wanted[0][0]
    first_name = header.names[first_position]
    titles, cut_short = header.names, False
    for line, cells in reading.rows():
        if line <= header.line or not cells:
            continue
        opening = cells[0].strip()
        if opening.startswith("#") and not _is_data(opening, cells, width):
            continue
        if not opening and not "".join(cells).strip():
            continue
        cut_short = len(cells) < width
        if len(cells) != width:
            cells = _fit_row(path, line, cells, width, reading)
        if cells[first_position].strip() == first_name:
            continue  # the header again, where files were joined
        if not lines and _is_units(cells):
            titles = [f"{name} ({unit.strip()})" for name, unit in zip(titles, cells, strict=False)]
            continue
        lines.append(line)
        for position, seen, codes in wanted:
            codes.append(seen.setdefault(cells[position], len(seen)))
    check_row_count(path, len(lines))
    if not lines:
        raise InputError(f"{path}: no rows of data below line {header.line}. Get a fresh copy.")
    if cut_short and not reading.ends_cleanly:
        raise InputError(
            f"{path}, line {lines[-1]}: the file ends in the middle of a row. "
            "Get a fresh copy, or remove that line."
        )
    columns = {
        role: Column(titles[i], [_clean(text) for text in seen], np.array(codes, np.int64))
        for role, (i, seen, codes) in zip(positions, wanted, strict=True)
    }
    names = [name for name in header.names if name]
    return Table(
        path, names, header.preamble, reading.delimiter, np.array(lines, np.int64), columns, options
    )


def _is_units(cells: list[str]) -> bool:
    """Loggers write a row of units under the names."""
    words = [plain_name(cell) for cell in cells]
    numbers = any(re.search(r"\d", word.removeprefix("0_1_m")) for word in words)
    return not numbers and any(map(_UNIT.fullmatch, words))


def _is_data(opening: str, cells: list[str], width: int) -> bool:
    """A turbine may be called #7, and Excel writes #N/A."""
    return len(cells) == width and re.fullmatch(r"#(\d+|N/[AB])", opening) is not None


def _fit_row(path: Path, line: int, cells: list[str], width: int, reading: Reading) -> list[str]:
    if "".join(cells[width:]).strip() or reading.delimiter == " ":
        raise InputError(
            f"{path}, line {line}: {len(cells)} values under {width} column names. "
            "If commas are decimal marks here, separate the columns with semicolons."
        )
    return cells + [""] * (width - len(cells))


def _clean(text: str) -> str:
    """Drop padding, and the wrappers that keep a value as text in a spreadsheet."""
    text = " ".join(text.replace("\u200b", "").split())
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if re.match(r"'[-+=@\d]", text) else text
