"""When each row of a table was measured, from however many columns say so."""

import re
from dataclasses import dataclass, replace
from datetime import UTC, timedelta, timezone, tzinfo

import numpy as np

from windmaint.arrays import DAY, Dates, Ints
from windmaint.files.columns import Table
from windmaint.files.dates import SECONDS_PER_DAY, parse_clock
from windmaint.files.errors import InputError
from windmaint.files.names import has_word
from windmaint.files.zones import ZONE_NAMES, utc_offsets, zone_named, zone_shown

_HOUR = 3600


@dataclass(frozen=True)
class Timeline:
    """When each row's interval starts.

    Days and months are counted on `clock`: the file's own, or UTC if its stamps carry offsets.
    `offsets` are that clock's seconds ahead of UTC; 0 where `zone` is None, for unknown.
    """

    clock: Dates
    offsets: Ints
    zone: tzinfo | None = None
    daily: bool = False
    zone_inferred: bool = False

    @property
    def utc(self) -> Dates:
        return self.clock - self.offsets.astype("timedelta64[s]")

    @property
    def zone_text(self) -> str:
        if self.daily:
            return ""
        if self.zone_inferred:
            return f"local time that changes as in {self.zone}"
        return f"in {self.zone}" if self.zone else "no time zone stated, taken as UTC"

    def in_zone(self, zone: tzinfo) -> "Timeline":
        clock = self.clock.astype(np.int64)
        offsets = utc_offsets(zone, clock)
        if np.ptp(offsets) and len(np.unique(clock - offsets)) < len(np.unique(clock)) == len(
            clock
        ):
            # It has the skipped hour and no doubled one, so it keeps standard time.
            return self.in_zone(timezone(timedelta(seconds=int(offsets.min()))))
        return replace(self, zone=zone, offsets=offsets)


def has_dates(table: Table) -> bool:
    return "date" in table or (
        "year" in table and ("day_of_year" in table or ("month" in table and "day" in table))
    )


def read_timeline(table: Table, usual_zone: tzinfo | None = None) -> Timeline:
    """The times of a table that was read with `TIME_ROLES`. `usual_zone` is its source's."""
    if not has_dates(table):
        table.require("date", "the date")
    if "date" in table:
        clock, offsets = table.stamps("date")
        table.refuse(np.isnat(clock), "date", "is no date. Fill it in, or remove the row.")
        table.took("date")
    else:
        clock, offsets = _from_parts(table), None
    zeros = np.zeros(len(clock), np.int64)
    if offsets is not None and (ahead := _stated_offset(table)) and not offsets.any():
        clock, offsets = clock + np.timedelta64(ahead, "s"), None  # Open-Meteo's Unix times
    days = clock.astype("datetime64[D]").astype("datetime64[s]")
    if np.ptp(clock - days) == np.timedelta64(0, "s"):
        if "hour" not in table or (len(days) > 1 and np.diff(np.sort(days)).min()):
            return Timeline(days, zeros, daily=True)  # a daily value keeps its date in any zone
        clock = days + _time_of_day(table, days).astype("timedelta64[s]")
    elif offsets is not None:
        return Timeline(clock - offsets.astype("timedelta64[s]"), zeros, UTC)
    timeline = Timeline(clock, zeros)
    if zone := stated_zone(table, clock.astype(np.int64), usual_zone):
        return replace(timeline, zone=UTC) if zone is UTC else timeline.in_zone(zone)
    if zone := zone_shown(clock.astype(np.int64)):
        return replace(timeline.in_zone(zone), zone_inferred=True)
    return timeline


def _from_parts(table: Table) -> Dates:
    def whole(role: str, highest: int) -> Ints:
        numbers = table.numbers(role)
        valid = (numbers >= (role != "year")) & (numbers <= highest) & (numbers % 1 == 0)
        table.refuse(~valid, role, f"is no {role.replace('_', ' ')}. Correct it or remove the row.")
        table.took(role)
        return numbers.astype(np.int64)

    year = whole("year", 9999)
    year = np.where(year < 100, year + np.where(year < 50, 2000, 1900), year)
    start = (year - 1970).astype("datetime64[Y]")
    role = "day" if "day" in table and "month" in table else "day_of_year"
    if role == "day":
        start = start + (whole("month", 12) - 1).astype("timedelta64[M]")
    days = start.astype("datetime64[D]") + (whole(role, 366) - 1)
    table.refuse(days.astype(start.dtype) != start, role, "is not in the calendar. Correct it.")
    return days.astype("datetime64[s]")


