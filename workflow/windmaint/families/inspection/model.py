"""An inspected system over a finite life, and its calendar of visits."""

import math
from dataclasses import dataclass, field

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.inspection.modes import Mode
from windmaint.families.inspection.settings import (
    THESIS_HORIZON_YEARS,
    BladeVisits,
    Dependence,
    PitchVisits,
)
from windmaint.families.inspection.weather import WEEKS, SeasonalWeather, StatedWeather
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between, require_choice, require_positive


@dataclass(frozen=True)
class Schedule:
    """Inspections at `first_years` and at every interval after it. Failures do not move them."""

    interval_years: float
    first_years: float

    def __post_init__(self) -> None:
        require_positive("The inspection interval, in years,", self.interval_years, high=1e4)
        require_positive("The time to the first inspection, in years,", self.first_years, high=1e5)


def every(interval_years: float) -> Schedule:
    """The schedule whose first inspection comes after one whole interval."""
    return Schedule(interval_years, interval_years)


def shifted_schedules(interval_years: float) -> list[Schedule]:
    """The first inspection moved by whole months, through one interval or one year."""
    months = [month for month in range(-5, 7) if abs(month) / 12 <= interval_years / 2 + 1e-9]
    return [Schedule(interval_years, interval_years + month / 12) for month in months]


@dataclass(frozen=True)
class InspectionModel:
    """One or two failure modes, the visits that they share, and the weather that those meet.

    With `ending="cut"` the life ends at the horizon; with "overrun", at the next inspection.
    `price_factor` multiplies the electricity price.
    """

    modes: tuple[Mode, ...]
    visits: BladeVisits | PitchVisits
    weather: StatedWeather | SeasonalWeather = field(default_factory=StatedWeather)
    dependence: Dependence = field(default_factory=Dependence)
    horizon_years: float = THESIS_HORIZON_YEARS
    discount_rate: float = 0.0
    ending: str = "cut"
    commissioning_month: int = 1
    price_factor: float = 1.0

    def __post_init__(self) -> None:
        require_positive("The horizon, in years,", self.horizon_years, high=1e4)
        require_between("The discount rate", self.discount_rate, high=10)
        require_choice("The ending", self.ending, ("cut", "overrun"))
        require_between("The commissioning month", self.commissioning_month, low=1, high=12)
        shapes = [[4]] if isinstance(self.visits, BladeVisits) else [[3], [3, 3]]
        if [mode.failed for mode in self.modes] not in shapes:
            raise InputError(
                "A blade has one mode of four stages, and a pitch system one or two of three."
            )
        if self.uses_clock and not all(mode.leaving_per_year.all() for mode in self.modes):
            raise InputError("The clock variant needs wear or shocks above 0 in both modes.")

    @property
    def uses_clock(self) -> bool:
        """Whether the modes follow the thesis's dependence, which can only be simulated."""
        return len(self.modes) == 2 and self.dependence.kind == "clock"

    @property
    def seasonal(self) -> bool:
        """Whether a visit's wait and lost production depend on its week of the year."""
        return isinstance(self.weather, SeasonalWeather)

    @property
    def decay_per_year(self) -> float:
        """The continuous discount rate, ln(1 + discount rate)."""
        return math.log1p(self.discount_rate)

    def span(self, schedule: Schedule) -> tuple[int, float]:
        """The number of inspections, and the time at which the life ends."""
        interval, first = schedule.interval_years, schedule.first_years
        count = max(math.ceil((self.horizon_years - first) / interval - 1e-9), 0)
        if self.ending == "cut":
            return count, self.horizon_years
        return count + 1, first + count * interval

    def calendar(self, schedule: Schedule) -> tuple[Floats, float]:
        """The times of the inspections and of the end: whole weeks, if there are seasons."""
        count, end = self.span(schedule)
        if self.seasonal and min(schedule.interval_years, 2 * schedule.first_years) < 1 / WEEKS:
            raise InputError("With waits from the site's wind, inspect at most once a week.")
        times = schedule.first_years + schedule.interval_years * np.arange(count)
        if not self.seasonal:
            return times, end
        weeks = np.floor(np.append(times, end) * WEEKS + 0.5 + 1e-9) / WEEKS
        return weeks[:-1], float(weeks[-1])

    def period_at(self, years: Floats) -> Ints:
        """The week of the year at each time, or 0 if there are no seasons."""
        if not self.seasonal:
            return np.zeros(np.shape(years), dtype=np.int64)
        start = round((self.commissioning_month - 1) * WEEKS / 12)
        return (start + np.floor(years * WEEKS + 1e-9).astype(np.int64)) % WEEKS
