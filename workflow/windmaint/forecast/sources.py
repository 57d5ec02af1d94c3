"""Where a replay's forecasts come from: the real weather, a simulation, or an archive."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.forecast.archive import Archive
from windmaint.forecast.season import daily_values, fit_season
from windmaint.forecast.skill import Skill
from windmaint.wind.weather import Weather

_OLDEST_ISSUE_DAYS = 6
_WARM_UP = 12
MOST_LEADS = 16


@dataclass(frozen=True)
class Issues:
    """The latest forecast on each day, as `values[day, lead, variable]`; NaN where it gives none.

    It was issued `age_days` earlier, and its leads count from then. The variables are hub wind
    and, under a wave limit, waves. `archived` marks the forecasts that were really issued.
    """

    values: Floats
    age_days: Ints
    archived: Bools

    def mean_wind_ms(self, days: int) -> Floats:
        """The mean forecast wind from each day on, over those of so many days that are given."""
        ahead = np.arange(self.values.shape[1]) - self.age_days[:, None]
        taken = (ahead >= 0) & (ahead < days) & ~np.isnan(self.values[..., 0])
        total, count = np.where(taken, self.values[..., 0], 0).sum(axis=1), taken.sum(axis=1)
        return np.divide(total, count, out=np.full(len(total), np.nan), where=count > 0)


class ForecastSource(Protocol):
    """Gives the forecasts that a planner would have held on the days of a loop of weather."""

    def issued(self, weather: Weather) -> Issues: ...


@dataclass(frozen=True)
class ExactForecasts:
    """The real weather of each day and of `horizon_days` more."""

    horizon_days: int

    def issued(self, weather: Weather) -> Issues:
        count = len(weather.dates)
        values = daily_values(weather)[valid_days(count, self.horizon_days + 1)]
        return Issues(values, np.zeros(count, dtype=int), np.zeros(count, dtype=bool))


@dataclass(frozen=True)
class SimulatedForecasts:
    """Drawn from the real weather with this skill. A seed always gives the same forecasts."""

    skill: Skill
    seed: int = 0

    def issued(self, weather: Weather) -> Issues:
        skill, season = self.skill, fit_season(weather)
        exact = ExactForecasts(len(skill.slope) - 1).issued(weather)
        count, leads, variables = exact.values.shape
        mean = season.mean_on(weather.dates)[valid_days(count, leads)]
        bias, slope, noise = (a[:, :variables] for a in (skill.bias, skill.slope, skill.noise))
        roots = mean + bias + slope * (np.sqrt(exact.values) - mean)
        roots += noise * season.spread * self._errors(count, leads, variables)
        return Issues(np.maximum(roots, 0) ** 2, exact.age_days, exact.archived)

    def _errors(self, count: int, leads: int, variables: int) -> Floats:
        """Standard normal, as a Markov field over the day of issue and the valid day.

        Filtering along each of the two in turn gives both correlations.
        """
        along, across = self.skill.lead_correlation, self.skill.issue_correlation
        errors = np.random.default_rng(self.seed).standard_normal(
            (leads + _WARM_UP, count, variables)
        )
        for lead in range(1, len(errors)):
            errors[lead] = along * errors[lead - 1] + np.sqrt(1 - along**2) * errors[lead]
        for lead in reversed(range(len(errors) - 1)):
            day_before = np.roll(errors[lead + 1], 1, axis=0)
            errors[lead] = across * day_before + np.sqrt(1 - across**2) * errors[lead]
        return errors[:leads].swapaxes(0, 1)


@dataclass(frozen=True)
class ArchivedForecasts:
    """An archive's issues, with `hub_factor` taking their wind to the hub.

    A day without an issue of its own uses the latest of the week before. Days before `first_day`,
    and days that the archive does not reach, take the forecasts of `otherwise`.
    """

    archive: Archive
    hub_factor: float
    first_day: np.datetime64 | None = None
    otherwise: ForecastSource | None = None

    def issued(self, weather: Weather) -> Issues:
        archive, dates = self.archive, weather.dates
        latest = np.searchsorted(archive.issued, dates, side="right") - 1
        age = (dates - archive.issued[latest]).astype(int)
        held = (latest >= 0) & (age <= _OLDEST_ISSUE_DAYS)
        if self.first_day is not None:
            held &= dates >= self.first_day
        variables = [self.hub_factor * archive.speed_ms]
        if weather.wave_m is not None:
            variables.append(np.nan * variables[0] if archive.wave_m is None else archive.wave_m)
        values = np.stack(variables, axis=-1)[latest, :MOST_LEADS]
        others = self.otherwise.issued(weather).values if self.otherwise else np.nan
        return Issues(np.where(held[:, None, None], values, others), age * held, held)


def valid_days(count: int, leads: int) -> Ints:
    """[day, lead]: the day of a loop that each day's forecast is for."""
    return (np.arange(count)[:, None] + np.arange(leads)) % count
