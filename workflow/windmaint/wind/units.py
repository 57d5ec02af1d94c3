"""Wind speeds in m/s and wave heights in metres, from whatever unit a file has them in."""

import re

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import Table
from windmaint.files.errors import InputError, listed
from windmaint.files.limits import require_choice
from windmaint.files.measures import Stated, stated_unit, without_fill_values
from windmaint.files.names import plain_name
from windmaint.files.units import LENGTH, SPEED, TENTHS
from windmaint.wind.sources import known_source

SPEED_UNITS = ("m/s", TENTHS, "knots", "km/h", "mph", "ft/s", "cm/s")
WAVE_UNITS = ("m", "cm", "ft")
UNIT_CURE = f"State the unit with --unit (setting: unit): {listed(SPEED_UNITS)}."
ASSUMED = Stated("m/s", 1.0, "assumed")
BY_USER = "as you stated"
_WAVE_CURE = f"State the unit with --wave-unit (setting: wave_unit): {listed(WAVE_UNITS)}."
_BEAUFORT = re.compile(r"(^|_)(bft|beaufort|windkracht|force)(_|$)")
_HIGHEST_MS, _STORM_MS = 75.0, 25.0
# No site's long-run mean is this high, nor any week's mean twice this high.
_HIGHEST_MEAN_MS = 13.0
_HIGHEST_WAVE_M, _HIGH_WAVE_M = 30.0, 8.0


def metres_per_second(unit: str) -> float:
    require_choice("The unit", unit, SPEED_UNITS)
    return SPEED.unit(unit).factor


def speed_unit(table: Table, stated: str | None, role: str = "speed") -> Stated:
    """The unit that the user, the file or its source states; else `ASSUMED`, with a caution."""
    if _BEAUFORT.search(plain_name(table.header(role))) and not stated:
        raise InputError(
            f"{table.path}: column {table.header(role)!r} is in Beaufort, whose classes are too "
            "wide to average or to hold against a limit. Get the wind in m/s, knots or km/h."
        )
    if stated is not None:
        return Stated(stated, metres_per_second(stated), BY_USER)
    if written := stated_unit(table, role, SPEED, UNIT_CURE):
        return written
    if source := known_source(table, role):
        return Stated(source.unit, SPEED.unit(source.unit).factor, f"{source.name}'s own unit")
    table.caution(
        f"column {table.header(role)!r} states no unit and was read as m/s. "
        "If it is not, use --unit (setting: unit)."
    )
    return ASSUMED


def speed_values(table: Table, unit: Stated, role: str = "speed") -> Floats:
    """A column in m/s, with NaN for blanks and fill values."""
    values = table.numbers(role, small=bool(np.min(unit.factor) >= 0.1))
    values = without_fill_values(table, role, values, _STORM_MS / unit.factor, role != "speed")
    if unit.name != TENTHS:
        return values * unit.factor
    if unit.origin != BY_USER and (values[np.isfinite(values)] % 1).any():
        raise InputError(
            f"{table.path}: column {table.header(role)!r} has decimals, so it may not be in "
            f"tenths of m/s. {UNIT_CURE}"
        )
    return values / 10


def check_speeds(table: Table, role: str, speeds: Floats, unit: Stated, long_run: bool) -> None:
    """Refuse impossible speeds, and a series too windy for its unit. `long_run` is over 90 days."""
    known = speeds[np.isfinite(speeds)]
    if len(known) and known.mean() > _HIGHEST_MEAN_MS:
        whole = bool((known == np.round(known)).all())
        highest = _HIGHEST_MEAN_MS * (1 if unit is ASSUMED and (long_run or whole) else 2)
        too_much = highest < min(known.mean(), np.median(known) * 1.2)
        said = f"column {table.header(role)!r} averages {known.mean():.1f}"
        if too_much and unit.name == "m/s" and unit.origin != BY_USER:
            raise InputError(
                f"{table.path}: {said}, too much for m/s. {UNIT_CURE} "
                "KNMI's files hold tenths of m/s."
            )
        if long_run or known.mean() > 1.3 * _HIGHEST_MEAN_MS:
            table.caution(f"{said} m/s, which is very windy. Is it really in {unit.name}?")
    table.refuse(
        (speeds < 0) | (speeds > _HIGHEST_MS),
        role,
        "is no possible wind speed. Leave it blank if it means missing, "
        "or state the unit with --unit (setting: unit).",
    )


def read_waves(table: Table, stated: str | None, unit_role: str) -> tuple[Floats, Stated]:
    """The `wave` column in metres, and its unit. `unit_role` is the column that could state it."""
    header = table.header("wave")
    if stated is not None:
        require_choice("The wave unit", stated, WAVE_UNITS)
        unit = Stated(stated, LENGTH.unit(stated).factor, BY_USER)
    elif written := stated_unit(table, "wave", LENGTH, _WAVE_CURE, unit_role):
        unit = written
    elif re.fullmatch("swh|vhm0|wvht", plain_name(header)):
        unit = Stated("m", 1.0, "this code's own unit")
    else:
        unit = Stated("m", 1.0, "assumed")
        table.caution(
            f"column {header!r} states no unit and was read as metres. "
            "If it is not, use --wave-unit (setting: wave_unit)."
        )
    values = table.numbers("wave", small=bool(np.min(unit.factor) > 0.01))
    waves = without_fill_values(table, "wave", values, _HIGH_WAVE_M / unit.factor) * unit.factor
    problem = f"is no wave height in {unit.name}. Leave it blank if it means missing. {_WAVE_CURE}"
    table.refuse((waves < 0) | (waves > _HIGHEST_WAVE_M), "wave", problem)
    return waves, unit
