"""Another history that the same climate could have had."""

from dataclasses import replace

import numpy as np

from windmaint.wind.periods import days_of_years, year_of
from windmaint.wind.weather import Weather


def resampled_years(weather: Weather, random: np.random.Generator) -> Weather:
    """Years of 365 days drawn with replacement from those that are nearly complete.

    With fewer than two such years there is nothing to draw, and the weather is returned as it is.
    """
    first, last = year_of(weather.dates[[0, -1]])
    new_years = np.arange(f"{first}", f"{last + 1}", dtype="datetime64[Y]").astype("datetime64[D]")
    wanted = new_years[:, None] + np.arange(365)
    index = np.minimum(np.searchsorted(weather.dates, wanted), len(weather.dates) - 1)
    known = (weather.dates[index] == wanted) & weather.known[index]
    complete = np.flatnonzero(known.mean(axis=1) > 0.95)
    if len(complete) < 2:
        return weather
    dates = days_of_years(2001, 2000 + len(complete))
    day = np.minimum((dates - dates.astype("datetime64[Y]")).astype(np.int64), 364)
    year = random.choice(complete, len(complete))[year_of(dates) - 2001]
    drawn = weather.select(index[year, day])
    return replace(
        drawn, dates=dates, hub_speed_ms=np.where(known[year, day], drawn.hub_speed_ms, np.nan)
    )
