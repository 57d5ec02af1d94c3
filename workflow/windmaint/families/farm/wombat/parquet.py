"""The columns of a Parquet file, without pandas and without threads."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from windmaint.files.errors import InputError

SUFFIXES = (".pqt", ".parquet")
_MOST_ROWS = 20_000_000


def read_arrays(path: Path, wanted: Collection[str]) -> tuple[dict[str, np.ndarray], list[str]]:
    """Those of the wanted columns that it has, as floats or times, and the names of the others."""
    with _opened(path) as file:
        names = file.schema_arrow.names
        arrays = {
            name: _array(path, name, file.read([name], use_threads=False).column(0))
            for name in names
            if name in wanted
        }
    return arrays, [name for name in names if name not in wanted]


def read_texts(path: Path) -> dict[str, list[str]]:
    """Every column of a small table, with "" for a blank."""
    with _opened(path) as file:
        columns = file.read(use_threads=False).to_pydict()
    return {name: ["" if v is None else str(v) for v in cells] for name, cells in columns.items()}


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    try:
        import pyarrow
        from pyarrow.parquet import ParquetFile
    except ImportError:
        raise InputError(
            f"{path}: Parquet needs the extra `parquet`. Install it with: pip install pyarrow"
        ) from None
    try:
        with path.open("rb") as stream:
            file = ParquetFile(stream, pre_buffer=False)
            if not 0 < (rows := file.metadata.num_rows) <= _MOST_ROWS:
                raise InputError(f"{path}: it has {rows:,} rows. Give 1 to {_MOST_ROWS:,}.")
            yield file
    except (pyarrow.ArrowException, OSError, UnicodeError) as error:
        problem = " ".join(str(error).split()).rstrip(".")
        raise InputError(
            f"{path}: not readable as Parquet ({problem}). Get a fresh copy."
        ) from None
    finally:
        pyarrow.default_memory_pool().release_unused()


def _array(path: Path, name: str, column: Any) -> np.ndarray:
    """From the buffers, since pyarrow's own conversion imports pandas."""
    from pyarrow import types

    kind = column.type
    if types.is_null(kind):
        return np.full(len(column), np.nan)
    if types.is_timestamp(kind):
        if kind.tz not in (None, "UTC", "+00:00"):
            raise InputError(
                f"{path}: column '{name}' has the time zone {kind.tz}. Store the times of the "
                "farm's own clock, without a zone."
            )
        code = f"datetime64[{kind.unit}]"
    elif types.is_floating(kind) or types.is_integer(kind):
        letter = "f" if types.is_floating(kind) else "i" if types.is_signed_integer(kind) else "u"
        code = f"{letter}{kind.bit_width // 8}"
    else:
        raise InputError(f"{path}: column '{name}' holds {kind}. Store numbers and times as such.")
    pieces = []
    for chunk in filter(len, column.chunks):
        validity, data = chunk.buffers()
        rows = slice(chunk.offset, chunk.offset + len(chunk))
        piece = np.frombuffer(data, code, rows.stop)[rows]
        piece = piece.astype("datetime64[s]" if types.is_timestamp(kind) else float)
        if chunk.null_count:
            piece[
                np.unpackbits(np.frombuffer(validity, np.uint8), bitorder="little")[rows] == 0
            ] = None
        pieces.append(piece)
    return np.concatenate(pieces)
