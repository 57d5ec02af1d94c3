"""Failure records from tables of durations, of intervals, or of dated events."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import Table, TableOptions
from windmaint.files.errors import InputError, listed, nearest
from windmaint.files.limits import require_choice
from windmaint.files.numbers import is_missing, parse_number
from windmaint.files.table import DATE_NAMES, TURBINE_NAMES, plain_name, read_table
from windmaint.lifetime.events import records_from_events
from windmaint.lifetime.records import UNIT_SPELLINGS, YEARS_PER_UNIT, Records

_UNIT = rf"(_(in_)?({'|'.join(UNIT_SPELLINGS.values())}))?"
_ROLES = {
    "time": (rf"(time|tijd|duration|duur|lifetime|levensduur|age|leeftijd|ttf){_UNIT}",),
    "event": (r"event|failed|failure|status|observed|gefaald|defect|storing|gebeurtenis",),
    "censored": (r"(is_|right_)?censored|gecensureerd",),
    "lower": (rf"(l|lower|left|ondergrens)(_bound)?{_UNIT}",),
    "upper": (rf"(u|r|upper|right|bovengrens)(_bound)?{_UNIT}",),
    "entry": (rf"(entry|entry_age|start_age|intrede|instap|beginleeftijd){_UNIT}", "t"),
    "date": (*DATE_NAMES[:3], r"(failure|event|storings)_?(date|datum)"),
    "turbine": TURBINE_NAMES,
    "component": (r"component|onderdeel|part|subsystem",),
}
_YES = {"1", "true", "yes", "y", "ja", "j", "waar"}
_NO = {"0", "false", "no", "n", "nee", "onwaar"}
_FAILED = {"f", "failed", "failure", "cm", "corrective", "gefaald", "defect", "storing"}
_SURVIVED = {"s", "censored", "suspended", "running", "pm", "preventive", "preventief"}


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
    tables = [read_table(Path(path), _ROLES, options) for path in paths]
    component, notes = _choose_component(tables, component)
    if all(map(_is_event_log, tables)):
        unit = time_unit or "days"
        return records_from_events(tables, component, window, turbine_count, unit, notes)
    units = {_time_unit(table, time_unit) for table in tables}
    if len(units) > 1:
        raise InputError(f"{listed(paths)}: the files differ in their time unit. Convert one.")
    parts = []
    for table in tables:
        if component is not None:
            table = table.select(table.texts("component") == component)
        if len(table):
            parts.append(_intervals(table) if "upper" in table else _durations(table))
    lower, upper, entry = (np.concatenate(column) for column in zip(*parts, strict=True))
    return Records(lower, upper, entry, units.pop(), tuple(notes))


def _is_event_log(table: Table) -> bool:
    if "upper" in table or ("time" in table and ("event" in table or "censored" in table)):
        return False
    return "turbine" in table and ("date" in table or "time" in table)


def _choose_component(tables: list[Table], wanted: str | None) -> tuple[str | None, list[str]]:
    if wanted is not None:
        for table in tables:
            table.require("component", "the component")
    names = sorted({n for t in tables if "component" in t for n in t.columns["component"].texts})
    if wanted is None:
        pooled = (
            f"{tables[0].path.name}: components {listed(names, 8)} were pooled into one lifetime. "
            "Choose one with --component (setting: name_in_file)."
        )
        return None, [pooled] * (len(names) > 1)
    alike = [name for name in names if plain_name(name) == plain_name(wanted)]
    if not alike:
        raise InputError(f"{tables[0].path}: no component '{wanted}'. {nearest(wanted, names)}")
    if len(alike) > 1:
        raise InputError(f"{tables[0].path}: {listed(alike)} look like one name. Spell it one way.")
    others = [name or "(blank)" for name in names if name != alike[0]]
    left_out = f"{tables[0].path.name}: used {alike[0]}, and left out {listed(others, 12)}."
    return alike[0], [left_out] * bool(others)


def _time_unit(table: Table, stated: str | None) -> str | None:
    names = [plain_name(table.header(r)) for r in ("time", "lower", "upper", "entry") if r in table]
    units = {
        unit
        for unit, spelling in UNIT_SPELLINGS.items()
        if any(re.search(rf"_({spelling})$", name) for name in names)
    } | ({stated} if stated else set())
    if len(units) > 1:
        raise InputError(
            f"{table.path}: the column names and --time-unit (setting: time_unit) give different "
            f"units: {listed(sorted(units))}. Use one."
        )
    return units.pop() if units else None


def _durations(table: Table) -> tuple[Floats, Floats, Floats]:
    table.require("time", "the age at failure or at the end of observation")
    if "censored" in table and "event" not in table:
        failed = ~table.convert("censored", _flag, "is neither 1 (censored) nor 0 (failed).")
    else:
        table.require("event", "the outcome (1 failed, 0 still running or replaced preventively)")
        failed = table.convert("event", _outcome, "is neither 1 (failed) nor 0 (not failed).")
    ages = _ages(table, "time")
    table.refuse(failed & (ages == 0), "time", "is a failure at age 0. Give its age, or remove it.")
    return ages, np.where(failed, ages, np.inf), _entries(table, ages)


def _intervals(table: Table) -> tuple[Floats, Floats, Floats]:
    table.require("lower", "the last age at which the part was seen working")
    lower, upper = (
        _ages(table, "lower"),
        np.nan_to_num(table.numbers("upper"), nan=np.inf, posinf=np.inf),
    )
    table.refuse(
        (upper < lower) | (upper == 0), "upper", "is 0 or below the lower age. Correct it."
    )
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


def _flag(text: str) -> bool:
    word = text.lower()
    if word not in _YES | _NO and not is_missing(text):
        word = f"{parse_number(text, ',' if ',' in text else '.'):g}"
    if word not in _YES | _NO:
        raise ValueError(text)
    return word in _YES


def _outcome(text: str) -> bool:
    return text.lower() in _FAILED if text.lower() in _FAILED | _SURVIVED else _flag(text)
