"""The calendar: which period of the year a date is in."""

import numpy as np

from windmaint.arrays import Dates, Floats, Ints
from windmaint.files.errors import InputError

DAYS_PER_YEAR = 365
PERIODS_PER_YEAR = {"month": 12, "week": 52, "day": DAYS_PER_YEAR}
PERIOD_NAMES = {count: name for name, count in PERIODS_PER_YEAR.items()}
PERIOD_DAYS = {12: DAYS_PER_YEAR / 12, 52: 7.0, DAYS_PER_YEAR: 1.0}
MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
MONTHS = tuple(name[:3] for name in MONTH_NAMES)
COMMON_YEAR = np.arange("2001-01-01", "2002-01-01", dtype="datetime64[D]")


def year_of(dates: Dates) -> Ints:
    return dates.astype("datetime64[Y]").astype(np.int64) + 1970


def period_of(dates: Dates, periods_per_year: int) -> Ints:
    """Periods count from 0. A year's last week, or last day, takes the days left over."""
    if periods_per_year == 12:
        return dates.astype("datetime64[M]").astype(np.int64) % 12
    if periods_per_year not in PERIOD_DAYS:
        raise InputError(f"A year has 12, 52 or 365 periods of wind, not {periods_per_year}.")
    day = (dates.astype("datetime64[D]") - dates.astype("datetime64[Y]")).astype(np.int64)
    return np.minimum(day // int(PERIOD_DAYS[periods_per_year]), periods_per_year - 1)


def serial_period(dates: Dates, periods_per_year: int) -> Ints:
    """A number that rises by one from each period to the next, across year ends too."""
    return year_of(dates) * periods_per_year + period_of(dates, periods_per_year)


def days_of_years(first_year: int, last_year: int) -> Dates:
    """Every date from 1 January of the first year to 31 December of the last."""
    return np.arange(f"{first_year:04}-01-01", f"{last_year + 1:04}-01-01", dtype="datetime64[D]")


def group_means(groups: Ints, values: Floats, count: int = 0) -> Floats:
    """The mean of each group's values that are not NaN; NaN where there are none."""
    known = ~np.isnan(values)
    total = np.bincount(groups, np.where(known, values, 0), count)
    size = np.bincount(groups, known, count)
    return np.divide(total, size, out=np.full(len(total), np.nan), where=size > 0)


def circular_distance(periods_per_year: int) -> Floats:
    """Days between each pair of periods, the short way round the year."""
    steps = np.arange(periods_per_year)
    apart = np.abs(steps[:, None] - steps)
    return np.minimum(apart, periods_per_year - apart) * DAYS_PER_YEAR / periods_per_year


def harmonics(periods_per_year: int, count: int) -> Floats:
    """Columns 1, cos x, sin x, cos 2x, ... at x = 2πt/N for t = 1..N."""
    angle = 2 * np.pi * np.arange(1, periods_per_year + 1) / periods_per_year
    waves = [wave(k * angle) for k in range(1, count + 1) for wave in (np.cos, np.sin)]
    return np.column_stack([np.ones(periods_per_year), *waves])
