"""What the weather adds to a job, and the thesis's law for it, which has no seasons."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.inspection.visits import Job
from windmaint.files.limits import require_between


class Delays(Protocol):
    """For each of some jobs: hours of waiting, hours of standstill, and lost production in k€."""

    def moments(self) -> Floats:
        """E[z·zᵀ] for z = (1, wait, standstill, loss), as [period of the year, job, 4, 4]."""

    def draw(self, jobs: Ints, periods: Ints, rng: np.random.Generator) -> Sequence[Floats]:
        """The wait, the standstill and the loss of one visit for each entry."""


@dataclass(frozen=True)
class WaitLaw:
    """No wait in good weather, and a Weibull number of hours in bad weather."""

    bad_weather_share: float = 0.35
    shape: float = 3.3
    scale_hours: float = 168.0

    def __post_init__(self) -> None:
        require_between("The chance of bad weather", self.bad_weather_share, high=1)
        require_between("The shape of the weather wait", self.shape, low=0.1)
        require_between("The scale of the weather wait, in hours,", self.scale_hours)

    def moment(self, order: int) -> float:
        return self.bad_weather_share * self.scale_hours**order * math.gamma(1 + order / self.shape)


@dataclass(frozen=True)
class StatedWeather:
    law: WaitLaw = WaitLaw()
    loss_keur_per_hour: float = 0.0

    def __post_init__(self) -> None:
        require_between("The production lost in an hour, in k€,", self.loss_keur_per_hour)

    def delays(self, jobs: Sequence[Job]) -> Delays:
        return _StatedDelays(self, jobs)


class _StatedDelays:
    def __init__(self, weather: StatedWeather, jobs: Sequence[Job]) -> None:
        self._law, self._rate = weather.law, weather.loss_keur_per_hour
        self._waits = np.array([job.needs_weather for job in jobs])
        self._failed = np.array([job.after_failure for job in jobs], dtype=float)
        self._stopped = np.array([job.stopped_hours for job in jobs])

    def moments(self) -> Floats:
        # Everything is linear in (1, W), so the first two moments of W settle it.
        mean, square = self._law.moment(1), self._law.moment(2)
        linear = np.zeros((len(self._waits), 4, 2))
        linear[:, 0, 0], linear[:, 1, 1] = 1, self._waits
        linear[:, 2, 0], linear[:, 2, 1] = self._stopped, self._failed
        linear[:, 3] = self._rate * linear[:, 2]
        return (linear @ np.array([[1, mean], [mean, square]]) @ linear.mT)[None]

    def draw(self, jobs: Ints, periods: Ints, rng: np.random.Generator) -> Sequence[Floats]:
        law, waiting = self._law, np.flatnonzero(self._waits[jobs])
        waiting = waiting[rng.random(len(waiting)) < law.bad_weather_share]
        wait, stopped = np.zeros(len(jobs)), self._stopped[jobs]
        wait[waiting] = law.scale_hours * rng.weibull(law.shape, len(waiting))
        stopped[waiting] += wait[waiting] * self._failed[jobs[waiting]]
        return wait, stopped, self._rate * stopped
