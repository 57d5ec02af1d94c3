"""Compiling hot loops, with the machine code kept in the user's cache."""

import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable)


def compiled(function: Function) -> Function:
    config: Any = numba.config
    stated = config.CACHE_DIR
    config.CACHE_DIR = stated or _cache_folder()  # else Numba writes beside the source
    try:
        return cast(Function, numba.njit(cache=True, fastmath={"contract", "reassoc"})(function))
    finally:
        config.CACHE_DIR = stated


def _cache_folder() -> str:
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "windmaint"
        folder.mkdir(parents=True, exist_ok=True)
        if os.access(folder, os.W_OK):
            return str(folder)
    except (OSError, RuntimeError):
        pass
    return tempfile.mkdtemp(prefix="windmaint-")
