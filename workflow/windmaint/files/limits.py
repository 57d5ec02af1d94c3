"""Refusing impossible parameters in the user's terms. `what` starts the message."""

from collections.abc import Collection

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError, nearest

# Far above any real rate, price or duration, and low enough that its square stays accurate.
LARGEST = 1e9


def require_between(
    what: str, *values: Floats | float, low: float = 0, high: float = LARGEST
) -> None:
    """Raise `InputError` unless every value lies from `low` to `high`."""
    given = np.concatenate([np.ravel(value) for value in values] or [np.empty(0)]).astype(float)
    wrong = given[~((given >= low) & (given <= high))]
    if len(wrong) == 0:
        return
    if wrong[0] > high:
        cure = f"at most {high:g}"
    else:
        cure = "a number above 0" if wrong[0] <= 0 < low < 1e-3 else f"at least {low:g}"
    raise InputError(f"{what} is {wrong[0]:g}. Give {cure}.")


def require_positive(what: str, value: Floats | float, high: float = LARGEST) -> None:
    """Raise `InputError` unless every value lies above 0, and at most at `high`."""
    require_between(what, value, low=1 / LARGEST, high=high)


def require_choice(what: str, word: str, choices: Collection[str]) -> None:
    """Raise `InputError`, with the nearest choice, unless the word is one of them."""
    if word not in choices:
        raise InputError(f"{what} cannot be '{word}'. {nearest(word, choices)}")
