"""A daily wind series."""

from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import DAY, Dates, Floats
from windmaint.files.errors import InputError
from windmaint.wind.periods import days_of_years, group_means, period_of, year_of


@dataclass(frozen=True)
class WindSeries:
    """Daily means on consecutive dates, NaN where missing. `wave_m` is None without waves."""

    dates: Dates
    speed_ms: Floats
    wave_m: Floats | None = None

    @property
    def years(self) -> tuple[int, int]:
        """The first and the last calendar year."""
        first, last = year_of(self.dates[[0, -1]])
        return int(first), int(last)

    def on(self, dates: Dates) -> "WindSeries":
        """The series on other dates, missing where it has none."""
        index = (dates - self.dates[0]).astype(np.int64)
        inside = (index >= 0) & (index < len(self.dates))

        def take(values: Floats) -> Floats:
            return np.where(inside, values[np.where(inside, index, 0)], np.nan)

        waves = None if self.wave_m is None else take(self.wave_m)
        return WindSeries(dates, take(self.speed_ms), waves)

    def between(self, first_year: int | None, last_year: int | None) -> "WindSeries":
        """Whole calendar years; an end left open stops at the first or last measured day."""
        measured = self.dates[~np.isnan(self.speed_ms)]
        if not len(measured):
            raise InputError("no day has a wind speed. Use another file or station.")
        first = measured[0] if first_year is None else days_of_years(first_year, first_year)[0]
        last = measured[-1] if last_year is None else days_of_years(last_year, last_year)[-1]
        if not ((measured >= first) & (measured <= last)).any():
            raise InputError(
                f"the wind runs from {measured[0]} to {measured[-1]}, outside the years asked "
                "for. Change --years (settings: first_year, last_year)."
            )
        return self.on(np.arange(first, last + DAY))

    def filled(self, treatment: str) -> "WindSeries":
        """Treat gaps: `overall-mean`, `month-mean`, or `leave-out` to keep them as gaps."""
        if treatment == "leave-out":
            return self
        months = period_of(self.dates, 12)
        groups = {"overall-mean": np.zeros_like(months), "month-mean": months}[treatment]

        def fill(values: Floats) -> Floats:
            means = np.nan_to_num(group_means(groups, values), nan=float(np.nanmean(values)))
            return np.where(np.isnan(values), means[groups], values)

        waves = None if self.wave_m is None else fill(self.wave_m)
        return replace(self, speed_ms=fill(self.speed_ms), wave_m=waves)
