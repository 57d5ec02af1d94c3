"""Wind and waves as a seasonal mean and an anomaly. Their square roots are close to normal."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Dates, Floats
from windmaint.wind.periods import DAYS_PER_YEAR, harmonics, period_of
from windmaint.wind.weather import Weather

_MEMORY_DAYS = 30
_SMALLEST_SPREAD = 1e-3


@dataclass(frozen=True)
class Season:
    """The variables are hub wind and, under a wave limit, waves. All is of their square roots.

    `mean` and `variance` are [term, variable] of one harmonic. `covariance[lag]` is that of each
    variable's anomaly with each one's `lag` days later.
    """

    mean: Floats
    variance: Floats
    covariance: Floats

    @property
    def spread(self) -> Floats:
        """Each variable's standard deviation about its seasonal mean, over the whole year."""
        return np.maximum(np.sqrt(np.diagonal(self.covariance[0])), _SMALLEST_SPREAD)

    def mean_on(self, dates: Dates) -> Floats:
        """The seasonal mean, as [..., variable]."""
        return _terms(dates) @ self.mean

    def relative_spread_on(self, dates: Dates) -> Floats:
        """How much more the anomalies vary on these dates than over the year."""
        return np.sqrt(np.maximum(_terms(dates) @ self.variance / self.spread**2, 0.1))

    def joint_covariance(self, days: int) -> Floats:
        """Of the anomalies of so many days in a row, ordered by day and then by variable."""
        count = self.mean.shape[1]
        by_lag = np.concatenate([self.covariance, np.zeros((days, count, count))])
        lag = np.arange(days) - np.arange(days)[:, None]
        blocks = by_lag[np.abs(lag)]
        blocks = np.where((lag >= 0)[..., None, None], blocks, blocks.swapaxes(2, 3))
        return blocks.swapaxes(1, 2).reshape(days * count, days * count)


def daily_values(weather: Weather) -> Floats:
    """[day, variable]: the hub wind, and the waves if they limit work."""
    waves = [] if weather.wave_m is None else [weather.wave_m]
    return np.column_stack([weather.hub_speed_ms, *waves])


def fit_season(weather: Weather) -> Season:
    """From the days that have wind."""
    roots, known = np.sqrt(daily_values(weather)), weather.known
    terms = _terms(weather.dates)
    mean = np.linalg.lstsq(terms[known], roots[known], rcond=None)[0]
    anomaly = np.where(known[:, None], roots - terms @ mean, 0)
    variance = np.linalg.lstsq(terms[known], anomaly[known] ** 2, rcond=None)[0]
    lags = np.arange(min(_MEMORY_DAYS, len(anomaly)))
    products = np.array([anomaly[: len(anomaly) - lag].T @ anomaly[lag:] for lag in lags])
    # Parzen's taper keeps the covariance valid although the long lags are cut off.
    share = lags / _MEMORY_DAYS
    taper = np.where(share <= 0.5, 1 - 6 * share**2 * (1 - share), 2 * (1 - share) ** 3)
    return Season(
        mean.astype(float), variance.astype(float), products * taper[:, None, None] / known.sum()
    )


def _terms(dates: Dates) -> Floats:
    return harmonics(DAYS_PER_YEAR, 1)[period_of(dates, DAYS_PER_YEAR)]
