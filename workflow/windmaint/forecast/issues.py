"""A table with a row for each issue, member and time: its columns, in m/s, metres and UTC."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.files.columns import Table, TableOptions
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.errors import InputError
from windmaint.files.measures import column_of_units, unit_names
from windmaint.files.names import Heading, Roles, Rule, fitting, has_word, mentions, plain_name
from windmaint.files.table import read_table, with_units_in_header
from windmaint.files.timeline import stated_zone
from windmaint.files.units import LENGTH, SPEED
from windmaint.files.zones import utc_offsets
from windmaint.wind.names import WAVE_NAMES, forecast_speed_names, stated_height
from windmaint.wind.units import (
    ASSUMED,
    UNIT_CURE,
    check_speeds,
    read_waves,
    speed_unit,
    speed_values,
)

_HOUR = 3600
_OBSERVED = r"obs|observ.*|measure.*|meas|actuals?|truth|true|(re)?analysis|gemeten|waargenomen"
_WHEN = r"(_?(at|on|date|time|day|datetime|datum|tijd|utc|gmt|cet|local))*"
_ISSUED = (
    rf"(forecast_|model_)?(issued?|init(iali[sz](ation|ed))?|run|uitgifte|uitgegeven){_WHEN}",
    r"(forecast_)?(ref(erence)?|base)_?(time|date)(_utc)?",
)
_VALID = (
    rf"(valid(ity)?|target|geldig)(_for|_op)?{_WHEN}",
    rf"(forecast_)?(date|time|datetime|timestamp|datum|tijd|day|dag){_WHEN}",
)
_MEMBER = (r"(ens(emble)?_?)?(member|lid)(_?(id|nr|no|number))?|reali[sz]ation|ensemble",)
_BARE_FORECAST = (
    r"(forecast|wind|speed|wind_speed)+(_\d+_?m)?_(?!mean|avg|value|wind|speed)([a-z_]+)"
)


@dataclass(frozen=True)
class Issues:
    """One value for each row of `table`. Times are seconds since 1970, in UTC.

    `issued` is None for a single forecast that does not say when it was made. `member` counts
    from 0. With `daily`, each row is the mean of the day that starts at `valid`.
    """

    table: Table
    issued: Ints | None
    valid: Ints
    member: Ints
    speed_ms: Floats
    wave_m: Floats | None
    height_m: float | None
    daily: bool


def issue_roles(hub_height_m: float | None = None) -> Roles:
    """The roles of a table of forecasts. Of several heights, the nearest to the hub counts."""
    waves = (*WAVE_NAMES, mentions("waves?", "forecast|fcst", unless="period|dir.*|max"))
    return {
        "issued": _ISSUED,
        "valid": _VALID,
        "member": _MEMBER,
        "wave": tuple(map(_never_observed, waves)),
        "speed": tuple(map(_never_observed, forecast_speed_names(hub_height_m))),
        "wave_unit": (*unit_names("waves?|hs|swh", bare=False), column_of_units(LENGTH)),
        "unit": (*unit_names("wind.*|speed|forecast"), column_of_units(SPEED)),
    }


def read_issues(
    path: Path,
    options: TableOptions | None = None,
    unit: str | None = None,
    wave_unit: str | None = None,
    hub_height_m: float | None = None,
) -> Issues:
    """Read and check the rows. `unit` and `wave_unit` overrule what the file states."""
    table = read_table(path, issue_roles(hub_height_m), options)
    table.require("valid", "the day or time that a forecast is for")
    table.require("speed", "the forecast wind, such as forecast_ms,")
    table = with_units_in_header(table, "speed", "wave")
    member = np.zeros(len(table), np.int64)
    if "member" in table:
        names = [re.sub(r"^0*(\d+)(\.0*)?$", r"\1", t) for t in table.columns["member"].texts]
        member = np.unique(names, return_inverse=True)[1][table.columns["member"].codes]
        table.took("member", f"{member.max() + 1} members")
    issue_clock, issued = _times(table, "issued") if "issued" in table else (None, None)
    clock, valid = _times(table, "valid", member if issued is None else issued * 1000 + member)
    daily = not np.ptp(clock % SECONDS_PER_DAY)
    if daily:  # a daily value keeps its date in any zone
        valid = clock - clock % SECONDS_PER_DAY
    if issued is not None and issue_clock is not None:
        # A reply in local time starts at its own midnight, which may be yesterday in UTC.
        early = (clock // SECONDS_PER_DAY < issue_clock // SECONDS_PER_DAY) & (
            valid // SECONDS_PER_DAY < issued // SECONDS_PER_DAY
        )
        problem = (
            "is before the day of its issue, so it is no forecast. Remove such rows, or check "
            "that the two columns are not swapped."
        )
        table.refuse(early, "valid", problem)
    speeds, height = _speeds(table, unit, bool(np.ptp(valid) > 90 * SECONDS_PER_DAY))
    waves = None
    if "wave" in table:
        waves, stated = read_waves(table, wave_unit, "wave_unit")
        table.took("wave", stated, label="wave height")
    return Issues(table, issued, valid, member, speeds, waves, height, daily)


def _never_observed(rule: Rule) -> Rule:
    """What was measured afterwards would pass for a perfect forecast."""

    def choose(heading: Heading) -> list[int]:
        free = [i for i in heading.free if not has_word(heading.titles[i], _OBSERVED)]
        return fitting(rule, replace(heading, free=free))

    return choose


def _times(table: Table, role: str, series: Ints | None = None) -> tuple[Ints, Ints]:
    """A column's times as written, and in UTC. `series` tells the forecasts apart."""
    written, offsets = table.stamps(role)
    table.refuse(np.isnat(written), role, "is no date. Fill it in, or remove the row.")
    clock = written.astype("datetime64[s]").astype(np.int64)
    if offsets is not None or not (clock % SECONDS_PER_DAY).any():
        table.took(role)
        return clock, clock if offsets is None else clock - offsets
    times, rows = np.unique(clock, return_inverse=True)
    zone = stated_zone(table.with_roles(date=table.columns[role]), times, None)
    table.took(role, f"in {zone}" if zone else "no time zone stated, taken as UTC")
    if zone is None:
        return clock, clock
    offsets = utc_offsets(zone, times)[rows]
    if series is not None:  # each forecast has autumn's doubled hour twice
        after, seen = utc_offsets(zone, times + _HOUR)[rows], set()
        for row in np.flatnonzero(after < offsets):
            if (series[row], clock[row]) in seen:
                offsets[row] = after[row]
            seen.add((series[row], clock[row]))
    return clock, clock - offsets


def _speeds(table: Table, stated: str | None, long_run: bool) -> tuple[Floats, float | None]:
    header, unit = table.header("speed"), speed_unit(table, stated)
    if unit is ASSUMED and re.fullmatch(_BARE_FORECAST, plain_name(header)):
        raise InputError(f"{table.path}: column {header!r} is in no known unit. {UNIT_CURE}")
    speeds, height = speed_values(table, unit), stated_height(header)
    if np.isnan(speeds).all():
        raise InputError(f"{table.path}: column {header!r} holds no wind. Get a fresh copy.")
    check_speeds(table, "speed", speeds, unit, long_run)
    at = f"at {height:g} m" if height else "height not stated"
    table.took("speed", unit, at, label="forecast wind")
    return speeds, height
