"""Short and distinct names for tasks and vessels."""

from collections.abc import Iterable

LONGEST = 40


def distinct(names: Iterable[str]) -> list[str]:
    """Each cut to length. One that was used before gets a number."""
    taken: dict[str, None] = {}
    for name in names:
        chosen, number = name[:LONGEST].rstrip(), 1
        while chosen in taken:
            number += 1
            chosen = ending_in(name, f" ({number})")
        taken[chosen] = None
    return list(taken)


def ending_in(name: str, ending: str) -> str:
    """The name gives way to its ending, which is what tells it from others."""
    return name[: max(LONGEST - len(ending), 12)].rstrip() + ending
