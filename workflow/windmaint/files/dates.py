"""Dates and times as people write them, in English or Dutch."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from windmaint.arrays import Dates
from windmaint.files.errors import InputError

SECONDS_PER_DAY = 86_400
_EPOCH = date(1970, 1, 1).toordinal()
_MONTHS = {
    name: number
    for number, names in enumerate(
        (
            "jan january januari",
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
    r"(?:^|[t ,]+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? *([ap]m)? *"
    r"(z|utc|gmt|(?:utc|gmt)?[-+]\d\d(?::?\d\d)?)?$"
)
_ISO = re.compile(r"[12]\d{3}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?Z?)?", re.ASCII)
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:\.0+|[t ]?(\d\d)(\d\d)?(\d\d)?z?)?")
_WEEKDAY = re.compile(r"^([a-z]+day|[a-z]+dag|mon|tue|wed|thu|fri|sat|sun|ma|di|wo|do|vr|za|zo)\b")
_TOKEN = re.compile(r"(\d+)(?:st|nd|rd|th)?|([a-z]+)")


class Stamp(NamedTuple):
    """A date's parts as written. Where `either_order` is set, day and month may be swapped."""

    year: int
    month: int
    day: int
    seconds: int = 0
    utc_offset: int = 0
    either_order: bool = False

    def local_seconds(self, month_first: bool) -> int:
        swap = self.either_order and month_first
        month, day = (self.day, self.month) if swap else (self.month, self.day)
        return (date(self.year, month, day).toordinal() - _EPOCH) * SECONDS_PER_DAY + self.seconds


def parse_stamp(text: str) -> Stamp:
    """ValueError for anything that is no date."""
    text = text.lower()
    if found := _COMPACT.fullmatch(text):
        year, month, day, hour, minute, second = (int(part or 0) for part in found.groups())
        return Stamp(year, month, day, _seconds(hour, minute, second))
    seconds = offset = 0
    # A clock starts just before the first colon; searching from there is far quicker.
    if clock := _CLOCK.search(text, max(text.find(":") - 3, 0)):
        seconds, offset = _clock(*clock.groups())
        text = text[: clock.start()]
    year, month, day, either_order = _day(text)
    return Stamp(year, month, day, seconds, offset, either_order)


def parse_iso(texts: list[str]) -> Dates | None:
    """All at once, if every text is a valid ISO date or time without an offset."""
    if not all(map(_ISO.fullmatch, texts)):
        return None
    try:
        return np.array([text.removesuffix("Z") for text in texts], dtype="datetime64[s]")
    except ValueError:
        return None


@lru_cache(maxsize=2**16)
def _day(text: str) -> tuple[int, int, int, bool]:
    tokens = [number or word for number, word in _TOKEN.findall(_WEEKDAY.sub("", text))]
    if len(tokens) != 3:
        raise ValueError(text)
    first, middle, last = tokens
    if len(first) == 4 and first.isdigit():
        return int(first), _MONTHS.get(middle) or int(middle), int(last), False
    if first in _MONTHS:
        return _year(last), _MONTHS[first], int(middle), False
    return _year(last), _MONTHS.get(middle) or int(middle), int(first), middle not in _MONTHS


def stated_seconds(text: str, place: str) -> int:
    """A lone date in seconds since 1970. No column can settle day against month, so it must."""
    try:
        stamp = parse_stamp(text)
        if not stamp.either_order:
            return stamp.local_seconds(month_first=False) - stamp.utc_offset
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
) -> tuple[int, int]:
    hour = int(hours) % 12 + 12 * (half == "pm") if half else int(hours)
    digits = re.sub(r"\D", "", zone or "").ljust(4, "0")
    offset = _seconds(int(digits[:2]), int(digits[2:]), 0) * (-1 if "-" in (zone or "") else 1)
    return _seconds(hour, int(minutes), int(seconds or 0)), offset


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
