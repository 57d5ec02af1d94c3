"""Compiling hot loops, with the machine code kept in the user's cache where that works."""

import os
import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, serialize

Function = TypeVar("Function", bound=Callable)
_OPTIONS: dict[str, Any] = {"nogil": True, "fastmath": {"contract", "reassoc"}}
_BARE: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: Function) -> Function:
    """Compile a loop with Numba, and keep the result on disk where that is possible."""
    return _cached(function, _OPTIONS)


def without_allocation(function: Function) -> Function:
    """Like `compiled`, for a loop that makes no arrays. It skips counting references to them."""
    return _cached(function, _OPTIONS | _BARE)


def inlined(function: Function) -> Function:
    """A step of a loop `without_allocation`. Python cannot call it."""
    options: dict[str, Any] = _OPTIONS | _BARE | {"forceinline": True, "no_cpython_wrapper": True}
    return cast(Function, numba.njit(**options)(function))


def _cached(function: Function, options: dict[str, Any]) -> Function:
    dispatcher: Any = numba.njit(**options)(function)
    config: Any = numba.config
    stated = config.CACHE_DIR
    try:
        with suppress(OSError, RuntimeError):  # no folder to write to: each process compiles
            config.CACHE_DIR = stated or _cache_folder()
            dispatcher._cache = _ForgivingCache(function)  # where cache=True puts Numba's own
    finally:
        config.CACHE_DIR = stated
    return cast(Function, dispatcher)


def _cache_folder() -> str:
    return str(Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "windmaint")


class _CheckedCode(caching.CompileResultCacheImpl):
    """Machine code with a checksum, since running damaged code would crash or mislead."""

    # Only CACHE_DIR. Numba's other choices would write beside the source.
    _locator_classes = cast(Any, caching.CompileResultCacheImpl)._locator_classes[:1]

    def get_filename_base(self, fullname: str, abiflags: str) -> str:
        return f"checked-{super().get_filename_base(fullname, abiflags)}"

    def reduce(self, cres: Any) -> tuple[int, bytes]:
        code = serialize.dumps(super().reduce(cres))
        return zlib.crc32(code), code

    def rebuild(self, target_context: Any, payload: tuple[int, bytes]) -> Any:
        checksum, code = payload
        if zlib.crc32(code) != checksum:
            raise ValueError("damaged machine code")
        return super().rebuild(target_context, pickle.loads(code))


class _ForgivingCache(caching.FunctionCache):
    """A cache only saves time, so none of its faults may stop a run."""

    _impl_class = _CheckedCode

    def __init__(self, function: Callable) -> None:
        """Numba watches only the function's own file, but it may call those beside it."""
        super().__init__(function)
        files = sorted(Path(function.__code__.co_filename).parent.glob("*.py"))
        stamps = [(file.stat().st_mtime, file.stat().st_size) for file in files]
        cast(Any, self)._cache_file._source_stamp = stamps

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # a damaged pickle can raise anything
            with suppress(OSError):
                self.flush()  # so that the code compiled next takes its place
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)
