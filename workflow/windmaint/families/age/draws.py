"""What a policy costs when its inputs are other than estimated."""

from dataclasses import dataclass

from windmaint.arrays import Floats
from windmaint.lifetime.weibull import Weibull


@dataclass(frozen=True)
class Outcome:
    """Yearly costs in k€ of the best policy for these inputs, and of following the chosen one.

    `calm_ages_days` are the best policy's critical ages in the calmest state, in each mid-month.
    """

    label: str
    lifetime: Weibull
    optimal_keur: float
    following_keur: float
    calm_ages_days: Floats


@dataclass(frozen=True)
class Outcomes:
    """One batch of draws, as a step stores it."""

    outcomes: tuple[Outcome, ...]
