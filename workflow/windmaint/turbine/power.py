"""Mean power by season and by wind state."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.limits import require_choice
from windmaint.files.values import NonNegative, Number
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.periods import circular_distance, group_means, harmonics, period_of
from windmaint.wind.states import UNKNOWN, WindStates, period_weather
from windmaint.wind.weather import Weather

BASES = ("observed", "range", "constant")
_SEASON_HALF_WIDTH_DAYS = 30


@dataclass(frozen=True)
class Cosine:
    """mean + amplitude·cos(2πt/N + phase), for periods t = 1..N."""

    mean_kw: NonNegative
    """The yearly mean."""
    amplitude_kw: NonNegative
    """Of cos(2πt/N + phase), for periods t = 1..N."""
    phase: Number
    """In radians."""

    def by_period(self, periods_per_year: int) -> Floats:
        """mean + amplitude·cos(2πt/N + phase) in kW, for the periods t = 1..N."""
        angle = 2 * np.pi * np.arange(1, periods_per_year + 1) / periods_per_year
        return self.mean_kw + self.amplitude_kw * np.cos(angle + self.phase)


def period_powers(
    weather: Weather, curve: PowerCurve, periods_per_year: int, calmest_day: bool = False
) -> Floats:
    """The mean power of each period of the year, or of its calmest day, over all years."""
    if not calmest_day:
        periods = period_of(weather.dates, periods_per_year)
        return group_means(periods, curve.power_kw(weather.hub_speed_ms), periods_per_year)
    spans = period_weather(weather, periods_per_year)
    calmest = np.full(len(spans.period), np.nan)
    np.fmin.at(calmest, spans.of_day, weather.hub_speed_ms)
    return group_means(spans.period, curve.power_kw(calmest), periods_per_year)


def fit_cosine(powers_kw: Floats) -> Cosine:
    """Least squares over the periods that have a value."""
    known = ~np.isnan(powers_kw)
    mean, cosine, sine = np.linalg.lstsq(harmonics(len(known), 1)[known], powers_kw[known])[0]
    return Cosine(float(mean), float(np.hypot(cosine, sine)), float(np.arctan2(-sine, cosine)))


def state_powers(weather: Weather, curve: PowerCurve, states: WindStates, basis: str) -> Floats:
    """Mean power in kW as [period, state].

    `observed` averages the days that fell in the state, `range` the curve over the state's range
    of speeds, and `constant` all days. Only `observed` agrees with the site's mean power.
    """
    require_choice("The power basis", basis, BASES)
    daily = curve.power_kw(weather.hub_speed_ms)
    if basis == "constant":
        return np.full((states.periods_per_year, states.count), np.nanmean(daily))
    by_range = _range_powers(weather, curve, states)
    if basis == "range":
        return by_range
    observed = state_means(weather, states, daily)
    return np.where(np.isnan(observed), by_range, observed)


def state_means(weather: Weather, states: WindStates, daily: Floats) -> Floats:
    """The mean of a daily quantity as [period, state]; NaN for a state never seen.

    Single days are pooled with those around them, and an empty cell takes the year-round mean.
    """
    periods, state = states.periods_per_year, states.of_days(weather)
    use = (state != UNKNOWN) & ~np.isnan(daily)
    cell = period_of(weather.dates[use], periods) * states.count + state[use]
    total, size = (
        np.bincount(cell, weights, periods * states.count).reshape(periods, -1)
        for weights in (daily[use], np.ones(len(cell)))
    )
    if periods > 52:
        near = np.maximum(1 - circular_distance(periods) / _SEASON_HALF_WIDTH_DAYS, 0)
        total, size = near @ total, near @ size
    year_round = group_means(state[use], daily[use], states.count)
    return np.where(size > 0, total / np.maximum(size, 1e-300), year_round)


def _range_powers(weather: Weather, curve: PowerCurve, states: WindStates) -> Floats:
    highest = float(np.nanmax(weather.hub_speed_ms))

    def ranges(edges: Floats) -> list[float]:
        # The thesis ends the top range at the highest wind as measured, not as at the hub.
        top = next(
            v for v in (highest / weather.hub_factor, highest, edges[-1] + 1) if v > edges[-1]
        )
        bounds = list(zip([0, *edges], [*edges, top], strict=True))
        if states.access.wave_limit_m is not None:
            bounds.append((0, states.access.wind_limit_ms))
        return [curve.mean_over_range_kw(low, high) for low, high in bounds]

    distinct, of_period = np.unique(states.edges_ms, axis=0, return_inverse=True)
    return np.array([ranges(edges) for edges in distinct])[of_period.ravel()]