def _time_of_day(table: Table, days: Dates) -> Ints:
    problem = "is not an hour. Use 1 to 24, 0 to 23, or a time such as 13:00."
    as_hhmm = sum(bool(re.fullmatch(r"\d{3,4}", t)) for t in table.columns["hour"].texts) > 1
    seconds = table.convert("hour", lambda text: _hour_seconds(text, as_hhmm), problem)
    table.took("hour")
    if "minute" in table:
        minutes = table.numbers("minute")
        table.refuse(~((minutes >= 0) & (minutes < 60)), "minute", "is no minute. Correct it.")
        table.took("minute")
        seconds = seconds + (minutes * 60).astype(np.int64)
    if seconds.max() < SECONDS_PER_DAY:
        return seconds
    # KNMI and the power exchanges name an hour for its end: hour 24 belongs to its row's date.
    table.refuse(seconds == 0, "hour", "stands beside hour 24. Use 1 to 24, or 0 to 23.")
    if seconds.max() > SECONDS_PER_DAY:
        seconds = _numbered_hours_on_the_clock(table, days, seconds)
    return seconds - seconds.min()


def _numbered_hours_on_the_clock(table: Table, days: Dates, seconds: Ints) -> Ints:
    """Exchanges number the hours of the autumn day to 25, and those of the spring day to 23."""
    dates, day = np.unique(days.astype("datetime64[D]"), return_inverse=True)
    last, count = np.zeros(len(dates), np.int64), np.bincount(day)
    np.maximum.at(last, day, seconds // _HOUR)
    month = dates.astype("datetime64[M]")
    last_sunday = np.is_busday(dates, "Sun") & ((dates + 7 * DAY).astype(month.dtype) > month)
    autumn = last_sunday & (month.astype(np.int64) % 12 == 9) & (last == 25)
    spring = last_sunday & (month.astype(np.int64) % 12 == 2) & (last == 23) & (count == 23)
    beyond = (seconds > SECONDS_PER_DAY) & ~autumn[day]
    table.refuse(beyond, "hour", "is not an hour, on a day when clocks do not go back. Correct it.")
    back, forward = autumn[day] & (seconds > 3 * _HOUR), spring[day] & (seconds > 2 * _HOUR)
    return np.where(back, seconds - _HOUR, np.where(forward, seconds + _HOUR, seconds))


def _hour_seconds(text: str, as_hhmm: bool) -> int:
    text = re.sub(r"(?<=\d) ?[-–] ?\d\d?(:\d\d)?$", "", text)  # of a period, its start
    if ":" in text:
        return parse_clock(text)
    hour = float(text.replace(",", "."))
    hour, minute = divmod(hour, 100) if as_hhmm else (hour, 0)
    if not (hour.is_integer() and 0 <= hour <= 25 and minute < 60):
        raise ValueError(text)
    return int(hour * _HOUR + minute * 60)


def _stated_offset(table: Table) -> int | None:
    """Open-Meteo's one offset holds for a whole reply, even across a change of the clock."""
    if found := re.search(r"utc_offset_seconds\W+?(-?\d{1,5})\b", table.preamble):
        return int(found[1]) % SECONDS_PER_DAY - (SECONDS_PER_DAY if int(found[1]) < 0 else 0)
    return None


def stated_zone(table: Table, times: Ints, usual: tzinfo | None) -> tzinfo | None:
    """The zone that the user, the `date` column or the title states; else `usual`."""
    if name := table.options.time_zone:
        if zone := zone_named(name, times):
            return zone
        raise InputError(
            f"{table.path}: no time zone {name!r}. Give --time-zone (setting: time_zone) "
            "a name such as Europe/Amsterdam, UTC or UTC+1."
        )
    if (ahead := _stated_offset(table)) is not None:
        return timezone(timedelta(seconds=ahead)) if ahead else UTC
    columns = [table.columns[role] for role in ("date", "hour") if role in table]
    endings = {
        text.lower().rpartition(" ")[2] for c in columns for text in c.texts if text[-1:] > "9"
    }
    labels = " ".join(e for e in sorted(endings) if re.search(ZONE_NAMES, e))
    titles = [
        line for line in table.preamble.splitlines() if has_word(line, "times?(tamps?|zone)?")
    ]
    for line in titles:
        # The WIND Toolkit gives hours ahead of UTC, of the site and of the data.
        if found := re.search(r"data time ?zone\W+?(-?\d\d?)\b(?![.:])", line.lower()):
            return zone_named(f"{int(found[1]):+}", times)
    # In a sentence, 'met' and 'west' are ordinary words.
    titles = [re.sub(r"\b([Mm]et|[Ww]est|[Ww]et|est)\b", "", line) for line in titles]
    texts = (labels, *(column.header for column in columns), *([] if usual else titles))
    return next(filter(None, (zone_named(text, times) for text in texts)), usual)
