"""Rows that repeat a date."""

from collections.abc import Callable

import numpy as np

from windmaint.arrays import Dates, Floats
from windmaint.files.errors import InputError


def merge_repeats(
    times: Dates, values: Floats, place: Callable[[int], str], tolerance: float = 1e-9
) -> tuple[Dates, Floats]:
    """Sort by time and keep each time once. A value beats a blank; two values must agree."""
    order = np.lexsort((np.isnan(values), times))
    times, values = times[order], values[order]
    repeated = times[1:] == times[:-1]
    clashes = np.flatnonzero(repeated & (np.abs(np.diff(values)) > tolerance))
    if len(clashes):
        row = int(clashes[0])
        others = f" ({len(clashes) - 1} more times conflict too)" if len(clashes) > 1 else ""
        raise InputError(
            f"{place(int(order[row + 1]))}: {times[row]} is doubled with different values: "
            f"{values[row + 1]:g} here and {values[row]:g} in {place(int(order[row]))}{others}. "
            "Remove the wrong one."
        )
    first = np.concatenate([[True], ~repeated])
    return times[first], values[first]
