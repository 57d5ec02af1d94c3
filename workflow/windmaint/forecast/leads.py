"""Forecasts at any step as daily means, by issue, member and lead."""

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.errors import InputError
from windmaint.forecast.issues import Issues

MIN_DAY_COVERAGE = 0.75
_FIRST_STEP_S = 6 * 3600


def means_by_lead(
    issues: Issues,
    values: Floats,
    chosen: Ints,
    leads: int,
    coverage: float = MIN_DAY_COVERAGE,
) -> Floats:
    """Time-weighted means of `values` by UTC day, as [issue, member, lead].

    `chosen` holds the times of the issues wanted, in order. A value holds until the next, but not
    across a gap. A day that is covered for under the share `coverage` is NaN; of the day of
    issue, only the rest need be covered.
    """
    issued = np.full(len(values), chosen[0]) if issues.issued is None else issues.issued
    members = int(issues.member.max()) + 1
    series = np.searchsorted(chosen, issued) * members + issues.member
    rows = np.flatnonzero(np.isin(issued, chosen) & ~np.isnan(values))
    rows = _each_time_once(issues, values, series, rows)
    series, values, issued = series[rows], values[rows], issued[rows]
    start = issues.valid[rows] - issued // SECONDS_PER_DAY * SECONDS_PER_DAY
    held = np.full(len(rows), SECONDS_PER_DAY) if issues.daily else _durations(series, start)
    lead, size = start // SECONDS_PER_DAY, len(chosen) * members * leads
    before_midnight = np.minimum(held, SECONDS_PER_DAY - start % SECONDS_PER_DAY)
    covered, totals = np.zeros(size), np.zeros(size)
    for day, seconds in ((lead, before_midnight), (lead + 1, held - before_midnight)):
        inside = (day >= 0) & (day < leads)
        cell = (series * leads + day)[inside]
        covered += np.bincount(cell, seconds[inside], size)
        totals += np.bincount(cell, (seconds * values)[inside], size)
    needed = np.full((len(chosen) * members, leads), SECONDS_PER_DAY)
    present, first = np.unique(series, return_index=True)
    # The first value comes a step after the issue at most. A bare date may mean any hour.
    hour = issued[first] % SECONDS_PER_DAY
    latest = hour + _FIRST_STEP_S if (chosen % SECONDS_PER_DAY).any() else SECONDS_PER_DAY
    needed[present, 0] -= np.maximum(hour, np.minimum(start[first], latest))
    enough = (covered > 0) & (covered >= coverage * needed.ravel())
    means = np.divide(totals, covered, out=np.full(size, np.nan), where=enough)
    return means.reshape(len(chosen), members, leads)


def _each_time_once(issues: Issues, values: Floats, series: Ints, rows: Ints) -> Ints:
    """`rows` in order of series and time. A doubled time must have equal values."""
    rows = rows[np.lexsort((issues.valid[rows], series[rows]))]
    again = np.flatnonzero((np.diff(series[rows]) == 0) & (np.diff(issues.valid[rows]) == 0))
    if len(clash := again[values[rows[again]] != values[rows[again + 1]]]):
        first, second = rows[clash[0] : clash[0] + 2]
        raise InputError(
            f"{issues.table.place(second)}: the same issue and time as on line "
            f"{issues.table.lines[first]}, with another value. Remove one, or name the column of "
            "an ensemble's members with --column member=NAME (setting: columns)."
        )
    return np.delete(rows, again + 1)


def _durations(series: Ints, start: Ints) -> Ints:
    """Seconds to the next value, if the step before or after is as long; else it is a gap."""
    if not len(start):
        return start
    steps = np.pad(np.where(np.diff(series) == 0, np.diff(start), 0), (1, 2))
    before, own, after = steps[:-2], steps[1:-1], steps[2:]
    usual = np.maximum(before, after)
    held = np.where(own == 0, before, np.where(usual == 0, own, np.minimum(own, usual)))
    # The last value may follow a gap, which is not its step.
    last = np.flatnonzero((own == 0) & (before > 0))
    held[last] = held[last - 1]
    return np.asarray(np.minimum(held, SECONDS_PER_DAY))
