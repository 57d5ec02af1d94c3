"""Failure records from tables of durations, of intervals, or of dated events."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.files.columns import Table, TableOptions, account_of
from windmaint.files.errors import InputError, listed, nearest
from windmaint.files.grid import MAX_ROWS
from windmaint.files.limits import require_choice
from windmaint.files.measures import Stated, stated_unit
from windmaint.files.names import has_word, plain_name
from windmaint.files.table import read_table, require_calculated, with_units_in_header
from windmaint.files.units import AGE, names_other_unit
from windmaint.lifetime.events import records_from_events
from windmaint.lifetime.life_table import unstack_life_table
from windmaint.lifetime.names import RECORD_ROLES
from windmaint.lifetime.outcomes import read_outcomes
from windmaint.lifetime.records import YEARS_PER_UNIT, Records
from windmaint.lifetime.unused import (
    question_ages,
    with_count,
    with_named_outcome,
    with_plain_columns,
)

_AGES = ("time", "lower", "upper", "entry")
_CURE = f"State the unit with --time-unit (setting: time_unit): {listed(YEARS_PER_UNIT)}."
# In years, of the oldest part in any records.
_YOUNG, _OLD, _OLDEST = 0.1, 45.0, 200.0


def read_records(
    paths: Sequence[Path | str],
    time_unit: str | None = None,
    component: str | None = None,
    window: tuple[str, str] | None = None,
    turbine_count: int | None = None,
    options: TableOptions | None = None,
) -> Records:
    """Read and join files of one kind. An event log needs its `window` of observation."""
    if time_unit is not None:
        require_choice("The time unit", time_unit, YEARS_PER_UNIT)
    tables = [read_table(Path(path), RECORD_ROLES, options, keep_all=True) for path in paths]
    tables = [with_plain_columns(unstack_life_table(table), component) for table in tables]
    is_log = all(_is_event_log(table, window) for table in tables)
    tables = [with_units_in_header(with_named_outcome(t, is_log), *_AGES) for t in tables]
    for table in tables:
        require_calculated(table, *RECORD_ROLES)
    names = _choose_component(tables, component)
    if is_log:
        return records_from_events(tables, names, window, turbine_count, time_unit or "days")
    parts, units = [], set()
    for table in tables:
        if names is not None:
            table = table.select(np.isin(table.texts("component"), names))
        if len(table):
            written = _written_unit(table, time_unit)
            lives = _intervals(table) if "upper" in table else _durations(table)
            table = with_count(table, lives[0], np.isfinite(lives[1]))
            question_ages(table, lives[0], np.isfinite(lives[1]))
            units.add(_time_unit(table, time_unit, written, lives[0]))
            parts.append(np.repeat(lives, _counts(table), axis=1))
    if len(units) > 1:
        raise InputError(f"{listed(paths)}: the files differ in their time unit. Convert one.")
    lower, upper, entry = np.concatenate(parts, axis=1)
    return Records(lower, upper, entry, units.pop(), **account_of(tables))


def _is_event_log(table: Table, window: tuple[str, str] | None) -> bool:
    if window is not None and "upper" not in table and "time" not in table:
        table.require("date", "the date of each event")
    if "upper" in table or "date" not in table:
        return False
    if "time" not in table:
        table.require("turbine", "the turbine, which a log of dates needs,")
        return True
    has_outcome = any(role in with_named_outcome(table, False) for role in ("event", "censored"))
    is_age = has_word(table.header("time"), "age|leeftijd|life(time)?|levensduur|ttf")
    return "turbine" in table and (not has_outcome or (window is not None and not is_age))


def _choose_component(tables: list[Table], wanted: str | None) -> list[str] | None:
    """The texts that stand for the wanted component; None for all."""
    for table in tables:
        if wanted is not None:
            table.require("component", "the component")
        if "component" in table:
            table.took("component", wanted)
    names = sorted({n for t in tables if "component" in t for n in t.columns["component"].texts})
    if wanted is None:
        if len(names) > 1:
            tables[0].caution(
                f"components {listed(names, 8)} were pooled into one lifetime. "
                "Choose one with --component (setting: name_in_file)."
            )
        return None
    alike = [name for name in names if plain_name(name) == plain_name(wanted)]
    if len(alike) > 1:
        raise InputError(f"{tables[0].path}: {listed(alike)} look like one name. Spell it one way.")
    alike = alike or [n for n in names if f"_{plain_name(wanted)}_" in f"_{plain_name(n)}_"]
    if not alike:
        raise InputError(f"{tables[0].path}: no component '{wanted}'. {nearest(wanted, names)}")
    if len(alike) > 1:
        tables[0].caution(f"each of {listed(alike, 12)} counts as a renewal of the one {wanted}.")
    if others := [name or "(blank)" for name in names if name not in alike]:
        tables[0].note(f"used {listed(alike, 12)}, and left out {listed(others, 12)}.")
    return alike


def _written_unit(table: Table, stated: str | None) -> Stated | None:
    roles = [role for role in _AGES if role in table]
    # A life in cycles or kilometres can be fitted, but not called one in years.
    if not stated and any(names_other_unit(table.header(role)) for role in roles):
        return None
    written = {u.name: u for r in roles if (u := stated_unit(table, r, AGE, _cure(stated)))}
    if any(name not in YEARS_PER_UNIT for name in written) or len(written) > 1:
        raise InputError(
            f"{table.path}: the ages are in {listed(sorted(written))}. Convert them to one of "
            f"{listed(YEARS_PER_UNIT)}."
        )
    return next(iter(written.values()), None)


def _time_unit(
    table: Table, stated: str | None, written: Stated | None, ages: Floats
) -> str | None:
    roles = [role for role in _AGES if role in table]
    unit, oldest = written.name if written else None, float(ages.max())
    if unit and stated not in (None, unit) and _YOUNG < oldest * YEARS_PER_UNIT[unit] < _OLD:
        if any(AGE.units_in(table.header(role)) for role in roles):
            raise InputError(
                f"{table.path}: the column names and --time-unit (setting: time_unit) give "
                f"different units: {unit}, {stated}. Use one."
            )
        table.caution(f"the ages are in {written}, but were read as {stated}, as you stated.")
    if unit := stated or unit:
        years = oldest * YEARS_PER_UNIT[unit]
        said = f"read as {unit}, column {table.header(roles[0])!r} reaches {years:.4g} years"
        if years > _OLDEST and not stated:
            raise InputError(f"{table.path}: {said}, longer than any part lasts. {_CURE}")
        if not _YOUNG < years < _OLD:
            table.caution(f"{said}, which is unlikely for a turbine's part. {_CURE}")
    said = f"{unit} (as you stated)" if stated else str(written or "no unit")
    for role in roles:
        table.took(role, said, label="age" if role == "time" else f"{role} age")
    return unit


def _cure(stated: str | None) -> str:
    return f"Convert the ages to {stated or 'years'}, and say so in the header."


def _counts(table: Table) -> Ints:
    if "count" not in table:
        return np.ones(len(table), np.int64)
    counts = table.numbers("count")
    problem = "is no count of parts. Correct it, or ignore the column with --column count=none."
    table.refuse(
        ~((counts >= 0) & (counts <= MAX_ROWS) & (counts == np.floor(counts))), "count", problem
    )
    if not 0 < counts.sum() <= MAX_ROWS:
        raise InputError(
            f"{table.path}: column {table.header('count')!r} adds up to {counts.sum():.0f} parts. "
            f"Give 1 to {MAX_ROWS:,}, or ignore the column with --column count=none."
        )
    table.took("count", f"{counts.sum():.0f} parts in {len(table)} rows")
    return counts.astype(np.int64)


def _durations(table: Table) -> tuple[Floats, Floats, Floats]:
    table.require("time", "the age at failure or at the end of observation")
    if "censored" not in table:
        table.require("event", "the outcome (1 failed, 0 still running or replaced preventively)")
    failed = read_outcomes(table)
    ages = _ages(table, "time")
    table.refuse(failed & (ages == 0), "time", "is a failure at age 0. Give its age, or remove it.")
    if "lower" not in table:
        return ages, np.where(failed, ages, np.inf), _entries(table, ages)
    # An age at the last inspection: the part failed between that and its end.
    seen = table.numbers("lower")
    lower = np.where(failed & ~np.isnan(seen), seen, ages)
    table.refuse((lower < 0) | (lower > ages), "lower", "is not between 0 and the row's age.")
    return lower, np.where(failed, ages, np.inf), _entries(table, lower)


def _intervals(table: Table) -> tuple[Floats, Floats, Floats]:
    table.require("lower", "the last age at which the part was seen working")
    lower, upper = (
        _ages(table, "lower"),
        np.nan_to_num(table.numbers("upper"), nan=np.inf, posinf=np.inf),
    )
    table.refuse(
        (upper < lower) | (upper == 0), "upper", "is 0 or below the lower age. Correct it."
    )
    if "event" in table or "censored" in table:
        unclear = ~read_outcomes(table) & np.isfinite(upper)
        table.refuse(
            unclear & (upper > lower),
            "upper",
            "ends an interval, but the row is no failure. Leave it blank, or ignore the outcomes "
            f"with --column {'event' if 'event' in table else 'censored'}=none.",
        )
        upper[unclear] = np.inf
    return lower, upper, _entries(table, lower)


def _ages(table: Table, role: str) -> Floats:
    ages = table.numbers(role)
    table.refuse(~(np.isfinite(ages) & (ages >= 0)), role, "is no age. Give a number from 0 up.")
    return ages


def _entries(table: Table, ages: Floats) -> Floats:
    if "entry" not in table:
        return np.zeros(len(ages))
    entry = np.nan_to_num(table.numbers("entry"), posinf=np.inf)
    table.refuse((entry < 0) | (entry > ages), "entry", "is not between 0 and the row's age.")
    return entry
