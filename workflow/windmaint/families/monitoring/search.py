"""The cheapest interval in a bounded range, for a cost that may have several dips."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between

MOST_MONTHS = 1e6
_SCAN_POINTS, _ZOOM_POINTS, _ZOOMS, _DIPS = 128, 11, 8, 3
_MOST_STEPS = 100_000
# Costs this close are equal but for rounding.
_TIE = 1e-10

CostOf = Callable[[Floats], Floats]


def require_interval(months: Floats | float, what: str = "The interval in months") -> None:
    """Raise `InputError` for an interval that the integrals cannot handle."""
    require_between(what, months, low=1e-6, high=MOST_MONTHS)


@dataclass(frozen=True)
class IntervalRange:
    """With a step, only the shortest interval plus whole steps; without, any in the range."""

    shortest_months: float = 1.0
    longest_months: float = 60.0
    step_months: float | None = None

    def __post_init__(self) -> None:
        require_interval(self.shortest_months, "The shortest interval in months")
        require_interval(self.longest_months, "The longest interval in months")
        span = self.longest_months - self.shortest_months
        if span < 0:
            raise InputError(
                f"The shortest interval, {self.shortest_months:g} months, is above the longest, "
                f"{self.longest_months:g}. Swap them."
            )
        if self.step_months is not None:
            require_interval(self.step_months, "The step between intervals in months")
            if span / self.step_months > _MOST_STEPS:
                raise InputError(
                    f"A step of {self.step_months:g} months gives over {_MOST_STEPS:,} intervals. "
                    "Take a larger step, or none to search the whole range."
                )

    def scan(self, landmarks: Floats) -> Floats:
        """The intervals to try first, in months. Without a step they include `landmarks`."""
        low, high, step = self.shortest_months, self.longest_months, self.step_months
        if step is None:
            return np.union1d(np.geomspace(low, high, _SCAN_POINTS), landmarks.clip(low, high))
        return np.minimum(low + step * np.arange(math.floor((high - low) / step + 1e-9) + 1), high)


@dataclass(frozen=True)
class Optimum:
    """`boundary` names the end of the range that it lies on: a wider range may hold a better."""

    interval_months: float
    cost: float
    boundary: Literal["shortest", "longest"] | None


def minimise(cost_of: CostOf, intervals: IntervalRange, landmarks: Floats) -> Optimum:
    """Scan the range, then close in on its lowest dips. An end of the range wins a tie.

    `landmarks` are intervals near which the cost may turn too sharply for an even scan.
    """
    months = intervals.scan(landmarks)
    costs = cost_of(months)
    best = Optimum(float(months[costs.argmin()]), float(costs.min()), None)
    if intervals.step_months is None:
        padded = np.pad(costs, 1, constant_values=np.inf)
        dips = np.flatnonzero((costs <= padded[:-2]) & (costs <= padded[2:]))
        for dip in dips[np.argsort(costs[dips])[:_DIPS]]:
            refined = _zoom(cost_of, *_around(months, dip))
            best = min(best, refined, key=lambda optimum: optimum.cost)
    if costs[-1] <= best.cost * (1 + _TIE):
        return Optimum(float(months[-1]), float(costs[-1]), "longest")
    if costs[0] <= best.cost * (1 + _TIE):
        return Optimum(float(months[0]), float(costs[0]), "shortest")
    return best


def _around(months: Floats, index: int) -> tuple[float, float]:
    return months[max(index - 1, 0)], months[min(index + 1, len(months) - 1)]


def _zoom(cost_of: CostOf, low: float, high: float) -> Optimum:
    for _ in range(_ZOOMS):
        months = np.linspace(low, high, _ZOOM_POINTS)
        costs = cost_of(months)
        low, high = _around(months, int(costs.argmin()))
    return Optimum(float(months[costs.argmin()]), float(costs.min()), None)
