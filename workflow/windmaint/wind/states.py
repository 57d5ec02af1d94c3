"""Wind states: ranges of hub wind, and one more for high waves."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.files.errors import InputError
from windmaint.wind.periods import circular_distance, group_means, serial_period
from windmaint.wind.weather import Access, Weather

UNKNOWN = -1
_QUANTILE_WINDOW_DAYS = 15


@dataclass(frozen=True)
class PeriodWeather:
    """The mean weather of each period that the days cover, in order."""

    serial: Ints
    period: Ints
    hub_speed_ms: Floats
    wave_m: Floats | None
    of_day: Ints


def period_weather(weather: Weather, periods_per_year: int) -> PeriodWeather:
    """A period with under half of its days known is itself unknown."""
    serial, of_day = np.unique(serial_period(weather.dates, periods_per_year), return_inverse=True)
    speeds = group_means(of_day, weather.hub_speed_ms)
    speeds[group_means(of_day, weather.known.astype(float)) < 0.5] = np.nan
    waves = None if weather.wave_m is None else group_means(of_day, weather.wave_m)
    return PeriodWeather(serial, serial % periods_per_year, speeds, waves, of_day)


@dataclass(frozen=True)
class WindStates:
    """`edges_ms[t]` are the hub speeds between period t's states; an edge belongs to the higher.

    With a wave limit, a last state holds the periods that only the waves block.
    """

    edges_ms: Floats
    access: Access

    @property
    def periods_per_year(self) -> int:
        return len(self.edges_ms)

    @property
    def count(self) -> int:
        """The ranges of wind, and one more state if waves can block work."""
        return self.edges_ms.shape[1] + 1 + (self.access.wave_limit_m is not None)

    @property
    def workable(self) -> Bools:
        """For each state, whether work is possible in it."""
        return np.arange(self.count) < (self.edges_ms[0] <= self.access.wind_limit_ms).sum()

    def classify(self, period: Ints, hub_speed_ms: Floats, wave_m: Floats | None = None) -> Ints:
        """The state of each period's wind and waves."""
        state = (hub_speed_ms[..., None] >= self.edges_ms[period]).sum(axis=-1)
        state = np.where(
            self.workable[state] & self.access.waves_block(wave_m), self.count - 1, state
        )
        return np.where(np.isnan(hub_speed_ms), UNKNOWN, state)

    def of_days(self, weather: Weather) -> Ints:
        """For each day, the state of the whole period that it lies in."""
        periods = period_weather(weather, self.periods_per_year)
        return self.classify(periods.period, periods.hub_speed_ms, periods.wave_m)[periods.of_day]

    def labels(self) -> list[str]:
        """Where edges follow the season, their yearly mean is shown."""
        about = "≈" if np.ptp(self.edges_ms, axis=0).any() else ""
        edges = [f"{round(edge, 1):g}" for edge in self.edges_ms.mean(axis=0)]
        ranges = [f"{low}–{high}" for low, high in zip(["0", *edges], edges, strict=False)]
        winds = [f"{about}{text} m/s" for text in (*ranges, f"≥{edges[-1]}")]
        waves = self.access.wave_limit_m
        return winds if waves is None else [*winds, f"waves ≥{waves:g} m"]


def fixed_states(edges_ms: Sequence[float], access: Access, periods_per_year: int) -> WindStates:
    """The work limit is always an edge."""
    edges = np.unique([*edges_ms, access.wind_limit_ms]).astype(float)
    return WindStates(np.tile(edges, (periods_per_year, 1)), access)


def quantile_states(
    weather: Weather, periods_per_year: int, count: int, blocked: int = 1, seasonal: bool = False
) -> WindStates:
    """`count` states, the top `blocked` of them at or above the work limit.

    Year-round states are equally likely on each side of the limit. Seasonal states are equally
    likely within each period, with one edge moved to the limit; where that would put edges out
    of order, that period is split on each side of the limit instead.
    """
    if not 1 <= blocked < count:
        raise InputError(f"Of {count} wind states, 1 to {count - 1} can be blocked, not {blocked}.")
    periods = period_weather(weather, periods_per_year)
    known = ~np.isnan(periods.hub_speed_ms)
    speeds, limit = periods.hub_speed_ms[known], weather.access.wind_limit_ms
    year_round = _split_sides(speeds, limit, count, blocked)
    edges = np.tile(year_round, (periods_per_year, 1))
    if seasonal:
        window = _QUANTILE_WINDOW_DAYS if periods_per_year > 52 else 0
        for period, distance in enumerate(circular_distance(periods_per_year)):
            near = speeds[distance[periods.period[known]] <= window]
            if len(near):
                edges[period] = np.quantile(near, np.arange(1, count) / count)
                edges[period, count - blocked - 1] = limit
                if (np.diff(edges[period]) <= 0).any():
                    edges[period] = _split_sides(near, limit, count, blocked)
    return WindStates(edges, weather.access)


def _split_sides(speeds: Floats, limit: float, count: int, blocked: int) -> Floats:
    def split(side: Floats, parts: int, low: float, high: float) -> Floats:
        return np.quantile(side if len(side) else [low, high], np.arange(1, parts) / parts)

    below = split(speeds[speeds < limit], count - blocked, 0, limit)
    above = split(speeds[speeds > limit], blocked, limit, 2 * limit)
    return np.concatenate([below, [limit], above])
