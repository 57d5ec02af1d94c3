"""What a crack's outcomes cost, and how many cracks there are."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.costs import annuity_years
from windmaint.files.limits import require_between, require_positive


@dataclass(frozen=True)
class CrackCosts:
    """Each outcome's price in k€, and the effective yearly rate at which money is discounted.

    Only predetermined maintenance pays `empty_visit_keur`, and only corrective the catastrophe.
    """

    planned_keur: float
    false_alarm_keur: float
    repair_keur: float
    downtime_keur_per_month: float
    empty_visit_keur: float = 0.0
    catastrophe_keur: float = 0.0
    discount_rate: float = 0.0

    def __post_init__(self) -> None:
        for what, cost in {
            "planned maintenance": self.planned_keur,
            "a false alarm": self.false_alarm_keur,
            "a repair after failure": self.repair_keur,
            "a month of unnoticed downtime": self.downtime_keur_per_month,
            "a visit that finds no crack": self.empty_visit_keur,
            "a catastrophic failure": self.catastrophe_keur,
        }.items():
            require_between(f"The cost in k€ of {what}", cost)
        require_between("The discount rate", self.discount_rate, high=1)

    def present_value(self, chance: Floats, months: Floats) -> Floats:
        """Of 1 paid at an event, from its chance and its mean `discounted_months` (0 if none)."""
        return np.maximum(chance - monthly_force(self.discount_rate) * months, 0)


@dataclass(frozen=True)
class ServiceLife:
    """The turbine's years in service, and how often a crack starts in them."""

    years: float
    cracks_per_year: float

    def __post_init__(self) -> None:
        require_positive("The service life in years", self.years)
        require_positive("The number of cracks a year", self.cracks_per_year)

    @property
    def cracks(self) -> float:
        """The mean number that start in the service life."""
        return self.years * self.cracks_per_year

    def discounted_cracks(self, discount_rate: float) -> float:
        """The present value of 1 paid at the start of each crack."""
        return annuity_years(discount_rate, self.years) * self.cracks_per_year

    @property
    def months_between_cracks(self) -> float:
        """The mean time from one crack's start to the next."""
        return 12 / self.cracks_per_year


def monthly_force(discount_rate: float) -> float:
    """The continuous rate δ per month, so that 1 paid after t months is worth exp(−δt) now."""
    return float(np.log1p(discount_rate)) / 12


def discounted_months(months: Floats, discount_rate: float) -> Floats:
    """The present value of 1 a month for so long: (1 − exp(−δt)) / δ, or t without discounting."""
    force = monthly_force(discount_rate)
    return -np.expm1(-force * months) / force if force else months
