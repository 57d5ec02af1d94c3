"""From a file on disk to text: archives, size limits and encodings."""

import codecs
import gzip
import io
import zipfile
import zlib
from pathlib import Path
from typing import IO

from windmaint.files.errors import InputError, listed

MAX_BYTES = 2**30  # packed or unpacked; a century of KNMI's hourly layout is 135 MB
_MAX_NESTING = 3
_CHUNK = 2**22
_TABLE_SUFFIXES = (".txt", ".csv", ".tsv", ".json", ".xlsx", ".dat", ".gz", ".nc")
_NOT_TABLES = ("readme", "leesmij", "licen", "metadat")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def unpack(path: Path) -> bytes:
    """The bytes of the one table in `path`. A workbook is returned whole."""
    try:
        _check_size(path, path.stat().st_size)
        with path.open("rb") as file:
            data = _read_limited(path, file)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Name a file that you can read.") from None
    try:
        for _ in range(_MAX_NESTING):
            if data.startswith(b"\x1f\x8b"):
                data = _gunzip(path, data)
            elif data.startswith(b"PK\x03\x04") and not is_workbook(data):
                data = _unzip(path, data)
        if is_workbook(data):
            _check_size(path, sum(m.file_size for m in zipfile.ZipFile(io.BytesIO(data)).filelist))
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
        raise InputError(
            f"{path}: the archive is cut off, corrupt or locked ({error}). Get a fresh copy."
        ) from None
    return data


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and (
        "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()
    )


def as_utf8(path: Path, data: bytes) -> bytes:
    """Recode text. What is not mostly Unicode is read as Windows-1252, which keeps numbers."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:4096]
    if encoding is None and head.count(0) > len(head) / 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if encoding:
        data = data.decode(encoding, errors="replace").encode()
    elif not data.isascii():
        try:
            data.decode()
        except UnicodeDecodeError:
            patched = data.decode(errors="replace")
            stray = patched.count("\ufffd")
            if len(patched) - len(patched.encode("ascii", "ignore")) - stray <= stray:
                patched = data.decode("cp1252", errors="replace")
            data = patched.encode()
    if b"\0" in data[:4096].rstrip(b"\0") or head.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: not a text table. Save it as CSV or as .xlsx.")
    return data.replace(codecs.BOM_UTF8, b"").rstrip(b"\0\x1a")


def _gunzip(path: Path, data: bytes) -> bytes:
    # Measure first, so that an oversized stream is refused without being held in memory.
    with gzip.open(io.BytesIO(data)) as stream:
        size = 0
        while chunk := stream.read(_CHUNK):
            size += len(chunk)
            _check_size(path, size)
    return gzip.decompress(data)


def _unzip(path: Path, data: bytes) -> bytes:
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = [
        member
        for member in archive.filelist
        if not member.is_dir() and not Path(member.filename).name.startswith(".")
    ]
    tables = [
        member
        for member in members
        if member.filename.lower().endswith(_TABLE_SUFFIXES)
        and not Path(member.filename.lower()).name.startswith(_NOT_TABLES)
    ] or members
    if len(tables) != 1:
        raise InputError(
            f"{path}: holds {len(tables)} files ({listed(m.filename for m in tables)}). "
            "Unpack it and name the ones to read."
        )
    _check_size(path, tables[0].file_size)
    with archive.open(tables[0]) as file:
        return _read_limited(path, file)


def _read_limited(path: Path, file: IO[bytes]) -> bytes:
    held = io.BytesIO()
    while chunk := file.read(_CHUNK):
        held.write(chunk)
        _check_size(path, held.tell())
    return held.getvalue()


def _check_size(path: Path, size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"{path}: larger than the limit of {MAX_BYTES / 2**20:,.0f} MiB, packed or unpacked. "
            "Keep only the columns and years that you need."
        )
