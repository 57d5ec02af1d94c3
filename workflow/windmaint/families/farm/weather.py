"""The farm's weather: whole years of hours, as a loop."""

from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.assets.walk import filled_sources
from windmaint.files.errors import InputError
from windmaint.wind.hours import HourlySeries
from windmaint.wind.periods import DAYS_PER_YEAR, period_of, year_of
from windmaint.wind.spells import spells
from windmaint.wind.weather import Weather

HOURS_PER_YEAR = 24 * DAYS_PER_YEAR
_SHORT_GAP_HOURS = 6
_WELL_MEASURED, _LEAST_MEASURED = 0.8, 0.5


@dataclass(frozen=True)
class HourlyYears:
    """Hub wind and waves for each hour of `years`, which have 365 days each and no gaps.

    `assumptions` say in sentences what the site's files did not give.
    """

    years: Ints
    hub_speed_ms: Floats
    wave_m: Floats | None = None
    assumptions: tuple[str, ...] = ()

    @property
    def span(self) -> str:
        """Such as "2006-2015"."""
        return f"{self.years[0]}-{self.years[-1]}"

    def select(self, years: slice) -> "HourlyYears":
        """Those of the years, by their place."""

        def cut(hours: Floats) -> Floats:
            return hours.reshape(-1, HOURS_PER_YEAR)[years].ravel()

        waves = None if self.wave_m is None else cut(self.wave_m)
        return replace(
            self, years=self.years[years], hub_speed_ms=cut(self.hub_speed_ms), wave_m=waves
        )


def workable_hours(
    speed_ms: Floats,
    wave_m: Floats | None,
    limits: tuple[float | None, float | None],
    window_hours: int,
) -> Bools:
    """Hours at or below the limits of wind and waves, in spells of at least `window_hours`."""
    workable = speed_ms <= (limits[0] or np.inf)
    if wave_m is not None and limits[1] is not None:
        workable &= wave_m <= limits[1]
    if window_hours > 1:
        lengths = spells(workable)[1]
        workable[workable] = np.repeat(lengths >= window_hours, lengths)
    return workable


def years_of_hours(hours: HourlySeries, hub_factor: float, with_waves: bool = True) -> HourlyYears:
    """From a site's hourly wind, and its waves if they are wanted."""
    waves = hours.wave_m if with_waves else None
    hour = (hours.times - hours.times.astype("datetime64[Y]")).astype("timedelta64[h]").astype(int)
    return _whole_years(
        year_of(hours.times), hour, hub_factor * hours.speed_ms, waves, HOURS_PER_YEAR
    )


def years_of_days(weather: Weather) -> HourlyYears:
    """From daily means, with every hour like its day."""
    day, year = period_of(weather.dates, DAYS_PER_YEAR), year_of(weather.dates)
    days = _whole_years(year, day, weather.hub_speed_ms, weather.wave_m, DAYS_PER_YEAR)
    assumed = (
        "The site has daily wind only, so every hour has its day's mean. Short weather windows are "
        "missed, and power is that of the mean wind. Hourly files give a truer plan."
    )
    waves = None if days.wave_m is None else np.repeat(days.wave_m, 24)
    return HourlyYears(
        days.years, np.repeat(days.hub_speed_ms, 24), waves, (assumed, *days.assumptions)
    )


def _whole_years(
    year: Ints, step: Ints, speeds: Floats, waves: Floats | None, steps: int
) -> HourlyYears:
    """A leap year loses its last day. Poorly measured years are left out, and gaps filled."""
    known = ~np.isnan(speeds) & (step < steps)
    if waves is not None and (known & ~np.isnan(waves)).sum() < _LEAST_MEASURED * steps:
        waves = None
    known &= True if waves is None else ~np.isnan(waves)
    years, counts = np.unique(year[known], return_counts=True)
    if len(np.unique(step[known])) < _WELL_MEASURED * steps:
        raise InputError("A farm needs wind for nearly a whole year. Give the site more.")
    if (counts >= _WELL_MEASURED * steps).any():
        years = years[counts >= _WELL_MEASURED * steps]
    taken = np.flatnonzero(known & np.isin(year, years))
    source = np.full((len(years), steps), -1)
    source[np.searchsorted(years, year[taken]), step[taken]] = taken
    missing = float((source < 0).mean())
    source = filled_sources(source, _SHORT_GAP_HOURS if steps == HOURS_PER_YEAR else 2)[0]
    gaps = f"{missing:.0%} of the farm's weather was missing, and is taken from other years."
    return HourlyYears(
        years,
        speeds[source],
        None if waves is None else waves[source],
        (gaps,) if missing > 0.02 else (),
    )
