"""The Weibull lifetime, and its hazard per period."""

import math
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError

NO_AGEING = (
    "The shape is at or below 1: an old part fails no more often than a new one, so preventive "
    "replacement never pays. Run to failure."
)


@dataclass(frozen=True)
class Weibull:
    """Survival to age x is exp(−(x / scale_years) ** shape)."""

    scale_years: float
    shape: float

    def __post_init__(self) -> None:
        if not (0 < self.scale_years < math.inf and 0 < self.shape < math.inf):
            raise InputError(
                f"A lifetime needs a scale and a shape above 0, not {self.scale_years:g} years "
                f"and {self.shape:g}."
            )

    @property
    def mean_years(self) -> float:
        """The mean time to failure: scale × Γ(1 + 1/shape)."""
        return self.scale_years * math.exp(min(math.lgamma(1 + 1 / self.shape), 600))

    def cumulative_hazard(self, age_years: Floats | float) -> Floats:
        """H(t) = (t / scale)^shape."""
        with np.errstate(over="ignore"):
            return np.minimum(
                (np.asarray(age_years, float) / self.scale_years) ** self.shape, 1e300
            )

    def survival(self, age_years: Floats | float) -> Floats:
        """The chance of reaching that age without failure: exp(−H(t))."""
        return np.exp(-self.cumulative_hazard(age_years))

    def age_surviving(self, share: float) -> float:
        """The age in years that this share of components reaches."""
        return self.scale_years * math.exp(min(math.log(-math.log(share)) / self.shape, 600))

    def oldest_age(
        self, survival: float, hazard_factor: float, periods_per_year: int, most_years: float
    ) -> int:
        """The age in periods to follow a part to: only the share `survival` would reach it."""
        years = self.age_surviving(max(survival ** (1 / max(hazard_factor, 1e-3)), 1e-300))
        return math.ceil(min(years, most_years) * periods_per_year) + 1

    def hazards(self, periods_per_year: int, max_age: int) -> Floats:
        """For ages 0..max_age in periods, the chance of failing before the next: h(age + 1)."""
        total = self.cumulative_hazard(np.arange(max_age + 2) / periods_per_year)
        return np.where(total[1:] < 1e300, -np.expm1(-np.diff(total)), 1.0)

    def open_hazards(self, periods_per_year: int, max_age: int) -> Floats:
        """Like `hazards`, but the last stands for all higher ages, keeping their mean life."""
        hazards = self.hazards(periods_per_year, max_age)
        reached = float(self.cumulative_hazard(max_age / periods_per_year))
        if reached < 500:
            from scipy.special import gammaincc

            years_left = self.mean_years * gammaincc(1 / self.shape, reached) * math.exp(reached)
            hazards[-1] = min(1 / (years_left * periods_per_year + 0.5), 1)
        return hazards
