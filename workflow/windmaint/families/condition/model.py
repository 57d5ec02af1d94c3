"""The two-stage model, its policies, and what they cost."""

from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.condition.wear import Wear
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull


@dataclass(frozen=True)
class ConditionModel:
    """A defect appears at the age `onset`, is detected then or never, and grows by `wear`.

    A part is quiet while it works and no defect has been detected. The costs have one entry for
    each period of the year. PM is forced at the age `max_age`, in periods, and on a detected
    defect from `forced_level` on. Elsewhere `acts_on_age` says if quiet parts may be replaced.
    """

    onset: Weibull
    wear: Wear
    detection_probability: float
    preventive_cost: Floats
    corrective_cost: Floats
    acts_on_age: bool = True
    max_age: int | None = None
    forced_level: int | None = None
    discount_rate: float = 0.0

    def __post_init__(self) -> None:
        if not 0 <= self.detection_probability <= 1:
            raise InputError(
                f"The detection probability is {self.detection_probability:g}. Give 0 to 1."
            )
        shape = np.shape(self.preventive_cost)
        if len(shape) != 1 or not shape[0] or shape != np.shape(self.corrective_cost):
            raise InputError("Give one preventive and one corrective cost for each period.")
        costs = np.array([self.preventive_cost, self.corrective_cost])
        if not (np.isfinite(costs) & (costs >= 0)).all():
            raise InputError(
                "A replacement must cost a finite amount, 0 or more, in every period. "
                "Check the costs and their seasonal swing."
            )
        if self.max_age is not None and self.max_age < 1:
            raise InputError(f"The maximum age must be 1 period or more, not {self.max_age}.")
        if self.forced_level is not None and self.forced_level < 1:
            raise InputError(f"The forced level must be 1 or more, not {self.forced_level}.")
        if not 0 <= self.discount_rate < 1:
            raise InputError(f"The discount rate is {self.discount_rate:g}. Give 0 to below 1.")

    @property
    def periods_per_year(self) -> int:
        return len(self.preventive_cost)

    @property
    def discount_factor(self) -> float:
        return float((1 + self.discount_rate) ** (-1 / self.periods_per_year))

    def without_detection(self) -> "ConditionModel":
        """Its optimum is ARP."""
        return replace(self, detection_probability=0.0)

    def without_age_limit(self) -> "ConditionModel":
        """Its optimum is CRP; without detection too, it is corrective maintenance only."""
        return replace(self, acts_on_age=False)

    def at_mean_costs(self, factors: Floats | float = 1.0) -> "ConditionModel":
        """Each cost becomes its yearly mean, times each period's factor."""
        by_period = np.ones(self.periods_per_year) * factors
        return replace(
            self,
            preventive_cost=self.preventive_cost.mean() * by_period,
            corrective_cost=self.corrective_cost.mean() * by_period,
        )


@dataclass(frozen=True)
class Thresholds:
    """One of each for every period of the year; inf is never.

    Replace a quiet part from `critical_age` periods on, and a part with a detected defect from
    `critical_level` on, whatever its age.
    """

    critical_age: Floats
    critical_level: Floats


@dataclass(frozen=True)
class Outcome:
    """A policy's long-run figures. If discounted, the cost is an annuity; the counts never are."""

    thresholds: Thresholds
    cost_per_year: float
    age_pms_per_year: float
    defect_pms_per_year: float
    failures_per_year: float

    @property
    def age_pm_percent(self) -> float | None:
        """The share of all PM that is done on quiet parts."""
        pms = self.age_pms_per_year + self.defect_pms_per_year
        return 100 * self.age_pms_per_year / pms if pms > 0 else None


def percent_above(cost: float, reference: float) -> float:
    return 100 * (cost / reference - 1) if reference > 0 else 0.0
