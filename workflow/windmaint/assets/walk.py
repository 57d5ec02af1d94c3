"""The course of a job through a site's recorded days: its wait, its standby and what it loses."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.assets.jobs import Job, Vessel
from windmaint.files.errors import InputError
from windmaint.wind.periods import COMMON_YEAR, DAYS_PER_YEAR, group_means, period_of, year_of
from windmaint.wind.weather import Weather

_SHORT_GAP_DAYS = 2


class NoWeatherWindowError(InputError):
    """The recorded days never allow a job."""


@dataclass(frozen=True)
class Course:
    """For a job that falls due on each recorded day, in days from the record's start.

    Work begins on `start` and is done by `end`. `standby_days` of those between are blocked.
    """

    start: Ints
    end: Ints
    standby_days: Ints


@dataclass(frozen=True)
class RecordedDays:
    """Whole years of 365 days without gaps, as a loop in which the first year follows the last.

    `loss_keur` is what a day of standstill loses. `measured_days` of the days are not filled in,
    and `unseen_days` is about the longest stretch of the calendar that no year has.
    """

    workable: Bools
    loss_keur: Floats
    measured_days: int
    unseen_days: int

    @property
    def days(self) -> Ints:
        """Each day's number."""
        return np.arange(len(self.workable))

    def lost_keur(self, start: Floats | Ints, end: Floats | Ints) -> Floats:
        """What a standstill between two moments loses. They may be fractions, or in a later lap."""
        return self._lost_before(end) - self._lost_before(start)

    def course(self, work_days: int, due: Ints | None = None, unbroken: bool = False) -> Course:
        """The course of a job of so many workable days, from each day or from each of `due`.

        An `unbroken` job waits for a weather window of its whole length. Any other starts on the
        first workable day, and stands by on blocked ones.
        """
        due = self.days if due is None else due
        usable = self.workable
        for ahead in range(1, work_days if unbroken else 0):
            usable = usable & np.roll(self.workable, -ahead)
        if not usable.any():
            need = f"{work_days} workable days in a row" if unbroken else "a workable day"
            raise NoWeatherWindowError(
                f"A job needs {need}, and the site's wind has none. Raise the limits under "
                "`access`, or give more years."
            )
        start = job_ends(usable, 1, due) - 1
        end = start + work_days if unbroken or not work_days else job_ends(usable, work_days, due)
        return Course(start, end, end - start - work_days)

    def price_keur(self, job: Job, vessel: Vessel, after_failure: bool = False) -> Floats:
        """The price of a job that falls due on each day, with its standby and lost production.

        The turbine runs until the work starts, unless it has failed.
        """
        course = self.course(job.work_days)
        lost = self.lost_keur(self.days if after_failure else course.start, course.end)
        return np.asarray(job.price_keur(vessel, lost, course.standby_days))

    def means(self, by_day: Floats, periods_per_year: int) -> Floats:
        """The mean of a daily figure in each month, week or day of the year."""
        period = period_of(COMMON_YEAR, periods_per_year)[self.days % DAYS_PER_YEAR]
        return group_means(period, by_day, periods_per_year)

    @cached_property
    def _running_loss(self) -> Floats:
        return np.append(0, np.cumsum(self.loss_keur))

    def _lost_before(self, moment: Floats | Ints) -> Floats:
        laps, day = np.divmod(np.floor(moment).astype(np.int64), len(self.loss_keur))
        running = self._running_loss
        return laps * running[-1] + running[day] + (moment % 1) * self.loss_keur[day]


def job_ends(workable: Bools, work_days: int, due: Ints) -> Ints:
    """The day after the last day of work, for jobs that fall due on these days of a loop."""
    open_days, count = np.flatnonzero(workable), len(workable)
    first = due // count * len(open_days) + np.searchsorted(open_days, due % count)
    laps, index = np.divmod(first + work_days - 1, len(open_days))
    return open_days[index] + laps * count + 1


def recorded_days(weather: Weather, loss_keur: Floats) -> RecordedDays:
    """The weather's days with each one's loss. Skipping a gap would drop the longest waits.

    So a missing day is taken from just before it; else from the same date in the nearest year,
    which keeps spells whole; else from the nearest date that any year has.
    """
    known = np.flatnonzero(weather.known)
    if len(known) == 0:
        raise InputError("The wind has no measured day. Check the site's files and years.")
    dates = weather.dates[known]
    years, row = np.unique(year_of(dates), return_inverse=True)
    source = np.full((len(years), DAYS_PER_YEAR), -1)
    source[row, period_of(dates, DAYS_PER_YEAR)] = known
    taken, unseen = filled_sources(source, _SHORT_GAP_DAYS)
    return RecordedDays(weather.workable[taken], loss_keur[taken], len(np.unique(taken)), unseen)


def filled_sources(source: Ints, short_gap: int) -> tuple[Ints, int]:
    """Fill the gaps (-1) in `source[year, day or hour]`, as `recorded_days` describes.

    Also returns about the longest stretch of the calendar that no year has.
    """
    years, steps = source.shape
    for _ in range(short_gap):
        source[:, 1:] = np.where(source[:, 1:] < 0, source[:, :-1], source[:, 1:])
    own = source.copy()
    for shift in sorted(range(1 - years, years), key=abs):
        if (source < 0).any():
            source = np.where(source < 0, np.roll(own, shift, axis=0), source)
    covered, step = np.flatnonzero((source >= 0).any(axis=0)), np.arange(steps)
    around = np.concatenate([covered - steps, covered, covered + steps])
    after = np.searchsorted(around, step)
    nearest = np.where(step - around[after - 1] <= around[after] - step, after - 1, after)
    return source[:, around[nearest] % steps].ravel(), 2 * int(np.abs(around[nearest] - step).max())
