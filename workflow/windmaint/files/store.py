"""Frozen dataclasses as JSON files that carry a format version."""

import dataclasses
import datetime
import json
import math
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache, reduce
from operator import getitem
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar
from zipfile import BadZipFile

import numpy as np

from windmaint.files.atomic import write_text
from windmaint.files.errors import InputError
from windmaint.files.migrations import FORMAT_VERSION, migrated
from windmaint.files.provenance import Provenance

if TYPE_CHECKING:
    from pydantic import TypeAdapter

T = TypeVar("T")
_compact = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


def save(path: Path, value: Any, provenance: Provenance | None = None) -> None:
    """Write a dataclass or a mapping."""
    write_text(path, stored_text(value, provenance or Provenance()))


def load(path: Path, kind: type[T]) -> T:
    """Read what `save` wrote, as the dataclass `kind` (or as a `dict`)."""
    return load_traced(path, kind)[0]


def load_traced(path: Path, kind: type[T]) -> tuple[T, Provenance]:
    """As `load`, with the record of what the value rests on."""
    with reading_stored(path):
        return parse_stored(path, path.read_bytes(), kind)


def stored_text(value: Any, provenance: Provenance) -> str:
    """The JSON of a stored file: its format version, its provenance, then the value."""
    return json_text({"format_version": FORMAT_VERSION, "provenance": provenance} | _fields(value))


def parse_stored(path: Path, content: bytes, kind: type[T]) -> tuple[T, Provenance]:
    """The inverse of `stored_text`. An earlier format is migrated first."""
    stored = json.loads(content)
    if (version := stored.pop("format_version")) > FORMAT_VERSION:
        raise InputError(f"{path}: format {version} is from a newer windmaint. Upgrade to read it.")
    stored = migrated(stored, version, kind.__name__)
    provenance = build(Provenance, stored.pop("provenance"))
    return build(kind, stored), provenance


@contextmanager
def reading_stored(path: Path) -> Iterator[None]:
    """Turn a missing or damaged stored file into an `InputError` with its cure."""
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
    return _indented(value, "\n") + "\n"


def _indented(value: Any, newline: str) -> str:
    inner = newline + " "
    if _is_record(value):
        value = _fields(value)
    if isinstance(value, Mapping) and value:
        items = (f"{_compact(str(key))}: {_indented(item, inner)}" for key, item in value.items())
        return f"{{{inner}{f',{inner}'.join(items)}{newline}}}"
    is_table = isinstance(value, np.ndarray) and value.ndim > 1 and len(value)
    if is_table or (isinstance(value, list | tuple) and not all(map(_is_number, value))):
        return f"[{inner}{f',{inner}'.join(_indented(item, inner) for item in value)}{newline}]"
    return _compact(plain(value))


def _is_record(value: Any) -> bool:
    """A dataclass, or a pydantic model of settings."""
    return dataclasses.is_dataclass(value) or hasattr(value, "model_dump")


def _fields(value: Any) -> dict[str, Any]:
    if not dataclasses.is_dataclass(value):
        return dict(value)
    return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}


def _is_number(value: Any) -> bool:
    return value is None or isinstance(value, int | float | np.number)


def plain(value: Any) -> Any:
    """`value` in JSON's types. NaN becomes null, and infinity the string "inf"."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None if math.isnan(value) else str(value)
    if isinstance(value, datetime.date):
        return str(value)
    if _is_record(value):
        value = _fields(value)
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        if value.dtype.kind in "biuf" and np.isfinite(value).all():
            return value.tolist()
        return plain((value.astype(str) if value.dtype.kind == "M" else value).tolist())
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value


def build(kind: Any, value: Any) -> Any:
    """The inverse of `plain`, which also checks that the value has the types of `kind`."""
    from pydantic import ValidationError  # a command that stores nothing starts sooner without

    try:
        return _adapter(kind).validate_python(value)
    except ValidationError as error:
        # JSON has no NaN, so a null where a number must be is one.
        for found in error.errors():
            if found["type"] == "float_type" and found["input"] is None:
                *above, last = found["loc"]
                reduce(getitem, above, value)[last] = math.nan
    return _adapter(kind).validate_python(value)


@cache
def _adapter(kind: Any) -> "TypeAdapter[Any]":
    from pydantic import TypeAdapter

    return TypeAdapter(kind)
