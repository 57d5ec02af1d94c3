"""A fleet file: the age of each turbine's parts, and which turbines are down."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.assets.fleet import FLEET_ROLES, ages_on
from windmaint.families.farm.model import RUNNING, FleetState
from windmaint.files.account import Account
from windmaint.files.columns import Table, TableOptions, account_of
from windmaint.files.errors import InputError, listed, nearest
from windmaint.files.names import plain_name
from windmaint.files.table import read_table
from windmaint.wind.periods import DAYS_PER_YEAR

_ROLES = {
    "part": ("part|component|onderdeel|subassembly|(part|component)_(name|type)",),
    "since": ("(down|failed|stopped)_(since|on|date)|failure_date",),
    "down": ("(is_)?(down|failed|stopped|broken)(_part|_component)?|status|state|defect",),
}
FARM_ROLES = _ROLES | FLEET_ROLES
_NO, _YES = ("0", "0_0", "no", "n", "false", "nee"), ("1", "1_0", "yes", "y", "true", "ja", "x")
_RUNS = (*_NO, "", "ok", "up", "running", "operating", "working")
_DOWN = (*_YES, "down", "failed", "stopped", "broken")


@dataclass(frozen=True)
class FleetReading(Account):
    """The fleet's state, with what was taken from its file."""

    state: FleetState


def read_farm_fleet(
    path: Path,
    date: np.datetime64,
    parts: Sequence[str],
    turbines: int,
    known: Sequence[str] = (),
    options: TableOptions | None = None,
) -> FleetReading:
    """The state on `date`, from a row for each part of each turbine, or a column for each part.

    The file must cover all the farm's `turbines`, whose names are `known` if any are.
    """
    table = read_table(path, _by_part(parts) | FARM_ROLES, options)
    table.require("turbine", "the turbine's name")
    table.took("turbine")
    written = table.texts("turbine")
    table.refuse(written == "", "turbine", "is blank. Name the turbine.")
    if known:
        unknown = ~np.isin(written, list(known))
        table.refuse(
            unknown, "turbine", f"is not one of the farm's: {listed(known, 4)}. Correct it."
        )
    names = list(dict.fromkeys(written))
    turbine = np.array([names.index(name) for name in written])
    ages = np.full((len(names), len(parts)), np.nan)
    part = _part_numbers(table, parts) if "part" in table else None
    slots = turbine if part is None else turbine * len(parts) + part
    repeated = np.ones(len(slots), dtype=bool)
    repeated[np.unique(slots, return_index=True)[1]] = False
    table.refuse(repeated, "turbine", "comes twice. Keep one row for each turbine and part.")
    if len(names) != turbines:
        raise InputError(
            f"{path}: it lists {len(names)} turbines, but the farm has {turbines}. List each of "
            "the farm's once, or change farm.turbines."
        )
    if part is not None:
        ages[turbine, part] = ages_on(table, date)
    else:
        ages[turbine] = _ages_by_column(table, date, parts)
    for row, column in np.argwhere(np.isnan(ages))[:1]:
        raise InputError(f"{path}: {names[row]!r} has no row for its {parts[column]}. Add one.")
    failed, down_days = _failures(table, date, parts, part)
    down = failed != RUNNING
    doubled = down & np.isin(turbine, np.flatnonzero(np.bincount(turbine, down) > 1))
    if doubled.any():
        table.refuse(doubled, "down", "is one of two failed parts of a turbine. Mark only one.")
    failed_part, days = np.full(turbines, RUNNING), np.zeros(turbines)
    failed_part[turbine[down]], days[turbine[down]] = failed[down], down_days[down]
    state = FleetState(ages / DAYS_PER_YEAR, failed_part, days, tuple(names))
    return FleetReading(state, **account_of([table]))


