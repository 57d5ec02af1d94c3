"""Where an input came from."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from windmaint.files.shipped import RESOURCES


@dataclass(frozen=True)
class Source:
    """An input file.

    `date` is when it was last written; blank for what ships with windmaint. `taken` is its
    reader's account of the columns that it used and left, one line each.
    """

    file: str
    sha256: str
    date: str
    credit: str = ""
    role: str = ""
    simulated: bool = False
    taken: tuple[str, ...] = ()


@dataclass(frozen=True)
class Provenance:
    """What a stored result rests on, and what its user should know.

    A caution could change the decision, so it stands beside the answer. A note is background.
    """

    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()

    def __or__(self, other: "Provenance") -> "Provenance":
        return Provenance(
            tuple(dict.fromkeys(self.sources + other.sources)),
            tuple(dict.fromkeys(self.notes + other.notes)),
            tuple(dict.fromkeys(self.cautions + other.cautions)),
        )

    @property
    def simulated(self) -> list[str]:
        """The roles, such as "wind", that a simulated input plays."""
        return list(dict.fromkeys(source.role for source in self.sources if source.simulated))

    def of(self, role: str) -> list[Source]:
        return [source for source in self.sources if source.role == role]


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def source_of(
    path: Path, role: str, credit: str = "", simulated: bool = False, taken: Iterable[str] = ()
) -> Source:
    if path.is_relative_to(RESOURCES) and not path.is_relative_to(RESOURCES / "knmi"):
        name, date = f"windmaint:{path.relative_to(RESOURCES)}", ""
    else:
        name, date = str(path), str(datetime.fromtimestamp(path.stat().st_mtime, UTC).date())
    return Source(name, checksum(path), date, credit, role, simulated, tuple(taken))
