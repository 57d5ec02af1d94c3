"""A blade and a pitch system as a planner states them, and their models at a site."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.inspection.dependence import Dependence
from windmaint.families.inspection.modes import Mode, mode_like, three_stages
from windmaint.families.inspection.site import SiteWeather, site_weather
from windmaint.families.inspection.visits import BladeVisits, PitchVisits
from windmaint.families.inspection.waits import StatedWeather, WaitLaw
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.weather import Weather


@dataclass(frozen=True)
class Blade:
    intervals_years: tuple[float, ...]
    cracks_per_year: float
    crack_to_failure_years: float
    speed_up: float
    shocks_per_year: float
    visits: BladeVisits

    def modes(self) -> tuple[Mode, ...]:
        growth = three_stages(1 / self.crack_to_failure_years, self.speed_up)
        return (Mode("crack", (self.cracks_per_year, *growth), self.shocks_per_year),)


@dataclass(frozen=True)
class PitchMode:
    """It has its own rates, or else takes after the lifetime of `component`."""

    name: str
    wear_outs_per_year: float | None
    component: str | None
    speed_up: float
    shocks_per_year: float

    def mode(self, lifetimes: Mapping[str, Weibull]) -> Mode:
        if self.component:
            return mode_like(self.name, lifetimes[self.component], self.speed_up)
        stages = three_stages(self.wear_outs_per_year or 0.0, self.speed_up)
        return Mode(self.name, stages, self.shocks_per_year)


@dataclass(frozen=True)
class Pitch:
    intervals_years: tuple[float, ...]
    modes: tuple[PitchMode, ...]
    dependence: Dependence
    visits: PitchVisits
    waits: str
    shift_hours: float
    stated_waits: WaitLaw
    downtime_keur_per_hour: float | None

    def weather(self, days: Weather, daily_loss_keur: Floats) -> StatedWeather | SiteWeather:
        hourly = daily_loss_keur / 24
        if self.downtime_keur_per_hour is not None:
            hourly = np.full(len(hourly), self.downtime_keur_per_hour)
        if self.waits == "site":
            return site_weather(days, hourly, self.shift_hours)
        return StatedWeather(self.stated_waits, float(np.nanmean(hourly)))


@dataclass(frozen=True)
class Request:
    """What to plan, and how."""

    horizon_years: float
    ending: str
    commissioning_month: int
    solver: str
    simulated_lifetimes: int
    seed: int
    studies: bool
    pitch: Pitch | None
    blade: Blade | None
