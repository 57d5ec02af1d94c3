"""A power curve from a maker's table or from SCADA."""

import re
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import Table, TableOptions
from windmaint.files.errors import InputError, listed
from windmaint.files.limits import require_choice
from windmaint.files.table import DATE_NAMES, TURBINE_NAMES, plain_name, read_table
from windmaint.turbine.curve import CurveReading, PowerCurve
from windmaint.turbine.scada import curve_from_scada
from windmaint.wind.units import METRES_PER_SECOND, SPEED_NAMES, speed_unit

KILOWATTS = {"W": 1e-3, "kW": 1.0, "MW": 1e3}
POWER_UNITS = (*KILOWATTS, "percent")
_POWER = r"((active|electrical|mean|avg|net|actief)_)*(power|vermogen|output|p)(_output)?"
_ROLES = {
    "speed": SPEED_NAMES,
    "power": (
        rf"{_POWER}(_(avg|mean|gem))?(_in)?(_?[km]?w|_watts?|_percent.*)?",
        r"[km]?w|.*percent.*rated.*",
    ),
    "date": DATE_NAMES,
    "turbine": TURBINE_NAMES,
}
_MOST_TABLE_ROWS = 400
_USUAL_PEAK_KW = (100, 30_000)


def read_power_curve(
    path: Path | str,
    power_unit: str | None = None,
    rated_kw: float | None = None,
    unit: str | None = None,
    options: TableOptions | None = None,
) -> CurveReading:
    """A file with time stamps, or with many unordered rows, is SCADA. `unit` is the wind's."""
    table = read_table(Path(path), _ROLES, options)
    table.require("speed", "the wind speed")
    table.require("power", "the power")
    notes: list[str] = []
    speeds = (
        table.numbers("speed", small=True) * METRES_PER_SECOND[speed_unit(table, unit) or "m/s"]
    )
    powers = table.numbers("power")
    if not (np.isfinite(speeds) & np.isfinite(powers)).any():
        raise InputError(f"{path}: no row has both a wind speed and a power. Check the columns.")
    powers = powers * _kilowatts(table, powers, power_unit, rated_kw, notes)
    if "date" in table or (len(table) > _MOST_TABLE_ROWS and not (np.diff(speeds) > 0).all()):
        if "turbine" in table and len(names := table.columns["turbine"].texts) > 1:
            notes.append(f"{table.path.name}: turbines {listed(names, 8)} were pooled.")
        try:
            curve, screening = curve_from_scada(speeds, powers)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        return CurveReading(curve, screening, tuple(notes))
    curve = _curve_from_table(table, speeds, powers)
    return CurveReading(curve, None, tuple(notes))


def _kilowatts(
    table: Table, powers: Floats, stated: str | None, rated_kw: float | None, notes: list[str]
) -> float:
    place = f"{table.path}: column {table.header('power')!r}"
    if stated is not None:
        require_choice("The power unit", stated, POWER_UNITS)
    name = plain_name(table.header("power")).replace("watts", "w").replace("watt", "w")
    named = (unit for unit in POWER_UNITS if re.search(rf"(^|_|power){unit.lower()}(_|$)", name))
    unit = stated or next(named, None)
    if unit == "percent":
        if rated_kw is None:
            raise InputError(
                f"{place} is in % of rated power. Give --rated-kw (setting: rated_kw)."
            )
        return rated_kw / 100
    peak = float(np.quantile(powers[np.isfinite(powers)], 0.99))
    low, high = _USUAL_PEAK_KW
    cure = f"--power-unit (setting: power_unit): {listed(POWER_UNITS)}"
    if unit is None:
        unit = next((unit for unit in ("kW", "W") if low < peak * KILOWATTS[unit] < high), None)
        if unit is None:
            raise InputError(f"{place} reaches {peak:g} and states no unit. Give it with {cure}.")
        notes.append(f"{place} states no unit and was read as {unit}. If it is not, use {cure}.")
    elif stated is None and peak * KILOWATTS[unit] > 2 * high:
        raise InputError(f"{place} reaches {peak:g} {unit}, more than any turbine. Use {cure}.")
    return KILOWATTS[unit]


def _curve_from_table(table: Table, speeds: Floats, powers: Floats) -> PowerCurve:
    table.refuse(
        (speeds < 0) | (speeds > 60),
        "speed",
        "is no wind speed of a power curve. State the unit with --unit (setting: unit).",
    )
    table.refuse(np.isnan(speeds) & ~np.isnan(powers), "speed", "is blank. Fill it in.")
    table.refuse((powers < 0) | np.isinf(powers), "power", "is no power. Write 0 for a standstill.")
    rows = np.flatnonzero(~np.isnan(speeds + powers))
    rows = rows[np.argsort(speeds[rows], kind="stable")]
    same_speed = np.diff(speeds[rows]) == 0
    clashing = np.zeros(len(table), dtype=bool)
    clashing[rows[1:]] = same_speed & (np.diff(powers[rows]) != 0)
    table.refuse(clashing, "speed", "comes twice with different powers. Remove the wrong row.")
    rows = rows[np.append(True, ~same_speed)]
    if len(rows) < 3 or powers[rows].max() == 0:
        raise InputError(f"{table.path}: a power curve needs 3 speeds or more, and some power.")
    return PowerCurve(speeds[rows], powers[rows])
