"""Optimal maintenance policies for offshore wind turbines. See docs/library.md.

The names in `__all__` are the public interface. The modules behind them are private.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from windmaint._public import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        # Loaded on first use, so that the command and each job import only what they need.
        if name == "__all__" or not (name.startswith("_") or find_spec(f"windmaint.{name}")):
            public = import_module("windmaint._public")
            if name in ("__all__", *public.__all__):
                return getattr(public, name)
        raise AttributeError(f"module 'windmaint' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return ["__version__", *__getattr__("__all__")]
