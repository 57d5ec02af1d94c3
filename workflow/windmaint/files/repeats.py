"""Rows that repeat a date."""

from collections.abc import Callable

import numpy as np

from windmaint.arrays import Dates, Floats, Ints
from windmaint.files.errors import InputError


def distinct_rows(
    times: Dates, values: Floats, place: Callable[[int], str], tolerance: float = 1e-9
) -> Ints:
    """One row for each time, in order of time. A value beats a blank; two values must agree."""
    if (times[1:] > times[:-1]).all():
        return np.arange(len(times))
    order = np.lexsort((np.isnan(values), times))
    times, values = times[order], values[order]
    repeated = times[1:] == times[:-1]
    clashes = np.flatnonzero(repeated & (np.abs(np.diff(values)) > tolerance))
    if len(clashes):
        row = int(clashes[0])
        others = f" ({len(clashes) - 1} more times conflict too)" if len(clashes) > 1 else ""
        cure = "Remove the wrong one."
        if times[row] != times[row].astype("datetime64[D]"):
            cure += " If the clock went back there, state --time-zone (setting: time_zone)."
        raise InputError(
            f"{place(int(order[row + 1]))}: {times[row]} is doubled with different values: "
            f"{values[row + 1]:g} here and {values[row]:g} in {place(int(order[row]))}{others}. "
            f"{cure}"
        )
    return order[np.concatenate([[True], ~repeated])]
