"""What a reader took from its files, and what its user should know."""

from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Account:
    """The base of every reader's result.

    `taken` has, for each file's path, a line on each column that was used and one on the rest.
    A caution could change a decision. A note is background.
    """

    taken: dict[str, tuple[str, ...]] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()


@dataclass
class Remarks:
    """One table's part of an account, filled in while it is read."""

    taken: dict[str, str] = field(default_factory=dict)
    used: set[int] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
