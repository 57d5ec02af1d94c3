"""Weather waits and lost production from a site's own days."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.families.inspection.visits import Job
from windmaint.families.inspection.waits import Delays
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between
from windmaint.wind.periods import COMMON_YEAR, DAYS_PER_YEAR, period_of, year_of
from windmaint.wind.weather import Weather

WEEKS = 52
_WEEK_OF_DAY = period_of(COMMON_YEAR, WEEKS)
_WEEK_DAYS = np.bincount(_WEEK_OF_DAY)
_WEEK_STARTS = np.cumsum(_WEEK_DAYS) - _WEEK_DAYS
_SHORT_GAP_DAYS = 2
_LONGEST_HOLE_DAYS = 62


class UnusableRecordError(InputError):
    """The site's days cannot tell how long a job waits."""


@dataclass(frozen=True)
class SiteWeather:
    """Days as [year, day of the year], without gaps. The first year follows the last."""

    workable: Bools
    loss_keur_per_hour: Floats
    shift_hours: float
    measured_days: int
    # Most sensitivity studies meet the same jobs again.
    _met: dict[tuple[Job, ...], Delays] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        require_between("A shift's length, in hours,", self.shift_hours, low=1, high=24)

    def delays(self, jobs: Sequence[Job]) -> Delays:
        if (key := tuple(jobs)) not in self._met:
            by_day = np.array([self.meet(job) for job in jobs])
            self._met[key] = _SiteDelays(by_day.reshape(len(jobs), 3, -1, DAYS_PER_YEAR))
        return self._met[key]

    def days_needed(self, job: Job) -> int:
        hours = job.travel_hours + job.repair_hours
        return max(math.ceil(hours / self.shift_hours - 1e-9), 1)

    def meet(self, job: Job) -> tuple[Floats, Floats, Floats]:
        """The wait, standstill and loss of this job for a visit on each day of the record."""
        rate = self.loss_keur_per_hour.ravel()
        today, loss = np.arange(len(rate)), job.inspection_hours * rate
        stopped = np.full(len(rate), job.stopped_hours)
        if not job.needs_weather:
            return np.zeros(len(rate)), stopped, loss
        days, ready = self.days_needed(job), today + job.lead_hours / 24
        ready_day = np.floor(ready).astype(np.int64)
        wait_days = self._days_to_window(days)[ready_day % len(rate)]
        start = ready_day + wait_days
        working_rate = (_running_total(rate, start + days) - _running_total(rate, start)) / days
        if not job.after_failure:
            return 24.0 * wait_days, stopped, loss + job.repair_hours * working_rate
        between_shifts = (days - 1) * (24 - self.shift_hours)
        loss += 24 * (_running_total(rate, ready + wait_days) - _running_total(rate, today))
        loss += (job.travel_hours + job.repair_hours + between_shifts) * working_rate
        return 24.0 * wait_days, stopped + 24 * wait_days + between_shifts, loss

    def _days_to_window(self, days: int) -> Ints:
        blocked = np.where(self.workable.ravel(), 0.0, 1.0)
        today = np.arange(len(blocked))
        starts = today[_running_total(blocked, today + days) == _running_total(blocked, today)]
        if len(starts) == 0:
            raise UnusableRecordError(
                f"A repair needs {days} workable days in a row, and the site's wind has no such "
                "spell. Raise the limits under `access` or `shift_hours`, or give more years."
            )
        following = np.append(starts, starts[0] + len(today))
        return following[np.searchsorted(starts, today)] - today


def site_weather(weather: Weather, loss_keur_per_hour: Floats, shift_hours: float) -> SiteWeather:
    """Gaps are filled, not skipped, since skipping them would drop the longest waits."""
    source = _source_days(weather)
    measured = len(np.unique(source))
    return SiteWeather(weather.workable[source], loss_keur_per_hour[source], shift_hours, measured)


def _source_days(weather: Weather) -> Ints:
    """For each [year, day], the measured day that stands for it.

    That is the day itself; else one just before it; else the same date in the nearest year, which
    keeps spells whole; else the nearest date that any year has.
    """
    known = np.flatnonzero(weather.known)
    dates = weather.dates[known]
    years, row = np.unique(year_of(dates), return_inverse=True)
    source = np.full((len(years), DAYS_PER_YEAR), -1)
    source[row, period_of(dates, DAYS_PER_YEAR)] = known
    for _ in range(_SHORT_GAP_DAYS):
        source[:, 1:] = np.where(source[:, 1:] < 0, source[:, :-1], source[:, 1:])
    own = source.copy()
    for shift in sorted(range(1 - len(years), len(years)), key=abs):
        source = np.where(source < 0, np.roll(own, shift, axis=0), source)
    covered = np.flatnonzero((source >= 0).any(axis=0))
    apart = np.abs(np.arange(DAYS_PER_YEAR)[:, None] - covered)
    apart = np.minimum(apart, DAYS_PER_YEAR - apart)
    if len(covered) == 0 or 2 * apart.min(axis=1).max() > _LONGEST_HOLE_DAYS:
        raise UnusableRecordError(
            "The site's wind misses more than two months of the calendar in every year, so the "
            "waits of that season are unknown. Give more wind, or set `waits: stated`."
        )
    return source[:, covered[apart.argmin(axis=1)]]


def _running_total(daily: Floats, day: Floats | Ints) -> Floats:
    """The sum up to a moment, in days, with the record repeating."""
    totals = np.concatenate([[0], np.cumsum(daily)])
    laps, whole = np.divmod(np.floor(day).astype(np.int64), len(daily))
    return laps * totals[-1] + totals[whole] + (day % 1) * daily[whole]


class _SiteDelays:
    """A visit falls on any day of its week, in any year of the record."""

    def __init__(self, by_day: Floats) -> None:
        self._by_day = by_day  # [job, (wait, standstill, loss), year, day]
        days = np.concatenate([np.ones_like(by_day[:, :1]), by_day], axis=1)
        weeks = (week.reshape(len(days), 4, -1) for week in np.split(days, _WEEK_STARTS[1:], -1))
        self._moments = np.array([week @ week.mT / week.shape[-1] for week in weeks])

    def moments(self) -> Floats:
        return self._moments

    def draw(self, jobs: Ints, periods: Ints, rng: np.random.Generator) -> Sequence[Floats]:
        years = rng.integers(self._by_day.shape[2], size=len(jobs))
        days = _WEEK_STARTS[periods] + rng.integers(_WEEK_DAYS[periods], size=len(jobs))
        return list(self._by_day[jobs, :, years, days].T)
