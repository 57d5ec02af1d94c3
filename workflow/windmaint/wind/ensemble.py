"""An ensemble with a column for each member, as Open-Meteo gives it."""

import re
from dataclasses import replace

import numpy as np

from windmaint.arrays import DAY, Dates, Floats
from windmaint.files.table import read_table
from windmaint.wind.means import daily_means
from windmaint.wind.samples import Samples, wind_roles
from windmaint.wind.units import check_speeds, read_waves, speed_unit, speed_values

_MEMBER = re.compile(r"_member\d+| \(.*\)$")  # and the unit, which each column states for itself


def members_mean(values: Floats, axis: int) -> Floats:
    """The mean of the members that have a value; NaN where none has."""
    count = (~np.isnan(values)).sum(axis)
    mean: Floats = np.nansum(values, axis) / np.where(count, count, np.nan)
    return mean


def member_days(
    samples: Samples, role: str, unit: str | None, dates: Dates, coverage: float
) -> Floats | None:
    """Daily means on `dates` as [member, day], or None if the column has no fellow members.

    `samples` are those of the file's column in `role`, "speed" or "wave". The column with the
    bare name is member 0, and not the mean. `unit` overrules the file's.
    """
    table = samples.table
    if role not in table:
        return None
    name = _MEMBER.sub("", table.headers[table.columns[role].position])
    positions = [i for i, other in enumerate(table.headers) if _MEMBER.sub("", other) == name]
    if len({table.headers[i] for i in positions}) < 2:
        return None
    whole = read_table(table.path, wind_roles(samples.height_m), table.options, keep_all=True)
    whole = whole.select(np.isin(whole.lines, table.lines))
    days = samples.timeline.clock.astype("datetime64[D]")
    span, members = np.arange(days.min(), days.max() + DAY), []
    for column in (c for c in whole.columns.values() if c.position in positions):
        own = whole.with_roles(**{role: column})
        if role == "wave":
            values = read_waves(own, unit, "wave_unit")[0]
        else:
            values = speed_values(own, stated := speed_unit(own, unit))
            check_speeds(own, role, values, stated, long_run=False)
        if not np.isnan(values).all():
            members.append(daily_means([replace(samples, values=values)], span, coverage))
            table.remarks.used.add(column.position)
    table.remarks.taken[role] += f", {len(members)} members"
    index = (dates - span[0]).astype(np.int64)
    inside = (index >= 0) & (index < len(span))
    return np.where(inside, np.array(members)[:, np.where(inside, index, 0)], np.nan)
