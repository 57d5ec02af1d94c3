"""Dates and times as people write them, in English or Dutch."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from windmaint.arrays import Dates
from windmaint.files.errors import InputError
from windmaint.files.zones import ZONE_NAMES

SECONDS_PER_DAY = 86_400
_EPOCH = date(1970, 1, 1).toordinal()
_MONTHS = {
    name: number
    for number, names in enumerate(
        (
            "jan january januari januar",
            "feb february februari",
            "mar march mrt maart",
            "apr april",
            "may mei",
            "jun june juni",
            "jul july juli",
            "aug august augustus",
            "sep sept september",
            "oct october okt oktober",
            "nov november",
            "dec december",
        ),
        1,
    )
    for name in names.split()
}
_CLOCK = re.compile(
    r"(?:^|[t ,_]+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? *([ap]m)? *"
    r"(z|utc|gmt|(?:utc|gmt)?[-+]\d\d(?::?\d\d)?|(?:utc|gmt)[-+]\d)?$"
)
_ISO = re.compile(r"[12]\d{3}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?Z?)?", re.ASCII)
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:\.0+|[t _:]?(\d\d):?(\d\d)?:?(\d\d)?z?)?")
_PERIOD = re.compile(r"(.{8,}?)(?: [-–] (?=.{5})|(?<=z)/|(?<=:\d\d)[/–]).*")
_ZONE_NAME = re.compile(rf"(?<=[\dm)])( ?[(\[]?(?:{ZONE_NAMES})[)\]]?)$")
_WEEKDAY = re.compile(r"^([a-z]+day|[a-z]+dag|mon|tue|wed|thu|fri|sat|sun|ma|di|wo|do|vr|za|zo)\b")
_TOKEN = re.compile(r"(\d+)(?:st|nd|rd|th)?|([a-z]+)")


class Stamp(NamedTuple):
    """A date's parts as written. Where `either_order` is set, day and month may be swapped.

    With `short_year` as well, the year has two digits and may be the first number instead.
    `utc_offset` is None if the stamp gives none.
    """

    year: int
    month: int
    day: int
    seconds: int = 0
    utc_offset: int | None = None
    either_order: bool = False
    short_year: bool = False

    def local_seconds(self, order: str = "day-first") -> int:
        year, month, day = self.year, self.month, self.day
        if self.either_order and order == "month-first":
            month, day = day, month
        elif self.short_year and order == "year-first":
            year, day = _year(f"{day:02}"), year % 100
        return (date(year, month, day).toordinal() - _EPOCH) * SECONDS_PER_DAY + self.seconds


def parse_stamp(text: str) -> Stamp:
    """ValueError for anything that is no date. Of a period, its start."""
    text = text.lower()
    if found := _COMPACT.fullmatch(text):
        year, month, day, hour, minute, second = (int(part or 0) for part in found.groups())
        return Stamp(year, month, day, _seconds(hour, minute, second))
    if len(text) > 20 and (period := _PERIOD.fullmatch(text)):
        text = period[1]
    if not text[-1:].isdigit():
        text = _ZONE_NAME.sub("", text)
    seconds, offset = 0, None
    # A clock starts just before the first colon; searching from there is far quicker.
    if clock := _CLOCK.search(text, max(text.find(":") - 3, 0)):
        seconds, offset = _clock(*clock.groups())
        text = text[: clock.start()]
    year, month, day, either_order, short_year = _day(text)
    return Stamp(year, month, day, seconds, offset, either_order, short_year)


def is_stamp(text: str) -> bool:
    """Whether a text is a date of the calendar, with day and month in either order."""
    try:
        stamp = parse_stamp(text)
        stamp.local_seconds("month-first" if stamp.month > 12 else "day-first")
    except (ValueError, OverflowError):
        return False
    return True


def parse_iso(texts: list[str]) -> Dates | None:
    """All at once, if every text is a valid ISO date or time without an offset."""
    if not all(map(_ISO.fullmatch, texts)):
        return None
    try:
        return np.array([text.removesuffix("Z") for text in texts], dtype="datetime64[s]")
    except ValueError:
        return None


@lru_cache(maxsize=2**16)
def _day(text: str) -> tuple[int, int, int, bool, bool]:
    tokens = [number or word for number, word in _TOKEN.findall(_WEEKDAY.sub("", text))]
    if len(tokens) == 1 and len(digits := tokens[0]) == 8:
        tokens = [digits[:4], digits[4:6], digits[6:]]
    if len(tokens) != 3:
        raise ValueError(text)
    first, middle, last = tokens
    if len(first) == 4 and first.isdigit():
        return int(first), _MONTHS.get(middle) or int(middle), int(last), False, False
    if first in _MONTHS:
        return _year(last), _MONTHS[first], int(middle), False, False
    numeric = middle not in _MONTHS
    short = numeric and len(first) == len(last) == 2
    return _year(last), _MONTHS.get(middle) or int(middle), int(first), numeric, short


def stated_seconds(text: str, place: str) -> int:
    """A lone date in seconds since 1970. No column can settle day against month, so it must."""
    try:
        stamp = parse_stamp(text)
        if not stamp.either_order:
            return stamp.local_seconds() - (stamp.utc_offset or 0)
    except ValueError:
        pass
    raise InputError(f"{place}: '{text}' is not a clear date. Write it as 2024-01-31.")


def parse_clock(text: str) -> int:
    """Seconds since midnight, from a time of day such as 13:30."""
    clock = _CLOCK.fullmatch(text.lower())
    if clock is None:
        raise ValueError(text)
    return _clock(*clock.groups())[0]


@lru_cache(maxsize=2**12)
def _clock(
    hours: str, minutes: str, seconds: str | None, half: str | None, zone: str | None
) -> tuple[int, int | None]:
    hour = int(hours) % 12 + 12 * (half == "pm") if half else int(hours)
    digits = re.sub(r"\D", "", zone or "").zfill(2).ljust(4, "0")
    offset = _seconds(int(digits[:2]), int(digits[2:]), 0) * (-1 if "-" in (zone or "") else 1)
    return _seconds(hour, int(minutes), int(seconds or 0)), offset if zone else None


def _seconds(hour: int, minute: int, second: int) -> int:
    if hour > 24 or minute > 59 or second > 60:
        raise ValueError(hour, minute, second)
    return 3600 * hour + 60 * minute + second


def _year(text: str) -> int:
    if len(text) == 4:
        return int(text)
    if len(text) != 2:
        raise ValueError(text)
    latest = date.today().year + 1  # a forecast may reach into next year
    return latest - (latest - int(text)) % 100
