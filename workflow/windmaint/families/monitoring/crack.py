"""A crack that grows at a random rate, and the time at which it fails."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from windmaint.arrays import Floats
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between, require_positive


def normal_density(score: Floats) -> Floats:
    """The standard normal density."""
    return np.exp(-0.5 * np.clip(score, -40, 40) ** 2) / math.sqrt(2 * math.pi)


@dataclass(frozen=True)
class Crack:
    """After t months the size is rate · t ** exponent; the part fails at `threshold_cm`.

    The rate is drawn once for each crack, from a normal law cut off at 0. Its mean and standard
    deviation are those before the cut, in cm per month ** exponent.
    """

    threshold_cm: float
    rate_mean: float
    rate_deviation: float
    exponent: float = 1.0

    def __post_init__(self) -> None:
        require_positive("The crack size at failure", self.threshold_cm)
        require_between("The growth rate's standard deviation", self.rate_deviation, low=1e-30)
        require_between("The mean growth rate", self.rate_mean, low=-5 * self.rate_deviation)
        require_between("The growth exponent", self.exponent, low=0.05, high=20)

    def failure_probability(self, months: Floats | float) -> Floats:
        """The chance of failing within this time of the crack's start."""
        return ndtr(self._score(self._fatal_rate(months))) / self._growing_share

    def failure_density(self, months: Floats | float) -> Floats:
        """Per month. Its tail is so heavy that the mean is infinite for an exponent from 1 up."""
        rate = self._fatal_rate(months)
        density = normal_density(self._score(rate)) / (self.rate_deviation * self._growing_share)
        return density * self.exponent * rate / np.maximum(months, 1e-30)

    def months_until_failed(self, share: Floats | float) -> Floats:
        """The time by which this share of cracks has failed."""
        if not np.all((np.asarray(share) > 0) & (np.asarray(share) < 1)):
            raise InputError(f"The share of failed cracks is {share}. Give one between 0 and 1.")
        return self.months_to_reach(self.threshold_cm, self.rate_exceeded_by(share))

    @property
    def typical_failure_months(self) -> Floats:
        """Times across the bulk and both tails of the failure time, however narrow it is."""
        return self.months_until_failed(ndtr(np.linspace(-5, 5, 21)))

    def rate_exceeded_by(self, share: Floats | float) -> Floats:
        """The growth rate that this share of cracks exceeds."""
        rate = self.rate_mean - self.rate_deviation * ndtri(share * self._growing_share)
        return np.maximum(rate, 1e-200)

    def months_to_reach(self, size_cm: Floats | float, rate: Floats) -> Floats:
        """The time that a crack with this growth rate takes to reach a size."""
        with np.errstate(over="ignore"):
            return (size_cm / rate) ** (1 / self.exponent)

    @property
    def _growing_share(self) -> float:
        return float(ndtr(self.rate_mean / self.rate_deviation))

    def _score(self, rate: Floats) -> Floats:
        return (self.rate_mean - rate) / self.rate_deviation

    def _fatal_rate(self, months: Floats | float) -> Floats:
        require_between("The time since the crack started", months, high=np.inf)
        with np.errstate(over="ignore"):
            return self.threshold_cm / np.maximum(
                np.asarray(months, float) ** self.exponent, 1e-200
            )
