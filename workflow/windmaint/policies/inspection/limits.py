"""Refusing impossible parameters in the user's terms."""

from collections.abc import Collection

from windmaint.files.errors import InputError, nearest

# Far above any real rate, price or duration, and low enough that its square stays accurate.
LARGEST = 1e9


def require_between(what: str, *values: float, low: float = 0, high: float = LARGEST) -> None:
    for value in values:
        if not low <= value <= high:
            raise InputError(f"{what} is {value:g}. Give a value from {low:g} to {high:g}.")


def require_positive(what: str, value: float, high: float = LARGEST) -> None:
    if not 1 / LARGEST <= value <= high:
        raise InputError(f"{what} is {value:g}. Give a value above 0, up to {high:g}.")


def require_choice(what: str, word: str, choices: Collection[str]) -> None:
    if word not in choices:
        raise InputError(f"{what} cannot be '{word}'. {nearest(word, choices)}")
