"""The inputs that every policy family shares."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.costs import Costs, daily_loss_keur
from windmaint.assets.walk import RecordedDays, recorded_days
from windmaint.files.errors import InputError
from windmaint.files.values import NonNegative
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.weather import Weather


@dataclass(frozen=True)
class WindWear:
    """The hazard is multiplied by a factor that is interpolated in the day's hub wind."""

    speeds_ms: tuple[NonNegative, ...] = (0.0,)
    """Rising hub speeds."""
    factors: tuple[NonNegative, ...] = (1.0,)
    """The hazard's factor at each; straight lines between them, level beyond."""

    def __post_init__(self) -> None:
        rising = all(low <= high for low, high in pairwise(self.speeds_ms))
        if not (rising and 0 < len(self.speeds_ms) == len(self.factors) and max(self.factors) > 0):
            raise InputError("give rising speeds_ms, and one factor for each, not all 0.")

    def factor(self, hub_speed_ms: Floats) -> Floats:
        """What the hazard is multiplied by at these speeds."""
        return np.interp(hub_speed_ms, self.speeds_ms, self.factors)


@dataclass(frozen=True)
class Case:
    """One component of one turbine at one site: all that a policy family is given.

    - `weather`: the site's daily wind at the hub, with the limits for work.
    - `curve`: the turbine's power curve, which prices a standstill.
    - `lifetime`: the component's Weibull lifetime.
    - `costs`: its jobs, the vessel's rates, the electricity price and the discount rate.
    - `wear`: how the hazard depends on the wind. By default it does not.
    - `horizon_years`: the turbine's service life, for the families that plan to its end. Without
      it, each takes its paper's.

    Daily values are NaN on days without a measurement.
    """

    weather: Weather
    curve: PowerCurve
    lifetime: Weibull
    costs: Costs = field(default_factory=Costs)
    wear: WindWear = field(default_factory=WindWear)
    horizon_years: float | None = None

    @property
    def power_kw(self) -> Floats:
        """The turbine's mean power on each day."""
        return self.curve.power_kw(self.weather.hub_speed_ms)

    @property
    def loss_keur(self) -> Floats:
        """What a standstill loses on each day."""
        return daily_loss_keur(self.power_kw, self.costs.price_on(self.weather.dates))

    @property
    def hazard_factor(self) -> Floats:
        """What each day's wind multiplies the hazard by."""
        return self.wear.factor(self.weather.hub_speed_ms)

    @property
    def recorded_days(self) -> RecordedDays:
        """The days for a job to walk through."""
        return recorded_days(self.weather, self.loss_keur)
