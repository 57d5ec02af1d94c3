"""Refusing numbers that the crack model cannot use."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError

# Far beyond any real case, and close enough that no power or ratio overflows.
TINY, HUGE = 1e-30, 1e30
SHORTEST_MONTHS, LONGEST_MONTHS = 1e-6, 1e6


def require_between(what: str, values: Floats | float, low: float, high: float = HUGE) -> None:
    """`what` starts the message, such as "The sensor noise"."""
    values = np.atleast_1d(values)
    wrong = values[~((values >= low) & (values <= high))]
    if len(wrong) == 0:
        return
    if wrong[0] > high:
        cure = f"at most {high:g}"
    else:
        cure = "a number above 0" if wrong[0] <= 0 < low else f"at least {low:g}"
    raise InputError(f"{what} is {wrong[0]:g}. Give {cure}.")


def require_interval(months: Floats | float, what: str = "The interval in months") -> None:
    require_between(what, months, SHORTEST_MONTHS, LONGEST_MONTHS)
