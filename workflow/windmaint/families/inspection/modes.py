"""A failure mode: stages of wear, and shocks that skip them."""

import math
from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.inspection.settings import Blade
from windmaint.files.limits import require_between
from windmaint.lifetime.weibull import Weibull

_FASTEST_PER_YEAR = 1e6


@dataclass(frozen=True)
class Mode:
    """A failure mode. State i wears to i + 1 at `wear_per_year[i]`; the last step is a failure."""

    name: str
    wear_per_year: tuple[float, ...]
    shocks_per_year: float = 0.0

    def __post_init__(self) -> None:
        what = f"rate a year of {self.name}"
        require_between(f"A wear {what}", *self.wear_per_year, high=_FASTEST_PER_YEAR)
        require_between(f"The shock {what}", self.shocks_per_year, high=_FASTEST_PER_YEAR)

    @property
    def failed(self) -> int:
        """The number of the failed state."""
        return len(self.wear_per_year)

    @property
    def leaving_per_year(self) -> Floats:
        """The rate of leaving each working state, by wear or by a shock."""
        return np.array(self.wear_per_year) + self.shocks_per_year

    def life_moments(self) -> tuple[float, float]:
        """The mean and the mean square of the years from new to failed, if left alone."""
        mean = square = 0.0
        for wear, leaving in zip(
            self.wear_per_year[::-1], self.leaving_per_year[::-1], strict=True
        ):
            mean = (1 + wear * mean) / leaving
            square = (2 * mean + wear * square) / leaving
        return mean, square

    def wearing_faster(self, factor: float) -> "Mode":
        """The same mode with its wear rates, but not its shocks, multiplied by `factor`."""
        return replace(self, wear_per_year=tuple(factor * rate for rate in self.wear_per_year))

    def with_speed_up(self, speed_up: float) -> "Mode":
        """The last three stages take as long as before, but are shared out differently."""
        stages = self.wear_per_year[-3:]
        wear_outs = 1 / sum(1 / rate for rate in stages) if all(stages) else 0.0
        rates = self.wear_per_year[:-3] + three_stages(wear_outs, speed_up)
        return replace(self, wear_per_year=rates)


def three_stages(wear_outs_per_year: float, speed_up: float) -> tuple[float, ...]:
    """Rates (λ, kλ, k²λ) for k = `speed_up`, whose stages last 1 / `wear_outs_per_year` in all."""
    require_between("The rate of wearing out, a year,", wear_outs_per_year, high=1e4)
    require_between("The speed-up from one stage to the next", speed_up, low=1e-3, high=1e3)
    first = wear_outs_per_year * (1 + 1 / speed_up + 1 / speed_up**2)
    return first, first * speed_up, first * speed_up**2


def crack_mode(blade: Blade) -> Mode:
    """A sound blade waits for a crack, which then grows through three stages."""
    growth = three_stages(1 / blade.crack_to_failure_years, blade.speed_up)
    return Mode("crack", (blade.cracks_per_year, *growth), blade.shocks_per_year)


def mode_like(name: str, lifetime: Weibull, speed_up: float) -> Mode:
    """Three stages and shocks with the Weibull's mean and, as far as they can, its spread.

    Shocks supply whatever spread the stages lack. At a shape of 1 or less they supply all of it,
    so there is no wear for an inspection to find.
    """
    from scipy.optimize import brentq

    def mixed(shock_share: float) -> Mode:
        return Mode(name, three_stages(1 - shock_share, speed_up), shock_share)

    def excess_spread(shock_share: float) -> float:
        mean, square = mixed(shock_share).life_moments()
        wanted = math.lgamma(1 + 2 / lifetime.shape) - 2 * math.lgamma(1 + 1 / lifetime.shape)
        return math.log(square / mean**2) - wanted

    if lifetime.shape <= 1 or excess_spread(1) <= 0:
        share = 1.0
    else:
        share = 0.0 if excess_spread(0) >= 0 else brentq(excess_spread, 0, 1)
    pace = float(mixed(share).life_moments()[0] / lifetime.mean_years)
    return replace(mixed(share).wearing_faster(pace), shocks_per_year=share * pace)
