"""A library's weather, for each hour of the simulated years."""

import datetime
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from windmaint.arrays import HOUR, Dates, Floats
from windmaint.families.farm.wombat import parquet
from windmaint.families.farm.wombat.entries import Entry
from windmaint.families.farm.wombat.findings import Findings, curing, named, without_flags
from windmaint.files.columns import TableOptions
from windmaint.files.errors import InputError, listed
from windmaint.files.header import find_header
from windmaint.files.repeats import distinct_rows
from windmaint.wind.hours import HourlySeries
from windmaint.wind.samples import Samples, WindOptions, read_samples, require_wind, wind_roles

# WOMBAT has no heights. Any will do, as long as the hub has the same.
HEIGHT_M = 100.0
# What a site's stored hours keep, so that a written config sees the same weather.
_DECIMALS = 4
_LEAST_DAYS, _LONGEST_GAP_DAYS = 300, 62
HIGHEST = {"windspeed": 75, "waveheight": 30}
_COUNTERS = ("index", "hour", "__index_level_0__")
_CURE = "WOMBAT's weather has the columns datetime, windspeed (m/s) and waveheight (m)."


@dataclass(frozen=True)
class Period:
    """The first and the last day that are simulated."""

    first: datetime.date
    last: datetime.date

    @property
    def is_whole_years(self) -> bool:
        return (f"{self.first:%m-%d}", f"{self.last:%m-%d}") == ("01-01", "12-31")

    @property
    def years(self) -> float:
        if self.is_whole_years:
            return self.last.year - self.first.year + 1
        return round(((self.last - self.first).days + 1) / 365.25, 2)


@dataclass(frozen=True)
class _Rows:
    times: Dates
    values: dict[str, Floats]
    other_columns: list[str]
    place: Callable[[int], str]


def read_weather(config: Entry) -> tuple[HourlySeries, Period]:
    """As in WOMBAT, a blank is 0 and a missing hour is interpolated."""
    path, findings = config.file("weather", "weather"), config.findings
    with curing(_CURE):
        is_parquet = path.suffix.lower() in parquet.SUFFIXES
        rows = _parquet_rows(path) if is_parquet else _table_rows(path, findings)
        kept = {name: distinct_rows(rows.times, v, rows.place) for name, v in rows.values.items()}
    if others := [name for name in rows.other_columns if name and name not in _COUNTERS]:
        findings.leave_out(path, f"columns that WOMBAT does not use either: {named(others)}.")
    times = rows.times[kept["windspeed"]]
    hours = _simulated_hours(config, path, times)
    inside = (times >= hours[0]) & (times < hours[-1] + HOUR)
    seconds, wanted = times.astype(np.int64), hours.astype("datetime64[s]").astype(np.int64)
    _refuse_long_gaps(path, times, hours)
    on_the_hour = int((seconds[inside] % 3600 == 0).sum())
    if missing := len(hours) - on_the_hour:
        said = f"{missing:,} of {len(hours):,} hours have no row, and are interpolated"
        findings.caution(path, f"{said}, as in WOMBAT.")
    if between := int(inside.sum()) - on_the_hour:
        said = f"the weather is taken at each whole hour, as in WOMBAT; {between:,} rows"
        findings.caution(path, f"{said} lie between them.")
    series = {"waveheight": np.zeros(len(hours))}
    for name, rows_kept in kept.items():
        values = rows.values[name][rows_kept]
        if blanks := int(np.isnan(values[inside]).sum()):
            said = f"{blanks:,} blank value(s) of {name} count as 0, as in WOMBAT"
            findings.caution(path, f"{said}, so those hours look calm.")
        series[name] = np.interp(wanted, seconds, np.nan_to_num(values)).round(_DECIMALS)
    if "waveheight" not in kept:
        findings.caution(path, "it has no column waveheight, so the sea is flat, as in WOMBAT.")
    if not series["windspeed"].any():
        findings.caution(path, "the wind is always 0, so no energy is made or lost.")
    period = Period(*(hours[[0, -1]].astype("datetime64[D]").tolist()))
    if not period.is_whole_years:
        findings.caution(
            path,
            f"the weather runs from {period.first} to {period.last}. The farm lasts as long, but "
            "plays whole calendar years: those with little weather are skipped, others filled up.",
        )
    return HourlySeries(hours, series["windspeed"], HEIGHT_M, series["waveheight"]), period


