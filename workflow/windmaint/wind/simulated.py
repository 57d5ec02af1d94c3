"""Simulated wind for when measurements cannot be had.

The square root of the daily mean is seasonal in mean and spread. What remains is an
autoregression in normal scores, mapped back through the measured quantiles.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import ndtr, ndtri

from windmaint.arrays import Floats
from windmaint.files.shipped import RESOURCES
from windmaint.files.store import load
from windmaint.wind.periods import DAYS_PER_YEAR, days_of_years, harmonics, period_of
from windmaint.wind.series import WindSeries

CLIMATE_FILE = RESOURCES / "climate" / "ijmuiden.json"
SEED = 225
YEARS = (1971, 2025)
_HARMONICS = 2
_LAGS = 10
_LEVELS = ndtr(np.linspace(-3.5, 3.5, 29))
_WARM_UP_DAYS = 200


@dataclass(frozen=True)
class Climate:
    """A seasonal autoregression of the square root of daily wind."""

    fitted_to: str
    root_mean: Floats
    root_variance: Floats
    residual_quantiles: Floats
    autoregression: Floats


def fit_climate(series: WindSeries, fitted_to: str) -> Climate:
    """Fit that model to a measured series. `fitted_to` credits the series."""
    known = ~np.isnan(series.speed_ms)
    season = harmonics(DAYS_PER_YEAR, _HARMONICS)[period_of(series.dates[known], DAYS_PER_YEAR)]
    root = np.sqrt(series.speed_ms[known])
    mean = np.linalg.lstsq(season, root)[0]
    variance = np.linalg.lstsq(season, (root - season @ mean) ** 2)[0]
    residual = (root - season @ mean) / np.sqrt(season @ variance)
    scores = np.full(len(known), np.nan)
    scores[known] = ndtri(_ranks(residual))
    windows = np.lib.stride_tricks.sliding_window_view(scores, _LAGS + 1)
    windows = windows[~np.isnan(windows).any(axis=1)]
    lags = np.linalg.lstsq(windows[:, -2::-1], windows[:, -1])[0]
    rounded: Iterable[Any] = (
        part.round(5) for part in (mean, variance, np.quantile(residual, _LEVELS), lags)
    )
    return Climate(fitted_to, *rounded)


def simulate_wind(
    climate: Climate, first_year: int, last_year: int, seed: int = SEED
) -> WindSeries:
    """Simulated daily wind for whole years. A seed always gives the same days."""
    dates = days_of_years(first_year, last_year)
    # RandomState, because NumPy promises never to change its stream.
    scores = np.random.RandomState(seed).standard_normal(_WARM_UP_DAYS + len(dates))
    oldest_first = climate.autoregression[::-1]
    for day in range(len(oldest_first), len(scores)):
        scores[day] += oldest_first @ scores[day - len(oldest_first) : day]
    residual = np.interp(_ranks(scores[_WARM_UP_DAYS:]), _LEVELS, climate.residual_quantiles)
    season = harmonics(DAYS_PER_YEAR, _HARMONICS)[period_of(dates, DAYS_PER_YEAR)]
    root = season @ climate.root_mean + residual * np.sqrt(season @ climate.root_variance)
    return WindSeries(dates, (np.maximum(root, 0) ** 2).round(1))


def simulated_wind(first_year: int, last_year: int, seed: int = SEED) -> WindSeries:
    """Simulated daily wind at 10 m, with the climate of IJmuiden."""
    return simulate_wind(load(CLIMATE_FILE, Climate), first_year, last_year, seed)


def knmi_text(series: WindSeries) -> str:
    """The series in KNMI's daily layout, so that it passes through the usual reader."""
    rows = (
        f"{str(date).replace('-', '')},{round(speed * 10):5}\n"
        for date, speed in zip(series.dates, series.speed_ms, strict=True)
    )
    return "SIMULATED by windmaint. These are not measurements.\n\n# YYYYMMDD,   FG\n" + "".join(
        rows
    )


def _ranks(values: Floats) -> Floats:
    return (values.argsort(kind="stable").argsort() + 0.5) / len(values)
