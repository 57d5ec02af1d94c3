"""A maintenance calendar, and the outcome of a search for the best one."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError

LONGEST_CYCLE_YEARS = 100
Status = Literal["optimal", "step limit", "time limit"]


@dataclass(frozen=True)
class Calendar:
    """In each of `blocks`, replace a part that has reached that block's critical age.

    Blocks are periods of a cycle of `years`, counted from 0 and rising. Ages are in periods, and 1
    means any part. A calendar without blocks runs to failure.
    """

    periods_per_year: int
    years: int = 1
    blocks: tuple[int, ...] = ()
    critical_ages: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        if not 1 <= self.years <= LONGEST_CYCLE_YEARS:
            raise InputError(f"Give a cycle of 1 to {LONGEST_CYCLE_YEARS} years, not {self.years}.")
        if len(self.blocks) != len(self.critical_ages):
            raise InputError(
                f"The calendar has {len(self.blocks)} blocks and {len(self.critical_ages)} "
                "critical ages. Give one age for each block."
            )
        if not all(0 <= block < self.length for block in self.blocks):
            raise InputError(
                f"A block lies outside the cycle's {self.length} periods. Move it, or add years."
            )
        if list(self.blocks) != sorted(set(self.blocks)):
            raise InputError("Give each block of a calendar once, in rising order.")
        if min(self.critical_ages, default=1) < 1:
            raise InputError("A critical age must be 1 period or more; 1 replaces any part.")

    @property
    def length(self) -> int:
        return self.periods_per_year * self.years

    @property
    def gaps(self) -> tuple[int, ...]:
        """For each block, the periods since the one before it."""
        return cyclic_gaps(self.blocks, self.length)

    def critical_age_by_period(self) -> Floats:
        """Infinite outside the blocks."""
        ages = np.full(self.length, np.inf)
        ages[list(self.blocks)] = self.critical_ages
        return ages

    def with_blocks(self, blocks_and_ages: Iterable[tuple[int, int]]) -> "Calendar":
        """The same cycle with other blocks, which may come in any order and from any cycle."""
        ages = dict(sorted((block % self.length, age) for block, age in blocks_and_ages))
        return Calendar(self.periods_per_year, self.years, tuple(ages), tuple(ages.values()))

    def shifted(self, periods: int) -> "Calendar":
        moved = (block + periods for block in self.blocks)
        return self.with_blocks(zip(moved, self.critical_ages, strict=True))

    def earliest_shift(self) -> "Calendar":
        """Shifts by whole years cost the same in the long run; this one's blocks come first."""
        shifts = (self.shifted(year * self.periods_per_year) for year in range(self.years))
        return min(shifts, key=lambda calendar: calendar.blocks)

    def on_shortest_cycle(self) -> "Calendar":
        """The same bookings, without repeats within the cycle."""
        periods = self.periods_per_year
        years = next(n for n in range(1, self.years + 1) if self.shifted(n * periods) == self)
        pairs = zip(self.blocks, self.critical_ages, strict=True)
        return Calendar(periods, years).with_blocks(pairs)


@dataclass(frozen=True)
class CalendarOptimum:
    """The best calendar found. None with a cycle of that length costs less than `lower_bound`."""

    calendar: Calendar
    cost_per_year: float
    lower_bound: float
    status: Status = "optimal"

    @property
    def relative_gap(self) -> float:
        return (self.cost_per_year - self.lower_bound) / max(abs(self.cost_per_year), 1e-300)


def cyclic_gaps(blocks: tuple[int, ...], length: int) -> tuple[int, ...]:
    return tuple((block - blocks[i - 1] - 1) % length + 1 for i, block in enumerate(blocks))
