"""Between a whole lifetime and its two stages: until the defect, and from there to failure."""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import gammaincc

from windmaint.families.condition.wear import Wear
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull

_SHAPES = (0.05, 50.0)


def onset_moments(onset: Weibull, periods_per_year: int) -> tuple[float, float]:
    """Mean (years) and variance of the age at onset, rounded up to a whole period."""
    ages = np.arange(10_001) / periods_per_year
    weights = onset.survival(ages) / periods_per_year
    weights[-1] /= 2  # the sums go on as integrals from here
    beyond = float(onset.cumulative_hazard(ages[-1]))
    mean_beyond = onset.mean_years * gammaincc(1 / onset.shape, beyond)
    square_beyond = _mean_square(onset) * gammaincc(2 / onset.shape, beyond)
    mean = weights.sum() + mean_beyond
    square = 2 * ages @ weights + square_beyond + mean / periods_per_year
    return float(mean), max(float(square - mean**2), 0.0)


def lifetime_moments(onset: Weibull, wear: Wear, periods_per_year: int) -> tuple[float, float]:
    """The mean time to failure in years, and its coefficient of variation."""
    mean, variance = np.add(onset_moments(onset, periods_per_year), wear.moments())
    return float(mean), float(np.sqrt(variance) / mean)


def spread_years(lifetime: Weibull) -> float:
    """The standard deviation."""
    return math.sqrt(max(_mean_square(lifetime) - lifetime.mean_years**2, 0))


def wear_lasting(warning_years: float, scale: float, levels: int, periods_per_year: int) -> Wear:
    """The wear that takes this long on average from defect to failure."""
    if warning_years * periods_per_year <= 1:
        raise InputError(
            f"A warning of {warning_years:g} years is no longer than a period, the least that the "
            "model can give. Lengthen the warning, or shorten the period."
        )

    def years(shape_per_year: float) -> float:
        return Wear(shape_per_year, scale, levels).moments_in_levels(periods_per_year)[0]

    near = (1 / scale + 0.5) / warning_years
    return Wear(_where_falling(years, warning_years, near / 100, near * 1000), scale, levels)


def onset_within(lifetime: Weibull, wear: Wear, periods_per_year: int) -> Weibull:
    """The onset that, followed by `wear`, has the mean and the variance of `lifetime`.

    Where the wear alone takes too long or varies too much, this is the nearest that there is.
    """
    warning, variance = wear.moments_in_levels(periods_per_year)
    period = 1 / periods_per_year
    # A failure is found at the end of its period, in the one-stage models too, so the rounding
    # of the onset stands for that of the lifetime.
    mean = max(lifetime.mean_years - warning, period / 10)
    variation = math.sqrt(max(spread_years(lifetime) ** 2 - variance, 0)) / mean

    def varies(shape: float) -> float:
        return spread_years(unit := Weibull(1, shape)) / unit.mean_years

    shape = _where_falling(varies, variation, *_SHAPES)
    return Weibull(mean / Weibull(1, shape).mean_years, shape)


def _mean_square(lifetime: Weibull) -> float:
    logarithm = 2 * math.log(lifetime.scale_years) + math.lgamma(1 + 2 / lifetime.shape)
    if logarithm > 600:
        raise InputError("The lifetime has practically no finite variance. Check its shape.")
    return math.exp(logarithm)


def _where_falling(
    function: Callable[[float], float], target: float, low: float, high: float
) -> float:
    """Bisection on a logarithmic scale. A target that is out of reach gives the nearer end."""
    for _ in range(50):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if function(middle) > target else (low, middle)
    return middle