def _by_part(parts: Sequence[str]) -> dict[str, tuple[str, ...]]:
    dated = "install(ed|ation)?(_on|_date)?|replaced(_on)?|date"
    roles: dict[str, tuple[str, ...]] = {}
    for part in parts:
        name = re.escape(plain_name(part))
        unit = "(_(years?|yrs?|y|months?|weeks?|days?|d|hours?|h))"
        roles[f"installed {part}".lower()] = (f"{name}_({dated})|({dated})_{name}",)
        roles[f"age {part}".lower()] = (f"({name}(_age)?|age_{name}){unit}?|age{unit}_{name}",)
    return roles


def _part_numbers(table: Table, parts: Sequence[str]) -> Ints:
    table.took("part")
    return table.convert("part", _numbering(parts), _unknown_part(parts))


def _numbering(parts: Sequence[str]) -> Callable[[str], int]:
    return lambda text: [plain_name(part) for part in parts].index(plain_name(text))


def _unknown_part(parts: Sequence[str]) -> str:
    return f"is not a part of the farm: {listed(parts)}. Correct it, or add the part to farm.parts."


def _ages_by_column(table: Table, date: np.datetime64, parts: Sequence[str]) -> Floats:
    """[row, part]. One column without a part's name serves all parts that have none."""
    columns = []
    for part in parts:
        own = {kind: f"{kind} {part}".lower() for kind in ("age", "installed")}
        name = plain_name(part)
        named = any(name in plain_name(header) for header in table.headers)
        if any(role in table for role in own.values()):
            columns.append(ages_on(table, date, *own.values()))
        elif ("age" in table or "installed" in table) and not named:
            columns.append(ages_on(table, date))
            if len(parts) > 1:
                table.note(f"the {part} has no column of its own, so it takes the turbine's age.")
        else:
            raise InputError(
                f"{table.path}: no column gives the age of the {part}. Add {name}_age_years or "
                f"{name}_installed. {nearest(name, list(filter(None, table.headers)))}"
            )
    return np.column_stack(columns)


def _failures(
    table: Table, date: np.datetime64, parts: Sequence[str], part: Ints | None
) -> tuple[Ints, Floats]:
    """Each row's failed part or RUNNING, and the days since it failed."""
    days = np.full(len(table), np.nan)
    if "since" in table:
        table.took("since")
        days = (date - table.times("since", utc=False).astype("datetime64[D]")).astype(float)
        days[np.isnat(table.times("since", utc=False))] = np.nan
        table.refuse(days < 0, "since", f"is after {date}. Correct it, or change the date.")
    flagged = np.where(np.isnan(days), RUNNING, len(parts))  # len(parts): down, part unnamed
    if "down" in table:
        table.took("down")

        def meaning(text: str) -> int:
            word = plain_name(text)
            return (
                RUNNING
                if word in _RUNS
                else len(parts)
                if word in _DOWN
                else _numbering(parts)(text)
            )

        problem = f"is not running, down, or a failed part: {listed(parts)}. Correct it."
        flagged = table.convert("down", meaning, problem)
        if plain_name(table.header("down")) in ("status", "state"):
            coded = np.isin([plain_name(text) for text in table.texts("down")], _YES + _NO)
            table.refuse(coded, "down", "could mean either. Write running or down.")
        if part is None and "since" in table:
            problem = "is for a turbine that is not marked down. Name its failed part, or clear it."
            table.refuse((flagged == RUNNING) & ~np.isnan(days), "since", problem)
    elif "since" not in table:
        table.caution("no column says which turbines are down, so all are taken to run.")
    unnamed = flagged == len(parts)
    if part is None and len(parts) > 1 and unnamed.any():
        problem = f"does not say which part failed. Write one of {listed(parts)} under `down`."
        table.refuse(unnamed, "down" if "down" in table else "since", problem)
    if part is not None:  # a turbine's failed part may be named on each of its rows
        flagged = np.where(unnamed | (flagged == part), flagged, RUNNING)
    return np.where(unnamed, 0 if part is None else part, flagged), np.nan_to_num(days)
