"""The one error that users are meant to see."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """A file, setting or parameter cannot be used. The message names the place and the cure."""


@contextmanager
def blaming(*files: object) -> Iterator[None]:
    """Name these files in an error from code that only sees their contents."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{listed(files)}: {error}") from None


def nearest(word: object, valid: Iterable[str]) -> str:
    """A sentence that suggests the valid word most like `word`, or else lists them all."""
    by_lower_case = {name.lower(): name for name in valid}
    close = difflib.get_close_matches(str(word).lower(), by_lower_case, n=1, cutoff=0.5)
    if close:
        return f"Did you mean '{by_lower_case[close[0]]}'?"
    return f"Choose from: {listed(by_lower_case.values())}."


def listed(items: Iterable[object], most: int = 60) -> str:
    """Items for a message, cut short where a file could supply thousands."""
    words = [str(item)[:80] for item in items]
    rest = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(words[:most]) + rest
