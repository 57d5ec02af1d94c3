"""A lifetime, and how well it is known."""

from dataclasses import dataclass

from windmaint.arrays import Floats
from windmaint.lifetime.weibull import Weibull


@dataclass(frozen=True)
class WeibullFit:
    """Maximum likelihood, with the scale in the records' time unit.

    Intervals are 95%: by profile likelihood, and Wald's on the log scale. An end that the records
    do not bound is 0 or infinite. `log_covariance` is that of (log shape, log scale).
    """

    shape: float
    scale: float
    time_unit: str | None
    log_likelihood: float
    records: int
    failures: int
    shape_interval: tuple[float, float]
    scale_interval: tuple[float, float]
    shape_wald_interval: tuple[float, float]
    scale_wald_interval: tuple[float, float]
    log_covariance: Floats
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Lifetime:
    """A component's stored lifetime. `fit` is None if the config states it."""

    weibull: Weibull
    fit: WeibullFit | None = None
    kaplan_meier_years: Floats | None = None
    kaplan_meier_survival: Floats | None = None
