"""Where an input came from."""

import hashlib
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from windmaint.files.shipped import RESOURCES


@dataclass(frozen=True)
class Source:
    """An input file. `date` is when it was last written; blank for what ships with windmaint."""

    file: str
    sha256: str
    date: str
    credit: str = ""


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def source_of(path: Path, credit: str = "") -> Source:
    if path.is_relative_to(RESOURCES):
        return Source(f"windmaint:{path.relative_to(RESOURCES)}", checksum(path), "", credit)
    written = datetime.fromtimestamp(path.stat().st_mtime, UTC)
    return Source(str(path), checksum(path), written.date().isoformat(), credit)
