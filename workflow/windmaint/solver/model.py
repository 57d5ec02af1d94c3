"""The decision process of age replacement, over (period, age, wind state)."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull


@dataclass(frozen=True)
class AgeModel:
    """Costs are in k€ as [period, wind state], and `transitions` is [period, from, to].

    A job costs `preventive_cost` or `corrective_cost` when it starts, and then `job_cost` in each
    period until `pm_periods` or `cm_periods` workable ones have passed. With 0 periods the new part
    runs at once, as in Verdegaal (2023). A failed part costs `waiting_cost` in a blocked period.
    PM is forced at `max_age` periods, in the first workable one. The arrays may span several years.
    """

    periods_per_year: int
    lifetime: Weibull
    max_age: int
    transitions: Floats
    workable: Bools
    preventive_cost: Floats
    corrective_cost: Floats
    waiting_cost: Floats
    job_cost: Floats
    hazard_factor: Floats
    pm_periods: int = 0
    cm_periods: int = 0
    discount_rate: float = 0.0

    def __post_init__(self) -> None:
        if self.max_age < 1:
            raise InputError(f"The maximum age must be 1 period or more, not {self.max_age}.")
        if not self.workable.any():
            raise InputError("No wind state is workable. Raise the work limit.")
        if (self.transitions < 0).any() or np.abs(self.transitions.sum(axis=2) - 1).max() > 1e-6:
            raise InputError("Each row of a wind matrix must hold probabilities that sum to 1.")
        costs = self.preventive_cost + self.corrective_cost + self.waiting_cost + self.job_cost
        if not np.isfinite(costs).all():
            raise InputError("Every cost must be a finite number.")

    @cached_property
    def hazards(self) -> Floats:
        """The chance of failing within a period, at each age up to the maximum."""
        return self.lifetime.hazards(self.periods_per_year, self.max_age)

    @property
    def discount_factor(self) -> float:
        """What a cost one period later is worth today."""
        return float((1 + self.discount_rate) ** (-1 / self.periods_per_year))

    @property
    def job_periods(self) -> int:
        """The workable periods of the longest job."""
        return max(self.pm_periods, self.cm_periods)

    @property
    def state_count(self) -> int:
        return self.preventive_cost.size * (self.max_age + 1 + self.job_periods)

    @property
    def size(self) -> str:
        """The model's size in words, for messages."""
        periods, states = self.preventive_cost.shape
        return (
            f"{self.state_count:,} states ({periods:,} periods, {states} wind states, "
            f"{self.max_age:,} ages)"
        )

    def over_years(self, years: int) -> "AgeModel":
        """The same model on a cycle that repeats this one `years` times."""
        names = ("preventive_cost", "corrective_cost", "waiting_cost", "job_cost", "hazard_factor")
        repeated: dict[str, Any] = {
            n: np.concatenate([getattr(self, n)] * years) for n in (*names, "transitions")
        }
        return replace(self, **repeated)


@dataclass(frozen=True)
class AgeSolution:
    """The least yearly cost, proved to lie within `bounds`. If discounted, it is an annuity.

    `critical_age[period, wind state]` is in periods; infinite where PM never starts.
    `year_start_values[row, wind state]` are the first period's relative values: the rows are ages
    0..max_age, then failed, then jobs with 1, 2, ... periods to go.
    """

    cost_per_year: float
    bounds: tuple[float, float]
    critical_age: Floats
    year_start_values: Floats | None = None

    @property
    def relative_gap(self) -> float:
        """The distance between the bounds, as a share of the cost."""
        return (self.bounds[1] - self.bounds[0]) / max(abs(self.cost_per_year), 1e-300)


def instant_model(
    lifetime: Weibull,
    max_age: int,
    preventive_cost: Floats,
    corrective_cost: Floats,
    waiting_cost: Floats | None = None,
    transitions: Floats | None = None,
    workable: Bools | None = None,
) -> AgeModel:
    """w-ARP from one year's costs as [period, state], or p-ARP from costs as [period]."""
    periods = len(preventive_cost)
    preventive = np.array(preventive_cost, dtype=float).reshape(periods, -1)
    return AgeModel(
        periods_per_year=periods,
        lifetime=lifetime,
        max_age=max_age,
        transitions=np.ones((periods, 1, 1)) if transitions is None else transitions,
        workable=np.ones(preventive.shape[1], dtype=bool) if workable is None else workable,
        preventive_cost=preventive,
        corrective_cost=np.array(corrective_cost, dtype=float).reshape(periods, -1),
        waiting_cost=np.zeros_like(preventive) if waiting_cost is None else waiting_cost,
        job_cost=np.zeros_like(preventive),
        hazard_factor=np.ones_like(preventive),
    )
