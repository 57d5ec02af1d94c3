"""Time zones: reading their names, and their changes of the clock."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

import numpy as np

from windmaint.arrays import Ints

# For each zone, its names for standard and for summer time.
_ABBREVIATIONS = {
    "Europe/Brussels": ("cet|met|mez", "cest|mest|mesz"),
    "Europe/London": ("wet", "west|bst"),
    "Europe/Helsinki": ("eet", "eest"),
    "America/New_York": ("est", "edt"),
    "America/Chicago": ("cst", "cdt"),
    "America/Denver": ("mst", "mdt"),
    "America/Los_Angeles": ("pst", "pdt"),
    "Australia/Sydney": ("aest", "aedt"),
    "Asia/Tokyo": ("jst", "jdt"),
}
_REGION = r"(?:africa|america|asia|atlantic|australia|europe|pacific|us|etc)/[a-z_/-]+"
ZONE_NAMES = "|".join([_REGION, *(names for pair in _ABBREVIATIONS.values() for names in pair)])
# Zones that differ in when they change the clock, so that a file's own times tell them apart.
_RECOGNISED = (
    *("Europe/Brussels", "Europe/London", "Europe/Helsinki"),
    *("America/New_York", "Australia/Sydney"),
)
_HOUR, _WEEK = 3600, 7 * 86_400
_YEARS = (0, 2**32)  # in Unix seconds: changes are looked up from 1970 to 2106


def zone_named(text: str, times: Ints) -> tzinfo | None:
    """The zone that a text names, or None. `times` are a file's, in seconds on its own clock.

    'CET' is used both for a fixed offset and for a clock with summer time; `times` tell which.
    """
    text = text.lower()
    if found := re.search(r"(?:utc|gmt|^) ?([-+]\d\d?)(?::?(\d\d))?(?!\d)", text):
        minutes = int(found[2] or 0) * (-1 if "-" in found[1] else 1)
        offset = timedelta(hours=int(found[1]), minutes=minutes)
        return timezone(offset) if abs(offset) <= timedelta(hours=14) else None
    if found := re.search(_REGION, text):
        key = next((key for key in available_timezones() if key.lower() == found[0]), None)
        return ZoneInfo(key) if key else None
    for key, (standard, summer) in _ABBREVIATIONS.items():
        if re.search(rf"(?<![a-z])({summer})(?![a-z])", text):
            return ZoneInfo(key)
        if re.search(rf"(?<![a-z])({standard})(?![a-z])", text):
            zone = ZoneInfo(key)
            fixed = timezone(timedelta(seconds=min(_offset(zone, n * _WEEK) for n in (1600, 1626))))
            return zone if shows_clock_changes(zone, times) else fixed
    return UTC if re.search(r"(?<![a-z])(utc|gmt|ut)(?![a-z])", text) else None


def zone_shown(times: Ints) -> tzinfo | None:
    """The zone whose changes of the clock show in these times, if any."""
    zones = map(ZoneInfo, _RECOGNISED)
    return next((zone for zone in zones if shows_clock_changes(zone, times)), None)


def shows_clock_changes(zone: tzinfo, times: Ints) -> bool:
    """Whether a spring hour is skipped or an autumn hour doubled, and no spring hour is there."""
    ordered, shown = np.sort(times), False
    for moment, before, after in _changes(zone, int(ordered[0]), int(ordered[-1])):
        start = moment + min(before, after)
        counts = np.diff(np.searchsorted(ordered, start + _HOUR * np.arange(-1, 4)))
        within, around = counts[1], counts[[0, 2, 3]]
        if after > before and within:
            return False
        shown |= bool(around.all() if after > before else within > around.max())
    return shown


def utc_offsets(zone: tzinfo, times: Ints) -> Ints:
    """Seconds ahead of UTC, for times on that zone's clock. Of a doubled hour, order decides."""
    first, last = int(times.min()), int(times.max())
    changes = np.array(_changes(zone, first, last), np.int64).reshape(-1, 3)
    moments, before, after = changes.T
    offsets = np.append(before[0] if len(before) else _offset(zone, first), after)
    passed = np.searchsorted(moments + np.maximum(before, after), times, side="right")
    found = offsets[passed]
    doubled = np.flatnonzero(times >= np.append(moments + after, np.iinfo(np.int64).max)[passed])
    doubled = doubled[after[passed[doubled]] < before[passed[doubled]]]
    seen = set()
    for row in doubled if times[0] <= times[-1] else doubled[::-1]:
        if times[row] in seen:
            found[row] = after[passed[row]]
        seen.add(times[row])
    return found


def _offset(zone: tzinfo, moment: int) -> int:
    moment = min(max(moment, _YEARS[0]), _YEARS[1])
    return int((datetime.fromtimestamp(moment, zone).utcoffset() or timedelta()).total_seconds())


@cache
def _changes(zone: tzinfo, first: int, last: int) -> list[tuple[int, int, int]]:
    """Each change's moment in UTC, with the offsets before and after it."""
    changes = []
    for low in range(max(first - _WEEK, _YEARS[0]), min(last + _WEEK, _YEARS[1]), 2 * _WEEK):
        high = low + 2 * _WEEK
        if (before := _offset(zone, low)) != (after := _offset(zone, high)):
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (middle, high) if _offset(zone, middle) == before else (low, middle)
            changes.append((high, before, after))
    return changes
