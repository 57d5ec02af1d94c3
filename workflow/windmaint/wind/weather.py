"""The weather that a turbine and its crew meet, day by day."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Dates, Floats, Ints
from windmaint.files.errors import InputError
from windmaint.files.values import Positive
from windmaint.wind.series import WindSeries


@dataclass(frozen=True)
class Access:
    """No work is possible at or above either limit. The wind limit is at hub height."""

    wind_limit_ms: Positive = 10.0
    """No work at or above this daily mean wind at the hub."""
    wave_limit_m: Positive | None = None
    """No work at or above this daily mean wave height. The site's files must have waves."""

    def waves_block(self, wave_m: Floats | None) -> Bools:
        """Where the waves alone forbid work."""
        if wave_m is None or self.wave_limit_m is None:
            return np.array(False)
        return wave_m >= self.wave_limit_m

    def workable(self, hub_speed_ms: Floats, wave_m: Floats | None = None) -> Bools:
        """Where both wind and waves lie below their limits."""
        return (hub_speed_ms < self.wind_limit_ms) & ~self.waves_block(wave_m)


@dataclass(frozen=True)
class Weather:
    """Daily values, NaN on days left out. `hub_factor` is hub wind over measured wind."""

    dates: Dates
    hub_speed_ms: Floats
    wave_m: Floats | None
    hub_factor: float
    access: Access

    @property
    def years(self) -> int:
        """How many years the days amount to, at least 1."""
        return max(round(len(self.dates) / 365.25), 1)

    @property
    def known(self) -> Bools:
        """For each day, whether it has wind."""
        return ~np.isnan(self.hub_speed_ms)

    @property
    def workable(self) -> Bools:
        """For each day, whether work is possible."""
        return self.access.workable(self.hub_speed_ms, self.wave_m)

    def select(self, keep: Bools | Ints) -> "Weather":
        """Those days only, by a mask or by their numbers."""
        waves = None if self.wave_m is None else self.wave_m[keep]
        return Weather(
            self.dates[keep], self.hub_speed_ms[keep], waves, self.hub_factor, self.access
        )


def weather_at_hub(series: WindSeries, hub_factor: float, access: Access | None = None) -> Weather:
    """The series scaled to the hub. By default no work is possible from 10 m/s."""
    access = access or Access()
    speeds = series.speed_ms * hub_factor
    if access.wave_limit_m is None:
        return Weather(series.dates, speeds, None, hub_factor, access)
    if series.wave_m is None:
        raise InputError(
            "access.wave_limit_m is set, but the site's files have no wave heights. "
            "Remove the limit, or name the column under the site's `columns: {wave: NAME}`."
        )
    speeds[np.isnan(series.wave_m)] = np.nan
    return Weather(series.dates, speeds, series.wave_m, hub_factor, access)
