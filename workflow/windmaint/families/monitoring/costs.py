"""What a crack's outcomes cost, how many cracks there are, and both from the shared inputs."""

from dataclasses import dataclass

import numpy as np

from windmaint.assets.costs import Costs, daily_loss_keur
from windmaint.files.limits import require_between, require_positive
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.periods import COMMON_YEAR, PERIOD_DAYS, group_means, period_of
from windmaint.wind.weather import Weather


@dataclass(frozen=True)
class CrackCosts:
    """Only predetermined maintenance pays `empty_visit_keur`; only corrective, the catastrophe."""

    planned_keur: float
    false_alarm_keur: float
    repair_keur: float
    downtime_keur_per_month: float
    empty_visit_keur: float = 0.0
    catastrophe_keur: float = 0.0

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
        return self.years * self.cracks_per_year

    @property
    def months_between_cracks(self) -> float:
        return 12 / self.cracks_per_year


def site_costs(weather: Weather, curve: PowerCurve, costs: Costs) -> dict[str, float]:
    """The fields of `CrackCosts` that a site's production and a scenario's rates can supply.

    Each calendar month counts by its length, so that gaps in one season do not tilt the mean.
    """
    loss = daily_loss_keur(curve.power_kw(weather.hub_speed_ms), costs.price_on(weather.dates))
    by_month = group_means(period_of(weather.dates, 12), loss, 12)
    daily = float(np.nanmean(by_month[period_of(COMMON_YEAR, 12)]))
    preventive = costs.pm_fixed_keur + costs.pm_days * (costs.day_rate_keur + daily)
    return {
        "planned_keur": preventive,
        "false_alarm_keur": preventive,
        "repair_keur": costs.cm_fixed_keur + costs.cm_days * (costs.day_rate_keur + daily),
        "downtime_keur_per_month": PERIOD_DAYS[12] * daily,
    }
