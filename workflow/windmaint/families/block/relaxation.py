"""Bounds on the cost of a set of calendars, and the budget that a search spends on them.

Each period may open a work order with a low and a high age. Between them the order replaces or
keeps as suits it best, so the optimum of this decision process bounds every calendar whose critical
ages lie in those ranges. If low equals high throughout, it is the cost of one calendar.
"""

import math
import time
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from windmaint.arrays import Ints
from windmaint.families.block.calendar import Calendar, Status
from windmaint.families.block.kernels import FIRST_REPLACED, HIGH, LAST_KEPT, LOW, cycle_back
from windmaint.families.block.model import followed_hazards, kernel_arrays, longest_wait
from windmaint.solver.model import AgeModel
from windmaint.wind.chain import state_shares

TOLERANCE = 1e-9
_MOST_CYCLES = 500
_UNDAMPED_CYCLES = 15
_STEPS_PER_CALL = 20_000  # what a call costs beside its states, so that small problems count too


@dataclass
class Budget:
    """A step is one state's value, updated once. Steps repeat exactly; the clock is a backstop."""

    steps: float = math.inf
    seconds: float = math.inf
    started: float = field(default_factory=time.monotonic)

    @property
    def limit_reached(self) -> Status | None:
        if self.steps <= 0:
            return "step limit"
        return "time limit" if time.monotonic() - self.started >= self.seconds else None


class Bounds(NamedTuple):
    low: float
    high: float


def cutoff(cost: float) -> float:
    """Only a cost below this is an improvement."""
    return cost - 10 * TOLERANCE * abs(cost) if math.isfinite(cost) else cost


class Relaxation:
    """Value iteration over whole cycles. Each solve starts from the values of the last."""

    def __init__(self, model: AgeModel, years: int, budget: Budget) -> None:
        self.model, self.budget = model, budget
        self.empty = Calendar(model.periods_per_year, years)
        length, wait = self.empty.length, longest_wait(model)
        hazards = followed_hazards(model, 2 * length + wait, length)
        self._arrays = (*kernel_arrays(model), model.workable, hazards)
        self._wait = wait
        self._values = np.zeros((2, len(model.workable), len(hazards) + 2))
        self._work = np.zeros((2, *self._values.shape))
        self._start = state_shares(model.transitions)[0]
        self._remembered = model.discount_factor**length
        self._yearly = model.periods_per_year / (model.discount_factor ** np.arange(length)).sum()
        self.steps_per_cycle = length * self._values[0].size + _STEPS_PER_CALL

    def no_orders(self) -> Ints:
        return np.zeros((self.empty.length, 4), dtype=np.int64)

    def cost_below(self, calendar: Calendar, ceiling: float) -> float | None:
        """The calendar's cost, if that is below `ceiling`."""
        orders = self.no_orders()
        orders[calendar.blocks, LOW] = orders[calendar.blocks, HIGH] = calendar.critical_ages
        cost = self.bounds(orders, ceiling).high
        return cost if cost < ceiling else None

    def bounds(
        self, orders: Ints, ceiling: float, rough: bool = False, record: bool = False
    ) -> Bounds:
        """Stops once the optimum is known to reach `ceiling`, or if `rough`, to lie well below."""
        values, image, remembered = self._values, self._work[0], self._remembered
        for cycle in range(_MOST_CYCLES):
            if record:
                orders[:, FIRST_REPLACED] = orders[:, HIGH]
                orders[:, LAST_KEPT] = orders[:, LOW] - 1
            rises = cycle_back(values, self._work, *self._arrays, orders, self._wait, record)
            self.budget.steps -= self.steps_per_cycle
            # Whatever the values, the least and the greatest rise enclose a cycle's cost.
            first = (1 - remembered) * self._start @ image[0, :, 1] if remembered < 1 else 0.0
            low, high = (float(self._yearly * (first + remembered * rise)) for rise in rises)
            if cycle >= _UNDAMPED_CYCLES:  # a life that hardly varies makes the values oscillate
                image += values
                image /= 2
            np.subtract(image, image[0, 0, 1], out=values)
            slack = max(TOLERANCE * abs(high), (ceiling - high) / 2 if rough else 0)
            if low >= ceiling or high - low <= slack:
                break
        return Bounds(low, high)
