"""What the weather adds to a visit: by a stated law, on recorded days, or through a wind chain."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.assets.walk import NoWeatherWindowError, RecordedDays
from windmaint.families.inspection.first_passage import DailyChain
from windmaint.families.inspection.settings import StatedWaits
from windmaint.families.inspection.visits import Visit
from windmaint.files.limits import require_between
from windmaint.wind.periods import COMMON_YEAR, DAYS_PER_YEAR, period_of

WEEKS = 52
_WEEK_DAYS = np.bincount(period_of(COMMON_YEAR, WEEKS))
_WEEK_STARTS = np.cumsum(_WEEK_DAYS) - _WEEK_DAYS
_LONGEST_UNSEEN_DAYS = 62


class Delays(Protocol):
    """For each of some visits: hours of waiting, hours of standstill, and lost production in k€."""

    moments: Floats
    """E[z·zᵀ] for z = (1, wait, standstill, loss), as [period of the year, visit, 4, 4]."""

    def draw(self, visits: Ints, periods: Ints, rng: np.random.Generator) -> Sequence[Floats]:
        """A random wait, standstill and loss for each numbered visit, in its period of the year."""


@dataclass(frozen=True)
class StatedWeather:
    """The thesis's weather, without seasons: no wait, or else a Weibull number of hours."""

    law: StatedWaits = field(default_factory=StatedWaits)
    loss_keur_per_hour: float = 0.0

    def __post_init__(self) -> None:
        require_between("The production lost in an hour, in k€,", self.loss_keur_per_hour)

    def delays(self, visits: Sequence[Visit]) -> Delays:
        """What this weather adds to each visit."""
        return _StatedDelays(self, visits)


@dataclass(frozen=True)
class SeasonalWeather:
    """A repair waits for a weather window, on the site's recorded days or in its wind chain.

    A visit falls on any day of its week. `shift_hours` of work fit in a workable day.
    """

    days: RecordedDays | DailyChain
    shift_hours: float
    # Most sensitivity studies meet the same visits again.
    _met: dict[tuple[Visit, ...], Delays] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        if isinstance(self.days, RecordedDays) and self.days.unseen_days > _LONGEST_UNSEEN_DAYS:
            raise NoWeatherWindowError(
                "The site's wind misses more than two months of the calendar in every year, so the "
                "waits of that season are unknown. Give more wind, or set `waits: stated`."
            )

    def delays(self, visits: Sequence[Visit]) -> Delays:
        """What this weather adds to each visit."""
        if (key := tuple(visits)) not in self._met:
            if isinstance(self.days, RecordedDays):
                self._met[key] = _RecordedDelays(self.days, visits, self.shift_hours)
            else:
                self._met[key] = _ChainDelays(self.days, visits, self.shift_hours)
        return self._met[key]


def _window(visit: Visit, shift_hours: float) -> tuple[int, int]:
    """The whole days of lead time, and the workable days in a row that the visit then needs."""
    if not visit.needs_weather:
        return 0, 0
    days = math.ceil((visit.travel_hours + visit.repair_hours) / shift_hours - 1e-9)
    return math.floor(visit.lead_hours / 24), max(days, 1)


def _consequences(visit: Visit, shift_hours: float) -> Floats:
    """The matrix from a course through the weather (see `DailyChain`) to z (see `Delays`)."""
    one, wait_days, visit_day, before, window, first_day = np.eye(6)
    days = max(_window(visit, shift_hours)[1], 1)
    stopped, working = visit.stopped_hours * one, visit.repair_hours
    loss = visit.inspection_hours / 24 * visit_day
    if visit.after_failure:
        between_shifts = (days - 1) * (24 - shift_hours)
        working += visit.travel_hours + between_shifts
        stopped += 24 * wait_days + between_shifts * one
        loss += before + (visit.lead_hours / 24 % 1) * first_day
    return np.array([one, 24 * wait_days, stopped, loss + working / (24 * days) * window])


def _weekly(by_day: Floats) -> Floats:
    return np.add.reduceat(by_day, _WEEK_STARTS) / _WEEK_DAYS[:, None, None, None]


