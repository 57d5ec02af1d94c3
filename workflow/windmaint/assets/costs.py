"""What maintenance costs. Money is in k€."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field

from windmaint.arrays import Dates, Floats
from windmaint.assets.jobs import Job, Vessel
from windmaint.files.errors import InputError
from windmaint.files.values import Count, NonNegative, Number, check_fields
from windmaint.wind.periods import COMMON_YEAR, PERIOD_NAMES, group_means, period_of

WorkDays = Annotated[Count, Field(le=365)]


@dataclass(frozen=True)
class Costs:
    """The defaults are those of Verdegaal (2023).

    A job takes `pm_days` or `cm_days` workable days at the day rate, and the standby rate on
    blocked days between them. The price is one number, or one for each month, week or day.
    """

    day_rate_keur: NonNegative = 14.82
    """Crew and vessel, for a day of work."""
    standby_rate_keur: NonNegative = 0.0
    """For a blocked day inside a job."""
    pm_days: WorkDays = 7
    """Workable days that a preventive replacement takes."""
    cm_days: WorkDays = 28
    """Workable days that a replacement after failure takes."""
    pm_fixed_keur: NonNegative = 0.0
    """Parts and mobilisation for a preventive replacement."""
    cm_fixed_keur: NonNegative = 0.0
    """Parts and mobilisation after a failure."""
    price_eur_mwh: float | Sequence[float] = 60.0
    """One price, or one for each month, week or day of the year."""
    discount_rate: Annotated[Number, Field(ge=0, lt=1)] = 0.0
    """Effective, per year: 0.05 is 5%. Optima are then equivalent annual costs."""

    def __post_init__(self) -> None:
        check_fields(self)
        if np.size(self.price_eur_mwh) not in (1, *PERIOD_NAMES):
            raise InputError(
                f"Give one electricity price, or 12, 52 or 365, not {np.size(self.price_eur_mwh)}."
            )

    @property
    def vessel(self) -> Vessel:
        """The vessel that these rates hire."""
        return Vessel(self.day_rate_keur, self.standby_rate_keur)

    @property
    def preventive(self) -> Job:
        """The replacement of a working part (PM)."""
        return Job(self.pm_days, self.pm_fixed_keur)

    @property
    def corrective(self) -> Job:
        """The replacement of a failed part (CM)."""
        return Job(self.cm_days, self.cm_fixed_keur)

    def price_on(self, dates: Dates) -> Floats:
        """The electricity price in €/MWh on each date."""
        prices = np.array(self.price_eur_mwh, dtype=float, ndmin=1)
        if len(prices) == 1:
            return np.full(len(dates), prices[0])
        return prices[period_of(dates, len(prices))]

    def price_by_period(self, periods_per_year: int) -> Floats:
        """The mean electricity price in €/MWh in each month, week or day of the year."""
        return group_means(period_of(COMMON_YEAR, periods_per_year), self.price_on(COMMON_YEAR))


def daily_loss_keur(power_kw: Floats, price_eur_mwh: Floats) -> Floats:
    """The revenue that a day of standstill loses."""
    return power_kw * price_eur_mwh * 24e-6


def seasonal_factors(periods_per_year: int, amplitude: float, phase: float | None = None) -> Floats:
    """1 + amplitude·cos(2πt/N + phase) for t = 1..N. By default the first period is dearest."""
    step = 2 * np.pi / periods_per_year
    shift = -step if phase is None else phase
    return 1 + amplitude * np.cos(step * np.arange(1, periods_per_year + 1) + shift)


def annuity_years(discount_rate: float, years: float) -> float:
    """The present value of 1 a year, paid evenly. A present cost over this is its annual equal."""
    force = np.log1p(discount_rate)
    return float(-np.expm1(-force * years) / force) if force else years