def _simulated_hours(config: Entry, path: Path, times: Dates) -> Dates:
    first, last = times[[0, -1]].astype("datetime64[h]")
    held = [int(hour.astype("datetime64[Y]").astype(int)) + 1970 for hour in (first, last)]
    start = config.whole("start_year", held[0], 1, 9998)
    end = config.whole("end_year", held[1], 1, 9998)
    has = f"{path.name} has weather for {held[0]} to {held[1]}"
    if start > held[1] or end < held[0]:
        key = "start_year" if start > held[1] else "end_year"
        raise config.fault(key, f"{has}. Choose among those years.")
    if start > end:
        raise config.fault("start_year", "it is after end_year. Swap them.")
    if start < held[0] or end > held[1]:
        said = f"{start} to {end} is asked for, but {has}. No other years are simulated."
        config.findings.caution(config.path, said)
    first = max(first, np.datetime64(f"{start:04}", "h"))
    stop = min(last + HOUR, np.datetime64(f"{end + 1:04}", "h"))
    if not _LEAST_DAYS <= (days := (stop - first) / (24 * HOUR)) <= 50 * 366:
        raise InputError(
            f"{path}: the simulated weather spans {days:,.0f} days, from {first}. A farm needs "
            "from nearly one to 50 years. Check its dates, and start_year and end_year."
        )
    return np.arange(first, stop)


def _refuse_long_gaps(path: Path, times: Dates, hours: Dates) -> None:
    """A straight line through a season is no weather, and mostly comes from a mistyped date."""
    gaps = (np.diff(times) > _LONGEST_GAP_DAYS * 24 * HOUR) & (times[1:] > hours[0])
    if len(rows := np.flatnonzero(gaps & (times[:-1] < hours[-1]))):
        before, after = times[rows[0] : rows[0] + 2].astype("datetime64[D]")
        raise InputError(
            f"{path}: there is no weather between {before} and {after}. Fill the gap, correct "
            "the dates, or avoid it with start_year and end_year."
        )


def _parquet_rows(path: Path) -> _Rows:
    values, others = parquet.read_arrays(path, ("datetime", *HIGHEST))
    for name in ("datetime", "windspeed"):
        if name not in values:
            raise InputError(
                f"{path}: no column {name} among {listed([*values, *others])}. {_CURE}"
            )
    for name, column in values.items():
        if (column.dtype.kind == "M") != (name == "datetime"):
            wanted = "times" if name == "datetime" else "numbers"
            raise InputError(f"{path}: column '{name}' holds no {wanted}. Store them as such.")

    def place(row: int) -> str:
        return f"{path}, row {row + 1}"

    times = values.pop("datetime")
    if (blank := np.isnat(times)).any():
        raise InputError(f"{place(int(blank.argmax()))}: no datetime. Fill it in, or remove it.")
    for name, column in values.items():
        if (wrong := (column < 0) | (column > HIGHEST[name])).any():
            row = int(wrong.argmax())
            raise InputError(f"{place(row)}: {column[row]:g} is no possible {name}. {_CURE}")
    return _Rows(times, values, others, place)


def _table_rows(path: Path, findings: Findings) -> _Rows:
    header = find_header(path, wind_roles(), TableOptions())
    # WOMBAT's own names imply their units, unless the file says more.
    plain = [] if header.preamble.strip() else list(header.titles)
    del header  # it holds the whole file
    own = {"date": "datetime", "speed": "windspeed", "wave": "waveheight"}
    columns = {role: name for role, name in own.items() if plain.count(name) == 1}
    stated = WindOptions(
        unit="m/s" if "speed" in columns else None, wave_unit="m" if "wave" in columns else None
    )
    options = TableOptions(columns)
    try:
        wind, waves = read_samples(path, stated, replace(options, date_order="month-first"))
    except InputError:  # a year of dates that put the day first cannot be misread
        wind, waves = read_samples(path, stated, options)
    if wind is None:
        assert waves
        require_wind(waves.table)
    assert wind
    table, values = wind.table, {"windspeed": wind.values}
    if waves:
        if not np.array_equal(waves.table.lines, table.lines):
            raise InputError(f"{path}: wind and waves are in rows of their own. {_CURE}")
        values["waveheight"] = waves.values
    findings.notes += map(without_flags, table.remarks.notes)
    findings.cautions += map(without_flags, table.remarks.cautions)
    others = [name for i, name in enumerate(table.headers) if i not in table.remarks.used]
    return _Rows(_own_clock(wind), values, others, table.place)


def _own_clock(wind: Samples) -> Dates:
    """Shifts follow the file's clock. Where that has summer time, they follow its winter time."""
    table, timeline = wind.table, wind.timeline
    times = timeline.utc + timeline.offsets.min().astype("timedelta64[s]")
    first = table.columns["date"].texts[0] if "date" in table else ""
    if re.search(r":\d\d.*[-+]\d", first) and (offsets := table.stamps("date")[1]) is not None:
        return times + offsets.min().astype("timedelta64[s]")
    if re.match(r"\d\d?[/-]\d\d?[/-]\d\d ", first):
        # WOMBAT's two-digit years run from 1969 to 2068.
        century = np.timedelta64(36_525, "D")
        return np.where(times < np.datetime64("1969"), times + century, times)
    return times
