"""A farm with all that its simulation needs, and its state on a day."""

import datetime
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.assets.costs import Costs
from windmaint.families.farm.tasks import FarmPart
from windmaint.families.farm.vessels import Charter
from windmaint.families.farm.weather import HourlyYears
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.periods import DAYS_PER_YEAR, period_of

RUNNING = -1


@dataclass(frozen=True)
class FleetState:
    """`ages_years` is [turbine, part]. `failed_part` is a part's number, or RUNNING.

    A failed turbine has been down for `down_days`. `names` may be empty.
    """

    ages_years: Floats
    failed_part: Ints
    down_days: Floats
    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class FarmCase:
    """The turbines from `start_date` on. Of `costs`, the price and the discount rate count.

    The vessel's day rate is stated. `lifetimes` are in the order of `parts`.
    """

    parts: tuple[FarmPart, ...]
    lifetimes: tuple[Weibull, ...]
    vessel: Charter
    fleet: FleetState
    years_left: float
    weather: HourlyYears
    curve: PowerCurve
    costs: Costs
    start_date: datetime.date | None = None
    hub_factor: float = 1.0

    @property
    def turbines(self) -> int:
        return len(self.fleet.failed_part)

    @property
    def start_day(self) -> int:
        """The day of the year, from 0."""
        date = np.array([self.start_date or "2001-01-01"], dtype="datetime64[D]")
        return int(period_of(date, DAYS_PER_YEAR)[0])

    @property
    def failures_per_year(self) -> float:
        """Roughly, in the long run and without preventive work."""
        return self.turbines * sum(1 / lifetime.mean_years for lifetime in self.lifetimes)

    @property
    def events(self) -> float:
        """Roughly how many a simulated life has, which sets the time that it takes."""
        return self.years_left * (12 + 6 * self.failures_per_year) + self.fleet.ages_years.size


def uniform_fleet(turbines: int, parts: int, age_years: float = 0.0) -> FleetState:
    """All running, with parts of one age."""
    ages = np.full((turbines, parts), float(age_years))
    return FleetState(ages, np.full(turbines, RUNNING), np.zeros(turbines))
