"""What maintenance costs. Money is in k€."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Dates, Floats
from windmaint.files.errors import InputError
from windmaint.wind.periods import COMMON_YEAR, PERIOD_NAMES, group_means, period_of


@dataclass(frozen=True)
class Costs:
    """The defaults are those of Verdegaal (2023).

    A job takes `pm_days` or `cm_days` workable days at the day rate, and the standby rate on
    blocked days between them. The price is one number, or one for each month, week or day.
    """

    day_rate_keur: float = 14.82
    standby_rate_keur: float = 0.0
    pm_days: int = 7
    cm_days: int = 28
    pm_fixed_keur: float = 0.0
    cm_fixed_keur: float = 0.0
    price_eur_mwh: float | Sequence[float] = 60.0
    discount_rate: float = 0.0

    def __post_init__(self) -> None:
        rates = (self.day_rate_keur, self.standby_rate_keur, self.pm_fixed_keur, self.cm_fixed_keur)
        if not all(0 <= rate < np.inf for rate in (*rates, self.discount_rate)):
            raise InputError("Rates, fixed costs and the discount rate must be 0 or more.")
        if not all(isinstance(days, int) and days >= 1 for days in (self.pm_days, self.cm_days)):
            raise InputError("pm_days and cm_days must be whole numbers, 1 or more.")
        if np.size(self.price_eur_mwh) not in (1, *PERIOD_NAMES):
            raise InputError("Give one electricity price, or 12, 52 or 365.")

    def price_on(self, dates: Dates) -> Floats:
        prices = np.array(self.price_eur_mwh, dtype=float, ndmin=1)
        if len(prices) == 1:
            return np.full(len(dates), prices[0])
        return prices[period_of(dates, len(prices))]

    def price_by_period(self, periods_per_year: int) -> Floats:
        return group_means(period_of(COMMON_YEAR, periods_per_year), self.price_on(COMMON_YEAR))


def daily_loss_keur(power_kw: Floats, price_eur_mwh: Floats) -> Floats:
    """The revenue that a day of standstill loses."""
    return power_kw * price_eur_mwh * 24e-6


def seasonal_factors(periods_per_year: int, amplitude: float, phase: float | None = None) -> Floats:
    """1 + amplitude·cos(2πt/N + phase) for t = 1..N. By default the first period is dearest."""
    step = 2 * np.pi / periods_per_year
    shift = -step if phase is None else phase
    return 1 + amplitude * np.cos(step * np.arange(1, periods_per_year + 1) + shift)
