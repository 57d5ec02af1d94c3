"""A power curve from a maker's table or from SCADA."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.files.columns import Table, TableOptions, account_of
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.durations import durations, step_text
from windmaint.files.errors import InputError, blaming, listed
from windmaint.files.limits import require_choice
from windmaint.files.measures import (
    Stated,
    column_of_units,
    stated_unit,
    unit_names,
    without_fill_values,
)
from windmaint.files.names import (
    MEAN,
    NOT_THE_MEAN,
    TURBINE_NAMES,
    Heading,
    Rule,
    first_of,
    fitting,
    mentions,
    plainest,
    preferring,
    words_of,
)
from windmaint.files.table import read_table, with_units_in_header
from windmaint.files.time_names import TIME_ROLES
from windmaint.files.timeline import has_dates, read_timeline
from windmaint.files.units import POWER, SPEED
from windmaint.turbine.curve import CurveReading
from windmaint.turbine.points import curve_from_points
from windmaint.turbine.scada import USUAL_STEP_S, curve_from_scada, gaps_in
from windmaint.wind.names import speed_names
from windmaint.wind.units import ASSUMED, BY_USER, UNIT_CURE, speed_unit, speed_values

POWER_UNITS = ("W", "kW", "MW", "percent", "share")
_CURE = f"State the unit with --power-unit (setting: power_unit): {listed(POWER_UNITS)}."
_POWER = r"((active|electrical|mean|avg|net|actief)_)*(power|vermogen|output|p)(_output)?"
_POWER_WORD = r"(act(ive)?|wirk|real)?(power|pwr|pow|vermogen|leistung)|puissance|potencia|effekt"
_NOT_POWER = (
    rf"{NOT_THE_MEAN}|react(ive)?|blind.*|apparent|[km]?var?|factor|coeff(icient)?|cp|density|sound"
    r"|set(point)?|ref(erence)?|demand|possible|psble|potential|available|expected|theoretical"
    r"|lost|loss(es)?|curtail.*|thrust|aero(dynamic)?|mech(anical)?|nominal|[km]?wh|energy"
)


def _ending_in_mean(rule: Rule) -> Rule:
    """A tag that ends in its statistic is a measurement; counters have it in the middle."""

    def choose(heading: Heading) -> list[int]:
        found = fitting(rule, heading)
        return [i for i in found if words_of(heading.names[i])[-1:] == ("avg",)] or found

    return choose


_ROLES = {
    "speed": speed_names(),
    "power": (
        rf"{_POWER}(_(avg|mean|gem))?(_in)?(_?[km]?w|_watts?|_percent.*)?",
        r"[km]?w|.*percent.*rated.*",
        plainest(
            preferring(
                _ending_in_mean(mentions(_POWER_WORD, unless=_NOT_POWER)),
                *("act(ive)?.*|wirk.*|electric(al)?|grid|grd", MEAN),
            )
        ),
        plainest(mentions("[km]w|kilowatts?|megawatts?|p|patv|output", unless=_NOT_POWER)),
        mentions("capacity", "factor", unless=NOT_THE_MEAN),
    ),
    **{role: [*map(first_of, rules)] for role, rules in TIME_ROLES.items()},
    "turbine": TURBINE_NAMES,
    "unit": (*unit_names("wind.*|speed|ws", bare=False), column_of_units(SPEED)),
    "power_unit": (*unit_names("power|pwr|vermogen"), column_of_units(POWER)),
}
_MOST_TABLE_ROWS = 400
_USUAL_PEAK_KW = (100, 30_000)
# Turbines come within a tenth of their rated power between these speeds.
_NEAR_RATED_MS = (7.0, 17.0)


def read_power_curve(
    path: Path | str,
    power_unit: str | None = None,
    rated_kw: float | None = None,
    unit: str | None = None,
    options: TableOptions | None = None,
) -> CurveReading:
    """A curve in m/s and kW. A file with time stamps, or with many unordered rows, is SCADA.

    `power_unit` and `unit`, which is the wind's, overrule what the file states. `rated_kw` is
    needed where power is a percentage or a share.
    """
    table = read_table(Path(path), _ROLES, options)
    table.require("speed", "the wind speed")
    table.require("power", "the power")
    table = with_units_in_header(table, "speed", "power")
    wind_unit = speed_unit(table, unit)
    speeds = speed_values(table, wind_unit)
    # In a table of a few points, the highest may stand far above the others.
    usual = 50 if len(table) >= 10 else _USUAL_PEAK_KW[1]
    powers = without_fill_values(table, "power", table.numbers("power"), usual, signed=True)
    if not (np.isfinite(speeds) & np.isfinite(powers)).any():
        raise InputError(f"{path}: no row has both a wind speed and a power. Check the columns.")
    stated = _power_unit(table, powers, power_unit, rated_kw)
    powers, screening, step = powers * stated.factor, None, ""
    _check_wind_unit(table, speeds, powers, wind_unit)
    rising = (np.diff(speeds) >= 0).all()
    one_date = "date" in table and "hour" not in table and len(table.columns["date"].texts) == 1
    if (has_dates(table) and not (one_date and rising)) or (
        len(table) > _MOST_TABLE_ROWS and not (np.diff(speeds) > 0).all()
    ):
        seconds, step = _row_seconds(table)
        with blaming(path):
            curve, screening = curve_from_scada(speeds, powers, seconds)
        for gap in gaps_in(curve):
            table.caution(gap)
    else:
        curve = curve_from_points(table, speeds, powers)
    table.took("speed", wind_unit, step, label="wind speed")
    table.took("power", stated, step)
    return CurveReading(curve, screening, **account_of([table]))


def _power_unit(table: Table, powers: Floats, stated: str | None, rated_kw: float | None) -> Stated:
    """Its factor gives kW."""
    column = f"column {table.header('power')!r}"
    peak = float(np.quantile(powers[np.isfinite(powers)], 0.99))
    low, high = _USUAL_PEAK_KW
    if stated is not None:
        require_choice("The power unit", stated, POWER_UNITS)
        unit = Stated(stated, POWER.unit(stated).factor, BY_USER)
    elif written := stated_unit(table, "power", POWER, _CURE, "power_unit"):
        unit = written
    else:
        name = next((n for n in ("kW", "W") if low < peak * POWER.unit(n).factor < high), None)
        if rated_kw and 0.9 < peak < 1.1 and abs(rated_kw / 1000 - 1) > 0.2:
            name = "share"
        if name is None or (rated_kw and name == "kW" and peak < 110 < rated_kw / 2):
            raise InputError(f"{table.path}: {column} reaches {peak:g} and states no unit. {_CURE}")
        table.note(f"{column} states no unit, and by its size is in {name}. If not: {_CURE}")
        unit = Stated(name, POWER.unit(name).factor, "by its size")
    most = peak * float(np.max(unit.factor))
    if unit.name in ("percent", "share"):
        if rated_kw is None:
            raise InputError(
                f"{table.path}: {column} is relative to rated power. "
                "Give --rated-kw (setting: rated_kw)."
            )
        if stated is None and not 0.05 < most < 1.5:
            raise InputError(f"{table.path}: {column} reaches {most:.1%} of rated power. {_CURE}")
        return replace(unit, factor=unit.factor * rated_kw)
    if stated is None and most > 2 * high:
        raise InputError(
            f"{table.path}: {column} reaches {peak:g} {unit.name}, more than any turbine. {_CURE}"
        )
    if stated is None and 0 < most < low:
        table.caution(f"{column} reaches only {most:g} kW. Is it really in {unit.name}? {_CURE}")
    return unit


def _check_wind_unit(table: Table, speeds: Floats, powers: Floats, unit: Stated) -> None:
    """The wind at which power levels off gives away a wrong unit."""
    known = np.isfinite(speeds + powers)
    strong = speeds[known][powers[known] >= 0.9 * np.quantile(powers[known], 0.99)]
    if not len(strong) or unit.origin == BY_USER:
        return
    reached = float(np.quantile(strong, 0.05, method="lower"))
    said = (
        f"read as {unit.name}, column {table.header('speed')!r} has the turbine near rated power "
        f"only from {reached:.3g} m/s. {UNIT_CURE}"
    )
    # A table of few points may leap to its cut-out speed.
    below = speeds[known][speeds[known] < reached]
    if len(below) and below.max() > _NEAR_RATED_MS[1] - 2 and reached > _NEAR_RATED_MS[1]:
        if unit is ASSUMED:
            raise InputError(f"{table.path}: {said}")
        table.caution(said)
    elif reached < _NEAR_RATED_MS[0] and unit.name != "m/s":
        table.caution(said.replace("only from", "already at"))


def _row_seconds(table: Table) -> tuple[Ints, str]:
    """How long each row of SCADA stands for, and that in words."""
    if "turbine" in table:
        table.took("turbine")
        if len(names := table.columns["turbine"].texts) > 1:
            table.note(f"turbines {listed(names, 8)} were pooled.")
    assumed = np.full(len(table), USUAL_STEP_S), "taken as every 10 min"
    if not has_dates(table):
        return assumed
    try:
        times, rows = np.unique(read_timeline(table).clock, return_inverse=True)
    except InputError as error:  # the curve does not depend on the dates themselves
        table.remarks.notes.append(f"The rows were taken as 10 minutes each. {error}")
        return assumed
    seconds = durations(times, np.ones(len(times), bool))
    if np.median(seconds) == SECONDS_PER_DAY and len(table) > 20 * len(times):
        return assumed  # dates without their times
    if np.median(seconds) > 3600:
        table.caution("means over more than an hour flatten a power curve. Use 10-minute data.")
    return seconds[rows], step_text(seconds)
