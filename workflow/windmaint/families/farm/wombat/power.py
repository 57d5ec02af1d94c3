"""A WOMBAT turbine's power curve."""

import math

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.farm.wombat.entries import Entry
from windmaint.families.farm.wombat.findings import curing, without_flags
from windmaint.files.errors import InputError
from windmaint.turbine.curve import PowerCurve
from windmaint.turbine.read import read_power_curve


def read_curve(turbine: Entry, wind_ms: Floats) -> PowerCurve:
    """As in WOMBAT, there is power only from the first row that has some to the last."""
    entry, findings = turbine.section("power_curve"), turbine.findings
    path, width = entry.file("file", "turbines"), entry.number("bin_width", 0.5, 0.001, 100)
    entry.finish()
    with curing("WOMBAT's power curves have the columns windspeed_ms and power_kw."):
        reading = read_power_curve(path)
    findings.notes += map(without_flags, reading.notes)
    findings.cautions += map(without_flags, reading.cautions)
    for line in reading.taken[str(path)]:
        if line.startswith(unused := "not used: "):
            said = f"columns that WOMBAT does not use either: {line.removeprefix(unused)}."
            findings.leave_out(path, said)
    running = reading.curve.powers_kw > 0
    speeds, powers = reading.curve.speeds_ms[running], reading.curve.powers_kw[running]
    if len(speeds) < 3:
        raise InputError(f"{path}: fewer than 3 speeds have any power. Add rows.")
    curve = PowerCurve(speeds, powers)
    said = f"power_curve.bin_width: WOMBAT's power rises in steps of {width:g} m/s. Ours is "
    said += "interpolated"
    if stepped := _stepped_kw(curve, width, wind_ms).sum():
        change = curve.power_kw(wind_ms).sum() / stepped - 1
        said += f", which gives {abs(change):.1%} {'less' if change < 0 else 'more'} energy here"
    findings.leave_out(turbine.path, f"{said}.")
    return curve


def _stepped_kw(curve: PowerCurve, width: float, wind_ms: Floats) -> Floats:
    """A bin has the mean of the rows in it, and an empty one lies between its neighbours."""
    low, high = curve.speeds_ms[[0, -1]]
    edges = np.linspace(low, high, math.ceil((high - low) / width) + 1)
    filled, bin_of_row = np.unique(np.digitize(curve.speeds_ms, edges), return_inverse=True)
    means = np.bincount(bin_of_row, curve.powers_kw) / np.bincount(bin_of_row)
    return np.interp(
        np.digitize(wind_ms[(wind_ms >= low) & (wind_ms <= high)], edges), filled, means
    )
