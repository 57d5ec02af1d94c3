"""Frozen dataclasses as JSON files that carry a format version."""

import dataclasses
import json
import math
import re
import types
import typing
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar
from zipfile import BadZipFile

import numpy as np

from windmaint.files.atomic import write_text
from windmaint.files.errors import InputError
from windmaint.files.migrations import FORMAT_VERSION, migrated
from windmaint.files.provenance import Provenance

T = TypeVar("T")
_FLAT_LIST = re.compile(r'\[\n[^\[\]{}"]*\]')


def save(path: Path, value: Any, provenance: Provenance | None = None) -> None:
    """Write a dataclass or a mapping."""
    write_text(path, stored_text(value, provenance or Provenance()))


def load(path: Path, kind: type[T]) -> T:
    """Read what `save` wrote, as the dataclass `kind` (or as a `dict`)."""
    return load_traced(path, kind)[0]


def load_traced(path: Path, kind: type[T]) -> tuple[T, Provenance]:
    with reading_stored(path):
        return parse_stored(path, path.read_bytes(), kind)


def stored_text(value: Any, provenance: Provenance) -> str:
    return json_text({"format_version": FORMAT_VERSION, "provenance": provenance} | plain(value))


def parse_stored(path: Path, content: bytes, kind: type[T]) -> tuple[T, Provenance]:
    stored = json.loads(content)
    if (version := stored.pop("format_version")) > FORMAT_VERSION:
        raise InputError(f"{path}: format {version} is from a newer windmaint. Upgrade to read it.")
    stored = migrated(stored, version, kind.__name__)
    provenance = build(Provenance, stored.pop("provenance"))
    return build(kind, stored), provenance


@contextmanager
def reading_stored(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Make it with `windmaint run`.") from None
    except (ValueError, KeyError, TypeError, AttributeError, EOFError, BadZipFile, zlib.error):
        raise InputError(f"{path}: damaged. Delete it and repeat `windmaint run`.") from None


def json_text(value: Any) -> str:
    """Indented JSON, with each list of numbers on one line."""
    text = json.dumps(plain(value), indent=1, ensure_ascii=False, allow_nan=False)
    return _FLAT_LIST.sub(lambda found: "".join(found[0].split()), text) + "\n"


def plain(value: Any) -> Any:
    """`value` in JSON's types. NaN becomes null, and infinity the string "inf"."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None if math.isnan(value) else str(value)
    if dataclasses.is_dataclass(value):
        return {f.name: plain(getattr(value, f.name)) for f in dataclasses.fields(value)}
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return plain((value.astype(str) if value.dtype.kind == "M" else value).tolist())
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def build(kind: Any, value: Any) -> Any:
    """The inverse of `plain`, guided by type annotations."""
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if origin in (types.UnionType, typing.Union):
        options = [option for option in arguments if option is not types.NoneType]
        return build(options[0], value) if value is not None and len(options) == 1 else value
    if kind is float:
        return math.nan if value is None else float(value)
    if isinstance(kind, type) and dataclasses.is_dataclass(kind):
        hints = typing.get_type_hints(kind)
        return kind(**{name: build(hints[name], item) for name, item in value.items()})
    if origin is np.ndarray:
        return np.array(value, dtype=typing.get_args(arguments[1])[0])
    if getattr(origin, "__name__", "") == "NDArray":  # an alias object in newer NumPy
        return np.array(value, dtype=arguments[0])
    if origin is list or (origin is tuple and arguments[-1] is Ellipsis):
        return origin(build(arguments[0], item) for item in value)
    if origin is tuple:
        return tuple(map(build, arguments, value))
    if origin in (dict, Mapping):
        return {build(arguments[0], k): build(arguments[1], item) for k, item in value.items()}
    return int(value) if kind is int else value
