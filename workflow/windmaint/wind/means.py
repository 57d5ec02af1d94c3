"""Means over time, by day or by hour, of values at any steps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Dates, Floats, Ints
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.durations import durations
from windmaint.files.repeats import distinct_rows
from windmaint.wind.samples import Samples

_HOUR = 3600
_COARSEST_FOR_HOURS = 6 * _HOUR


@dataclass(frozen=True)
class _Merged:
    """The files of one step, each time once. A value holds for its `seconds`."""

    files: list[Samples]
    clock: Ints
    offsets: Ints
    values: Floats
    seconds: Ints


def daily_means(files: Sequence[Samples], dates: Dates, coverage: float) -> Floats:
    """On consecutive `dates`; NaN where under the share `coverage` of a day is measured."""
    groups = list(_by_step(files))
    means = np.concatenate([_days(group, dates, coverage) for group in groups])
    rows = distinct_rows(
        np.tile(dates, len(groups)),
        means,
        lambda row: str(groups[row // len(dates)].files[0].table.path),
        tolerance=0.051,  # one of them may be rounded to 0.1
    )
    return means[rows]


def hourly_means(files: Sequence[Samples], hours: Dates) -> Floats:
    """On consecutive `hours` of UTC; NaN where under half of an hour is measured.

    A value at a step of up to six hours holds for each of them. The finest step goes first.
    """
    first, means = (
        int(hours[0].astype("datetime64[h]").astype(np.int64)),
        np.full(len(hours), np.nan),
    )
    for group in _by_step(files):
        rows = np.flatnonzero((group.seconds > 0) & (group.seconds <= _COARSEST_FOR_HOURS))
        repeats = np.maximum(np.round(group.seconds[rows] / _HOUR), 1).astype(np.int64)
        later = np.arange(repeats.sum()) - np.repeat(np.cumsum(repeats) - repeats, repeats)
        rows = np.repeat(rows, repeats)
        hour = (group.clock - group.offsets)[rows] // _HOUR + later - first
        inside = (hour >= 0) & (hour < len(hours))
        rows, hour = rows[inside], hour[inside]
        shares = np.minimum(group.seconds[rows], _HOUR) / _HOUR
        measured = np.bincount(hour, shares, len(hours))
        totals = np.bincount(hour, shares * group.values[rows], len(hours))
        np.divide(totals, measured, out=means, where=np.isnan(means) & (measured > 0.5 - 1e-9))
    return means


def _by_step(files: Sequence[Samples]) -> Iterator[_Merged]:
    for step in sorted({file.step for file in files}):
        yield _merged([file for file in files if file.step == step], step)


def _merged(files: list[Samples], step: int) -> _Merged:
    starts = np.cumsum([0, *(len(file.values) for file in files)])

    def place(row: int) -> str:
        number = int(np.searchsorted(starts, row, side="right")) - 1
        return files[number].table.place(row - starts[number])

    clock = np.concatenate([file.timeline.clock for file in files]).view(np.int64)
    offsets = np.concatenate([file.timeline.offsets for file in files])
    values = np.concatenate([file.values for file in files])
    whole_days = step == SECONDS_PER_DAY and all(map(_is_daily, files))
    if whole_days:
        clock, offsets = clock - clock % SECONDS_PER_DAY, np.zeros_like(offsets)
    times = (clock - offsets).view("datetime64[s]")
    rows = distinct_rows(times.astype("datetime64[D]") if whole_days else times, values, place)
    if len(rows) < len(values) or (np.diff(rows) < 0).any():
        clock, offsets, values, times = clock[rows], offsets[rows], values[rows], times[rows]
    known = ~np.isnan(values)
    fixed = whole_days or all(file.from_knmi for file in files)
    return _Merged(
        files, clock, offsets, values, known * step if fixed else durations(times, known)
    )


def _is_daily(file: Samples) -> bool:
    """Daily stamps may shift by an hour with the clock."""
    if file.timeline.daily:
        return True
    return bool((np.diff(np.unique(file.timeline.clock)) >= np.timedelta64(22, "h")).all())


def _days(group: _Merged, dates: Dates, coverage: float) -> Floats:
    day = group.clock // SECONDS_PER_DAY - dates[0].astype(np.int64)
    step, count = group.files[0].step, len(dates)
    weights = group.seconds / step
    measured = np.bincount(day, weights, count)
    totals = np.bincount(day, weights * np.nan_to_num(group.values), count)
    means = np.divide(totals, measured, out=np.full(count, np.nan), where=measured > 0)
    # Where the step changes or does not divide a day, a day starts inside the last day's value.
    beyond = np.maximum(group.clock % SECONDS_PER_DAY + group.seconds - SECONDS_PER_DAY, 0)
    spilled = np.bincount(day, beyond, count)
    covered = measured * step + np.maximum(-np.diff(spilled, prepend=0), 0)
    length = np.full(count, SECONDS_PER_DAY)
    forward = np.flatnonzero(np.diff(group.offsets) > 0) + 1
    length[day[forward]] -= np.minimum(group.offsets[forward] - group.offsets[forward - 1], _HOUR)
    means[covered < coverage * length - 1e-3] = np.nan
    if step < SECONDS_PER_DAY and all(file.in_tenths for file in group.files):
        return np.floor(means * 10 + 0.5 + 1e-9) / 10  # KNMI's own rule for FG
    return means
