"""A farm with all that its simulation needs, and its state on a day."""

import datetime
from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.assets.costs import Costs
from windmaint.families.farm.tasks import FarmPart, Repair, Service, Task
from windmaint.families.farm.vessels import Charter, FarmVessel, SupportVessel, Technicians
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

    Each vessel's day rate and port are stated. `lifetimes` are in the order of `parts`. The fields
    with defaults are as in the farm's settings.
    """

    parts: tuple[FarmPart, ...]
    lifetimes: tuple[Weibull, ...]
    vessel: Charter | None
    fleet: FleetState
    years_left: float
    weather: HourlyYears
    curve: PowerCurve
    costs: Costs
    start_date: datetime.date | None = None
    hub_factor: float = 1.0
    repairs: tuple[Repair, ...] = ()
    services: tuple[Service, ...] = ()
    support_vessels: tuple[SupportVessel, ...] = ()
    technicians: Technicians | None = None
    fixed_keur_per_year: float = 0.0
    inflation_rate: float = 0.0
    money_unit: str = "k€"
    wombat: bool = False

    @property
    def tasks(self) -> tuple[Task, ...]:
        return (*self.parts, *self.repairs, *self.services)

    @property
    def vessels(self) -> tuple[FarmVessel, ...]:
        """In the order in which they get technicians."""
        return (self.vessel, *self.support_vessels) if self.vessel else self.support_vessels

    @property
    def failure_lifetimes(self) -> tuple[Weibull, ...]:
        """Of the parts, and then of the repairs."""
        stated = (
            Weibull(r.scale_years or 1 / max(r.per_year or 0, 1e-9), r.shape or 1)
            for r in self.repairs
        )
        return (*self.lifetimes, *stated)

    @property
    def has_daily_work(self) -> bool:
        """Whether it is more than parts and their vessel."""
        return bool(self.repairs or self.services or self.support_vessels or self.technicians)

    @property
    def deferrable(self) -> Bools:
        """The tasks that cost no production while they wait."""
        return np.array([task.derating == 0 for task in self.tasks])

    def serves(self, vessel: FarmVessel, task: Task) -> bool:
        return vessel.name in task.vessel if task.vessel else vessel == self.vessel

    def heavy_work(self) -> "FarmCase":
        """The farm with only its main vessel, the parts, and the tasks that no other can do."""
        light = self.light_work()
        return replace(
            self,
            repairs=tuple(task for task in self.repairs if task not in light.repairs),
            services=tuple(task for task in self.services if task not in light.services),
            support_vessels=(),
            technicians=None,
            fixed_keur_per_year=0.0,
        )

    def light_work(self) -> "FarmCase":
        """The farm without its main vessel and the tasks that need it."""
        others = {vessel.name for vessel in self.support_vessels}
        return replace(
            self,
            parts=(),
            lifetimes=(),
            vessel=None,
            fleet=uniform_fleet(self.turbines, 0),
            repairs=tuple(task for task in self.repairs if others & set(task.vessel or ())),
            services=tuple(task for task in self.services if others & set(task.vessel or ())),
        )

    @property
    def turbines(self) -> int:
        return len(self.fleet.failed_part)

    @property
    def start_day(self) -> int:
        """The day of the year, from 0."""
        date = np.array([self.start_date or "2001-01-01"], dtype="datetime64[D]")
        return int(period_of(date, DAYS_PER_YEAR)[0])

    @property
    def jobs_per_year(self) -> float:
        """Roughly, in the long run and without preventive work."""
        failures = sum(1 / lifetime.mean_years for lifetime in self.failure_lifetimes)
        return self.turbines * (failures + sum(DAYS_PER_YEAR / s.every_days for s in self.services))

    @property
    def events(self) -> float:
        """Roughly how many a simulated life has, which sets the time that it takes."""
        return self.years_left * (12 + 6 * self.jobs_per_year) + self.turbines * len(self.tasks)


def uniform_fleet(turbines: int, parts: int, age_years: float = 0.0) -> FleetState:
    """All running, with parts of one age."""
    ages = np.full((turbines, parts), float(age_years))
    return FleetState(ages, np.full(turbines, RUNNING), np.zeros(turbines))