def _days_in(weeks: Ints, count: int, rng: np.random.Generator) -> Ints:
    return _WEEK_STARTS[weeks] + rng.integers(_WEEK_DAYS[weeks], size=count)


class _RecordedDelays:
    def __init__(self, record: RecordedDays, visits: Sequence[Visit], shift_hours: float) -> None:
        windows = [_window(visit, shift_hours) for visit in visits]
        courses = {window: self._course(record, *window) for window in dict.fromkeys(windows)}
        by_day = [
            _consequences(visit, shift_hours) @ courses[window]
            for visit, window in zip(visits, windows, strict=True)
        ]
        self._by_day = np.reshape(by_day, (len(visits), 4, -1, DAYS_PER_YEAR))
        by_date = np.ascontiguousarray(np.moveaxis(self._by_day, -1, 0))
        self.moments = _weekly(by_date @ by_date.mT / by_date.shape[-1])

    @staticmethod
    def _course(record: RecordedDays, lead_days: int, work_days: int) -> Floats:
        today = record.days
        ready = today + lead_days
        start = record.course(work_days, ready, unbroken=True).start if work_days else ready
        spans = (today, start), (start, start + work_days), (start, start + 1)
        losses = [record.lost_keur(*span) for span in spans]
        return np.array([np.ones(len(today)), start - ready, record.loss_keur, *losses])

    def draw(self, visits: Ints, periods: Ints, rng: np.random.Generator) -> Sequence[Floats]:
        years = rng.integers(self._by_day.shape[2], size=len(visits))
        return list(self._by_day[visits, 1:, years, _days_in(periods, len(visits), rng)].T)


class _ChainDelays:
    def __init__(self, chain: DailyChain, visits: Sequence[Visit], shift_hours: float) -> None:
        windows = [_window(visit, shift_hours) for visit in visits]
        courses = {window: chain.course_moments(*window) for window in dict.fromkeys(windows)}
        self._chain, self._windows = chain, np.array(windows)
        self._matrices = np.array([_consequences(visit, shift_hours) for visit in visits])
        by_day = np.stack([courses[window] for window in windows], axis=1)
        self.moments = self._matrices @ _weekly(by_day) @ self._matrices.mT

    def draw(self, visits: Ints, periods: Ints, rng: np.random.Generator) -> Sequence[Floats]:
        days, windows = _days_in(periods, len(visits), rng), self._windows[visits]
        courses = self._chain.draw_courses(days, windows[:, 0], windows[:, 1], rng)
        return list(np.einsum("nij,nj->in", self._matrices[visits, 1:], courses))


class _StatedDelays:
    def __init__(self, weather: StatedWeather, visits: Sequence[Visit]) -> None:
        self._law, self._rate = weather.law, weather.loss_keur_per_hour
        self._waits = np.array([visit.needs_weather for visit in visits])
        self._failed = np.array([visit.after_failure for visit in visits], dtype=float)
        self._stopped = np.array([visit.stopped_hours for visit in visits])
        # Everything is linear in (1, W), so the first two moments of the wait W settle it.
        law = self._law
        mean, square = (
            law.bad_weather_share * law.scale_hours**order * math.gamma(1 + order / law.shape)
            for order in (1, 2)
        )
        linear = np.zeros((len(visits), 4, 2))
        linear[:, 0, 0], linear[:, 1, 1] = 1, self._waits
        linear[:, 2, 0], linear[:, 2, 1] = self._stopped, self._failed
        linear[:, 3] = self._rate * linear[:, 2]
        self.moments = (linear @ np.array([[1, mean], [mean, square]]) @ linear.mT)[None]

    def draw(self, visits: Ints, periods: Ints, rng: np.random.Generator) -> Sequence[Floats]:
        law, waiting = self._law, np.flatnonzero(self._waits[visits])
        waiting = waiting[rng.random(len(waiting)) < law.bad_weather_share]
        wait, stopped = np.zeros(len(visits)), self._stopped[visits]
        wait[waiting] = law.scale_hours * rng.weibull(law.shape, len(waiting))
        stopped[waiting] += wait[waiting] * self._failed[visits[waiting]]
        return wait, stopped, self._rate * stopped
