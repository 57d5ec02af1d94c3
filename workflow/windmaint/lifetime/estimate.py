"""A lifetime, and how well it is known."""

from dataclasses import dataclass

from windmaint.arrays import Floats
from windmaint.lifetime.weibull import NO_AGEING, Weibull

_FEW_FAILURES = 10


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

    @property
    def cautions(self) -> list[str]:
        """Why a policy from this fit should be doubted."""
        shape, shapes, scales = self.shape, self.shape_interval, self.scale_interval
        found = []
        if shape <= 1:
            found.append(NO_AGEING)
        elif shapes[0] <= 1:
            found.append(
                f"The shape's interval ({shapes[0]:.2f} to {shapes[1]:.2f}) includes 1: the "
                "records do not prove that the part wears out, so preventive replacement may "
                "save nothing."
            )
        if scales[1] > 100 * scales[0]:
            found.append(
                "The records barely fix the scale: its interval spans over a factor of 100."
            )
        if self.failures < _FEW_FAILURES:
            found.append(f"The lifetime rests on only {self.failures} failures.")
        return found


@dataclass(frozen=True)
class Lifetime:
    """A component's stored lifetime. `fit` is None if the config states it."""

    weibull: Weibull
    fit: WeibullFit | None = None
    kaplan_meier_years: Floats | None = None
    kaplan_meier_survival: Floats | None = None
