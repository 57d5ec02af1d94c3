"""A published case's parameters, under its paper's symbols."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError, listed

# A number, a word, a list, or None for "none". A function is called only if its row is asked for.
Value = float | int | str | Sequence[float | int | None] | None
Quantities = Mapping[str, Value | Callable[[], Value]]


class Parameters:
    """From `alpha=1;blocks=6|11;M=none`. A getter without a default needs its symbol."""

    def __init__(self, text: str, folder: Path = Path()) -> None:
        pairs = [part.partition("=") for part in text.split(";") if part.strip()]
        self._values = {name.strip(): value.strip() for name, _, value in pairs}
        if len(self._values) < len(pairs) or not all(sign for _, sign, _ in pairs):
            raise InputError("write each parameter once, as name=value, with ';' between them.")
        self._folder = folder

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._values

    def text(self, symbol: str, default: str | None = None) -> str:
        """A symbol's value as written. Without a default, a missing one is refused."""
        if symbol not in self and default is None:
            raise InputError(f"parameter '{symbol}' is not among {listed(self._values)}. Add it.")
        return self._values.get(symbol, default or "")

    def number(self, symbol: str, default: float | None = None) -> float:
        if symbol not in self and default is not None:
            return default
        return self._parsed(symbol, self.text(symbol))

    def whole(self, symbol: str, default: int | None = None) -> int:
        value = self.number(symbol, default)
        if not float(value).is_integer():
            raise InputError(f"parameter '{symbol}' is {value:g}. Give a whole number.")
        return int(value)

    def optional_whole(self, symbol: str) -> int | None:
        """None if it is absent or `none`."""
        return None if self.text(symbol, "none") == "none" else self.whole(symbol)

    def numbers(self, symbol: str) -> Floats:
        """A list of numbers, separated by `|`."""
        return np.array([self._parsed(symbol, part) for part in self.text(symbol).split("|")])

    def files(self, symbol: str) -> tuple[Path, ...]:
        """A list of paths, which start from the table's folder."""
        return tuple(self._folder / name for name in self.text(symbol).split("|"))

    @staticmethod
    def _parsed(symbol: str, text: str) -> float:
        try:
            if not np.isnan(value := float(text)):
                return value
        except ValueError:
            pass
        raise InputError(f"parameter '{symbol}' is {text!r}. Give a number.")


Model = Callable[[Parameters], Quantities]
