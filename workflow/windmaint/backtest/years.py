"""Which years a policy is fitted on, and which it is replayed on."""

from dataclasses import replace

import numpy as np

from windmaint.arrays import Bools
from windmaint.files.errors import InputError
from windmaint.wind.periods import DAYS_PER_YEAR, group_means, period_of, year_of
from windmaint.wind.series import WindSeries
from windmaint.wind.weather import Weather

Years = tuple[int, int]
_WELL_MEASURED = 0.9


def split_years(
    series: WindSeries, fit_years: Years | None = None, test_years: Years | None = None
) -> tuple[WindSeries, WindSeries]:
    """By default the first and second half of the whole years. Too short a series is both."""
    first, last = series.years
    year = year_of(series.dates) - first
    days, measured = np.bincount(year), np.bincount(year, ~np.isnan(series.speed_ms))
    whole = first + np.flatnonzero((days >= DAYS_PER_YEAR) & (measured >= DAYS_PER_YEAR / 2))
    whole = np.arange(whole[0], whole[-1] + 1) if len(whole) else whole
    for name, given in (("fit_years", fit_years), ("test_years", test_years)):
        if given and not ((whole >= given[0]) & (whole <= given[1])).any():
            raise InputError(
                f"replay.{name} is {given[0]} to {given[1]}, but the wind has no whole year "
                f"there; it runs from {series.dates[0]} to {series.dates[-1]}. Change the setting."
            )
    if test_years:
        tested = whole[(whole >= test_years[0]) & (whole <= test_years[1])]
    else:
        tested = whole[whole > fit_years[1]] if fit_years else whole[len(whole) // 2 :]
    if not len(tested):
        if fit_years:
            raise InputError("No whole year follows replay.fit_years. Set replay.test_years too.")
        return series, series.on(series.dates[0] + np.arange(DAYS_PER_YEAR))
    test = series.between(int(tested[0]), int(tested[-1]))
    if fit_years:
        return series.between(max(fit_years[0], first), min(fit_years[1], last)), test
    before = series.dates < test.dates[0]
    months = period_of(series.dates[before & ~np.isnan(series.speed_ms)], 12)
    return (series.on(series.dates[before]) if len(set(months)) == 12 else series), test


def latest_years(series: WindSeries, count: int) -> WindSeries:
    """The series from the first of its last so many years with wind."""
    years = np.unique(year_of(series.dates[~np.isnan(series.speed_ms)]))
    return series.between(int(years[-count]), None) if len(years) > count else series


def refit_periods(
    fit: Weather, test: Weather, refit_years: int | None, window_years: int
) -> list[tuple[Weather, Weather]]:
    """The replayed years in even periods of at least `refit_years`, each after its fitted days.

    The first period's are `fit`. A later one's are the latest `window_years` before it.
    """
    year = year_of(test.dates)
    years = np.unique(year)
    if not refit_years or fit.dates[-1] >= test.dates[0]:
        return [(fit, test)]
    waves = (
        None if fit.wave_m is None or test.wave_m is None else np.append(fit.wave_m, test.wave_m)
    )
    speeds = np.append(fit.hub_speed_ms, test.hub_speed_ms)
    both = replace(fit, dates=np.append(fit.dates, test.dates), hub_speed_ms=speeds, wave_m=waves)
    periods: list[tuple[Weather, Weather]] = []
    for period in np.array_split(years, max(len(years) // refit_years, 1)):
        before = np.unique(year_of(both.dates[both.known]))
        window = np.isin(year_of(both.dates), before[before < period[0]][-window_years:])
        periods.append(
            (both.select(window) if periods else fit, test.select(np.isin(year, period)))
        )
    return periods


def well_measured(series: WindSeries) -> Bools:
    """The days of the years with few gaps, or all days if there is no such year."""
    year = year_of(series.dates) - series.years[0]
    good = group_means(year, (~np.isnan(series.speed_ms)).astype(float))[year] >= _WELL_MEASURED
    return good if good.any() else ~good
