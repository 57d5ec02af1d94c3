"""Settings of the block policies: calendars that are fixed in advance."""

import re
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windmaint.files.values import Count, NonNegative, Positive
from windmaint.interface.chain import Chain
from windmaint.interface.family import FamilySettings
from windmaint.interface.settings import Settings
from windmaint.turbine.power import Cosine

_PERIODS_PER_YEAR = {"month": 12, "week": 52}
CycleYears = Annotated[Count, Field(le=50)]


class Booking(Settings):
    period: Count
    """The week or month of the year, from 1, in which the work order opens."""
    year: Count = 1
    """The year of the cycle, from 1."""
    critical_age_periods: Annotated[Count, Field(le=10_000)] = 1
    """Only a part of at least this age is replaced. With 1, any part is."""


class OwnCalendar(Settings):
    cycle_years: CycleYears = 1
    """Years after which this calendar repeats."""
    blocks: list[Booking]
    """Its bookings, such as `[{period: 20}, {period: 38, critical_age_periods: 10}]`."""

    @model_validator(mode="after")
    def _within_the_cycle(self) -> Self:
        if (last := max((block.year for block in self.blocks), default=1)) > self.cycle_years:
            raise ValueError(f"a block is in year {last}. Raise cycle_years, or move the block.")
        if len({(block.year, block.period) for block in self.blocks}) < len(self.blocks):
            raise ValueError("two blocks have the same year and period. Remove one.")
        return self


class Block(FamilySettings):
    """Fixed calendars."""

    ignores = ("horizon_years",)

    period: Literal["month", "week"] = "week"
    """The time step of the calendars."""
    cycle_years: CycleYears | None = None
    """Years after which a calendar repeats. By default it is chosen, up to the mean life."""
    calendars: dict[str, OwnCalendar | None] = {}
    """Your own calendars, by name, to be priced and replayed beside the best ones."""
    chain: Chain = Chain(states=5)
    """The daily wind states that the jobs of w-BRP and w-MBRP go through."""
    power_basis: Literal["observed", "range", "constant"] = "observed"
    """A state's power: that of its days, of its range of speeds, or of all days."""
    wait_days: NonNegative | None = None
    """Days of production lost for each period that a failed part waits. By default, all of them."""
    mean_cosine: Cosine | None = None
    """The power of p-BRP and p-MBRP. By default it is fitted to the site."""
    solver: Literal["structured", "milp"] = "structured"
    """`milp` is the paper's programme for p-BRP and p-MBRP, for short cycles of months."""
    search_steps_millions: Positive = 2000
    """The work that one search may do, in updates of a state's value. It then gives its gap."""
    time_limit_s: Positive = 600
    """A backstop for one search. A result that reaches it says so, and depends on the machine."""

    @model_validator(mode="after")
    def _calendars_fit(self) -> Self:
        most = _PERIODS_PER_YEAR[self.period]
        for name, calendar in self.calendars.items():
            if not re.fullmatch(r"[\w.-]{1,30}", name):
                raise ValueError(
                    f"name calendar '{name[:40]}' with at most 30 letters, digits, '-', '_', '.'."
                )
            for block in calendar.blocks if calendar else ():
                if block.period > most:
                    raise ValueError(
                        f"calendar '{name}' has a block in {self.period} {block.period}. Give 1 to "
                        f"{most}, and a later year of the cycle as `year`."
                    )
        return self


SECTIONS = {"block": Block}
