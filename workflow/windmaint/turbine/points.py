"""A power curve from the rows of a maker's or a measured table."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import Table
from windmaint.files.errors import InputError, listed
from windmaint.turbine.curve import PowerCurve

_MOST_OWN_USE = 0.05  # of the highest power


def curve_from_points(table: Table, speeds: Floats, powers: Floats) -> PowerCurve:
    """`speeds` in m/s and `powers` in kW, one of each for each row of `table`."""
    table.refuse(
        (speeds < 0) | (speeds > 60),
        "speed",
        "is no wind speed of a power curve. State the unit with --unit (setting: unit).",
    )
    table.refuse(np.isnan(speeds) & ~np.isnan(powers), "speed", "is blank. Fill it in.")
    impossible = np.isinf(powers) | (powers < -_MOST_OWN_USE * np.nanmax(powers))
    table.refuse(impossible, "power", "is no power. Write 0 for a standstill.")
    if (own_use := powers < 0).any():
        table.note(f"{own_use.sum()} negative power(s), the turbine's own use, count as 0.")
        powers = np.maximum(powers, 0)
    _report_blank_powers(table, speeds, powers)
    rows = np.flatnonzero(~np.isnan(speeds + powers))
    rows = rows[np.lexsort((-powers[rows], speeds[rows]))]
    producing = speeds[rows][powers[rows] > 0]
    if len(np.unique(speeds[rows])) < 3 or not len(producing):
        raise InputError(f"{table.path}: a power curve needs 3 speeds or more, and some power.")

    # A speed comes twice where the curve is drawn with an upright edge, at cut-in or cut-out.
    first, last = producing[[0, -1]]
    repeated = np.append(False, np.diff(speeds[rows]) == 0)
    differs = repeated & np.append(False, np.diff(powers[rows]) != 0)
    starts_low = powers[rows][speeds[rows] == first].max() < 0.25 * powers[rows].max()
    edge = (
        differs & (powers[rows] == 0) & np.isin(speeds[rows], (first, last) if starts_low else last)
    )
    clashing = np.zeros(len(table), dtype=bool)
    clashing[rows] = differs & ~edge
    table.refuse(clashing, "speed", "comes twice with different powers. Remove the wrong row.")
    cuts_in, cuts_out = (bool((speeds[rows][edge] == speed).any()) for speed in (first, last))
    beyond = (cuts_in & (speeds[rows] < first)) | (cuts_out & (speeds[rows] > last))
    rows = rows[~repeated & ~beyond]
    if cuts_out:
        table.note(f"the drop to 0 at {last:g} m/s was read as the cut-out speed.")
    return PowerCurve(speeds[rows], powers[rows], float(last) if cuts_out else None)


def _report_blank_powers(table: Table, speeds: Floats, powers: Floats) -> None:
    blank = np.isnan(powers) & ~np.isnan(speeds)
    if not blank.any():
        return
    said = (
        f"left out the row(s) without a power, at {listed((f'{v:g}' for v in speeds[blank]), 8)} "
        f"m/s (line {table.lines[blank.argmax()]})."
    )
    end = speeds[~np.isnan(powers)].max()
    if speeds[blank].max() > end:
        table.caution(f"{said} The curve now ends at {end:g} m/s. Fill them in, or set cut_out_ms.")
    else:
        table.note(said)
