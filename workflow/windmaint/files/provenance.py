"""Where an input came from."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from windmaint.files.shipped import RESOURCES, locate

CAUTION = "Caution: "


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
    `examples` names the settings, such as `monitoring`, that are a paper's and not the user's.
    """

    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    examples: tuple[str, ...] = ()

    def __or__(self, other: "Provenance") -> "Provenance":
        return Provenance(
            tuple(dict.fromkeys(self.sources + other.sources)),
            tuple(dict.fromkeys(self.notes + other.notes)),
            tuple(dict.fromkeys(self.cautions + other.cautions)),
            tuple(dict.fromkeys(self.examples + other.examples)),
        )

    @property
    def simulated(self) -> list[str]:
        """The roles, such as "wind", that a simulated input plays."""
        return list(dict.fromkeys(source.role for source in self.sources if source.simulated))

    def of(self, role: str) -> list[Source]:
        """The sources in one role, such as "wind"."""
        return [source for source in self.sources if source.role == role]


def without_subject(sentence: str) -> str:
    """A note or caution without the "(site x, scenario y)" that tells one case's from another's."""
    return re.sub(r"^\((site|scenario|turbine|component) [^()]*\) ", "", sentence)


def checksum(path: Path) -> str:
    """The SHA-256 of a file's content."""
    status = path.stat()
    return _checksum(path.absolute(), status.st_size, status.st_mtime_ns, status.st_ctime_ns)


@cache
def _checksum(path: Path, *version: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def outdated(provenance: Provenance, run_folder: Path) -> list[str]:
    """Such as "wind.csv has changed", for each source that is no longer what was read."""
    found = []
    for source in provenance.sources:
        path = run_folder / locate(source.file)
        if not path.is_file():
            found.append(f"{source.file} has gone")
        elif checksum(path) != source.sha256:
            found.append(f"{source.file} has changed")
    return found


def source_of(
    path: Path, role: str, credit: str = "", simulated: bool = False, taken: Iterable[str] = ()
) -> Source:
    """An input file's record. `taken` says what its reader took from it."""
    if path.is_relative_to(RESOURCES) and not path.is_relative_to(RESOURCES / "knmi"):
        name, date = f"windmaint:{path.relative_to(RESOURCES)}", ""
    else:
        name, date = str(path), str(datetime.fromtimestamp(path.stat().st_mtime, UTC).date())
    return Source(name, checksum(path), date, credit, role, simulated, tuple(taken))
