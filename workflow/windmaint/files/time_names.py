"""The columns that say when a row was measured."""

import re

from windmaint.files.date_forms import SPREADSHEET_EPOCH, parse_date_numbers
from windmaint.files.dates import is_stamp
from windmaint.files.names import (
    Heading,
    Roles,
    Rule,
    by_content,
    first_of,
    fitting,
    holding,
    mentions,
    plain_name,
    preferring,
)

DATE_NAMES = (
    r"(date_?time|time_?stamp|datum_?tijd|date|datum|time|tijd)_utc",
    r"(date_?(and_)?time|time_?stamp|datum_?(en_)?tijd|tijdstip|valid_time)(_local|_cet)?",
    r"yyyymmdd|(date|datum)(_[ymdj_]+)?",
    r"day|dag",
    r"time|tijd",
)
DATE_WORDS = r"date|.*datum|dato|fecha"
_TIME_WORDS = rf"{DATE_WORDS}|time|(date)?time(stamp)?|tijd|zeit(stempel)?|epoch|unix(time)?|dt|ts"
_PARTS = {
    "year": r"year|yr|yy(yy)?|jaar|jahr",
    "month": r"month|mon?|mm|maand|monat",
    "day": r"day(_of_month)?|dy|dd|dag|tag",
    "day_of_year": r"doy|day_of_year|yday|jday|julian_day",
}


def are_dates(cells: list[str]) -> bool:
    """Whether most of these texts are dates that could be nothing else."""
    some = cells[:20]
    written = [is_stamp(t) and (not t.isdigit() or t[:2] in ("18", "19", "20")) for t in some]
    return 2 * sum(written) > len(some)


def are_dates_or_their_numbers(cells: list[str]) -> bool:
    return are_dates(cells) or parse_date_numbers(cells[:20], SPREADSHEET_EPOCH) is not None


def _are_clocks(cells: list[str]) -> bool:
    return bool(cells) and all(re.match(r"\d\d?:\d\d", text) for text in cells[:20])


def _are_small_numbers(cells: list[str]) -> bool:
    return all(re.fullmatch(r"\d{1,4}([.,]0*)?", text) for text in cells[:20])


def _part(role: str) -> Rule:
    """A year, month or day counts only beside the others: DD alone is KNMI's wind direction."""

    def choose(heading: Heading) -> list[int]:
        has = {part: heading.has(pattern) for part, pattern in _PARTS.items()}
        if not (has["year"] and (has["day_of_year"] or (has["month"] and has["day"]))):
            return []
        return fitting(holding(_PARTS[role], _are_small_numbers), heading)[:1]

    return choose


def _minute(heading: Heading) -> list[int]:
    """Only straight after the hour, since `min` and `mm` have other meanings."""
    after_hour = (i for i in fitting(r"minutes?|minuut|min|mn|mi|mm", heading) if i)
    return [i for i in after_hour if re.fullmatch(_HOUR, plain_name(heading.names[i - 1]))]


def _named_date(heading: Heading) -> list[int]:
    """A column that is called a date and holds none, so that its first row gets the blame."""
    if fitting(_part("year"), Heading(heading.names, heading.titles, [*range(len(heading.names))])):
        return []
    return next(filter(None, (fitting(name, heading) for name in DATE_NAMES)), [])


_HOUR = r"hh?|hr|hour|uur|stunde"
_BEST_TIME = ("utc|gmt", "valid|target|start|begin|from|van|von|mtu")
TIME_ROLES: Roles = {
    **{role: (_part(role),) for role in _PARTS},
    "date": (
        *(holding(name, are_dates_or_their_numbers) for name in DATE_NAMES),
        preferring(holding(mentions(_TIME_WORDS), are_dates_or_their_numbers), *_BEST_TIME),
        preferring(by_content(are_dates), *_BEST_TIME),
        _named_date,
    ),
    "hour": (
        _HOUR,
        r"(time|tijd)(_utc)?",
        r"(hour|hr|uur)_(ending|beginning|of_day|utc|cet|local)|hours|he|hh_?mm|uurvak",
        first_of(by_content(_are_clocks)),
    ),
    "minute": (_minute,),
}
