"""The inputs that every policy family shares."""

from dataclasses import dataclass, field

import numpy as np

from windmaint.arrays import Floats
from windmaint.lifetime.weibull import Weibull
from windmaint.policies.costs import Costs, daily_loss_keur
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.weather import Weather


@dataclass(frozen=True)
class WindWear:
    """The hazard is multiplied by a factor that is interpolated in the day's hub wind."""

    speeds_ms: tuple[float, ...] = (0.0,)
    factors: tuple[float, ...] = (1.0,)

    def factor(self, hub_speed_ms: Floats) -> Floats:
        return np.interp(hub_speed_ms, self.speeds_ms, self.factors)


@dataclass(frozen=True)
class Case:
    """One component of one turbine at one site. Daily values are NaN on days left out."""

    weather: Weather
    curve: PowerCurve
    lifetime: Weibull
    costs: Costs = field(default_factory=Costs)
    wear: WindWear = field(default_factory=WindWear)

    @property
    def power_kw(self) -> Floats:
        return self.curve.power_kw(self.weather.hub_speed_ms)

    @property
    def loss_keur(self) -> Floats:
        """What a standstill loses on each day."""
        return daily_loss_keur(self.power_kw, self.costs.price_on(self.weather.dates))

    @property
    def hazard_factor(self) -> Floats:
        return self.wear.factor(self.weather.hub_speed_ms)
