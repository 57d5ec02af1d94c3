"""What only a whole column of dates can settle: the order of their parts, and bare numbers."""

import re
from datetime import date

import numpy as np

from windmaint.arrays import Dates
from windmaint.files.dates import SECONDS_PER_DAY, Stamp, is_stamp
from windmaint.files.numbers import is_missing

SPREADSHEET_EPOCH = "1899-12-30"
_SPREADSHEET_DAYS = (15_000, 80_000)  # 1941 to 2119
_UNIX_SECONDS = (1e8, 4.2e9)  # 1973 to 2103
_NUMBER = re.compile(r"\d{5,19}([.,]\d*)?|\d\.\d+e\+\d\d")
_HINTS = {
    "year-first": r"[yj]{2}\W?mm\W?dd",
    "day-first": r"dd\W?mm\W?[yj]{2}",
    "month-first": r"mm\W?dd\W?[yj]{2}",
}


def possible_orders(stamps: list[Stamp], header: str) -> list[str]:
    """The orders in which these dates of three numbers could be meant; at least one."""
    dates = list({stamp._replace(seconds=0) for stamp in stamps})
    days = {order: found for order in _HINTS if (found := _days(dates, order))}
    if not all(stamp.short_year for stamp in dates):
        days.pop("year-first", None)
    for order in days:
        if re.search(_HINTS[order], header.lower()):
            return [order]
    if year_first := days.pop("year-first", None):
        # In the wrong order, neighbouring days lie years apart.
        span, other = np.ptp(year_first), min(map(np.ptp, days.values()), default=np.inf)
        latest = (date.today() - date(1970, 1, 1)).days + 366
        if 5 * span < other:
            return ["year-first"]
        if span < other and max(year_first) < latest and max(s.day for s in dates) < 28:
            return [*days, "year-first"]
    # With no order left, the commoner one lets the faulty row be named.
    month_first = sum(s.month > 12 for s in dates) > sum(s.day > 12 for s in dates)
    return [*days] or ["month-first" if month_first else "day-first"]


def _days(dates: list[Stamp], order: str) -> list[int]:
    try:
        return [stamp.local_seconds(order) // SECONDS_PER_DAY for stamp in dates]
    except ValueError:
        return []


def parse_date_numbers(texts: list[str], spreadsheet_epoch: str) -> tuple[Dates, bool] | None:
    """A spreadsheet's day numbers, or Unix times, and whether they are the latter; else None."""
    known = [text for text in texts if not is_missing(text)]
    if not known or not all(map(_NUMBER.fullmatch, known)):
        return None
    # 2021011000 is an hour of 2021. One slip in such a column must not turn it into Unix times.
    compact = [t[:2] in ("18", "19", "20") and is_stamp(t) for t in known[:: len(known) // 200 + 1]]
    if np.mean(compact) > 0.5:
        return None
    numbers = np.array([np.nan if is_missing(t) else float(t.replace(",", ".")) for t in texts])
    low, high = np.nanmin(numbers), np.nanmax(numbers)
    if _SPREADSHEET_DAYS[0] < low and high < _SPREADSHEET_DAYS[1]:
        seconds = numbers * SECONDS_PER_DAY
        minutes = np.round(seconds / 60) * 60  # a saved fraction of a day is rounded
        seconds = minutes if np.nanmax(np.abs(minutes - seconds)) < 5 else np.round(seconds)
        return np.datetime64(spreadsheet_epoch, "s") + seconds.astype("timedelta64[s]"), False
    for per_second in (1, 1e3, 1e6, 1e9):
        if _UNIX_SECONDS[0] < low / per_second and high / per_second < _UNIX_SECONDS[1]:
            seconds = np.round(numbers / per_second).astype("timedelta64[s]")
            return np.datetime64("1970-01-01", "s") + seconds, True
    return None
