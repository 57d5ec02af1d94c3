"""How a file stored by an earlier release becomes one of today's format.

To change a stored layout, add a function to `MIGRATIONS`. That raises `FORMAT_VERSION`.
"""

from collections.abc import Callable
from typing import Any

Stored = dict[str, Any]


def _separate_cautions(stored: Stored, kind: str) -> Stored:
    """Format 1 had only notes. They stay notes, since it did not record which were urgent."""
    return stored | {"provenance": stored["provenance"] | {"cautions": []}}


# The first turns format 1 into 2, the next 2 into 3. Each gets the name of the class being read.
MIGRATIONS: list[Callable[[Stored, str], Stored]] = [_separate_cautions]
FORMAT_VERSION = len(MIGRATIONS) + 1


def migrated(stored: Stored, version: int, kind: str) -> Stored:
    """The JSON of a file of that format version, in today's layout."""
    for migration in MIGRATIONS[version - 1 :]:
        stored = migration(stored, kind)
    return stored
