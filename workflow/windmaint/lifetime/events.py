"""Lives of components from a log of dated events."""

from itertools import pairwise

import numpy as np

from windmaint.files.columns import Table
from windmaint.files.dates import SECONDS_PER_DAY, stated_seconds
from windmaint.files.errors import InputError, listed
from windmaint.files.table import plain_name
from windmaint.lifetime.records import YEARS_PER_UNIT, Records


def records_from_events(
    tables: list[Table],
    component: str | None,
    window: tuple[str, str] | None,
    turbine_count: int | None,
    time_unit: str,
    notes: list[str],
) -> Records:
    """Every event renews its component. One with no earlier event is new when the window opens."""
    names = listed(table.path for table in tables)
    if window is None:
        raise InputError(
            f"{names}: this is a log of events, which does not say how long the parts were "
            "watched. Give --window START END, such as 2016-01-01 2018-01-01 (setting: window)."
        )
    start, end = (stated_seconds(text, "The window") for text in window)
    if start >= end:
        raise InputError(f"{names}: the window must start before it ends. Correct --window.")
    events = _events(tables)
    turbines = sorted({turbine for turbine, _ in events})
    parts = sorted({part for _, part in events}) if component is None else [component]
    for spelled in (turbines, parts):
        for one, other in pairwise(sorted(spelled, key=plain_name)):
            if plain_name(one) == plain_name(other):
                raise InputError(f"{names}: {one!r} and {other!r} look like one name. Use one.")
    unlisted = (turbine_count or len(turbines)) - len(turbines)
    if unlisted < 0:
        raise InputError(f"{names}: has {len(turbines)} turbines. Raise --turbine-count to match.")
    lives = [(end - start, False, 0)] * (unlisted * len(parts))
    for turbine in turbines:
        for part in parts:
            times = sorted(events.get((turbine, part), ()))
            born = max((time for time in times if time <= start), default=start)
            inside = [time for time in times if start < time <= end]
            for number, (first, last) in enumerate(pairwise([born, *inside, end])):
                lives.append((last - first, number < len(inside), max(start - first, 0)))

    notes.append(
        f"{tables[0].path.name}: every event counts as a failure that renews the part, and a part "
        f"with no earlier event as new on {window[0]}."
    )
    if turbine_count is None:
        notes.append(
            f"Only the {len(turbines)} turbines in the log count. If others ran without any event, "
            "give --turbine-count (setting: turbine_count), or lives come out too short."
        )
    if late := sum(time > end for times in events.values() for time in times):
        notes.append(f"{late} event(s) after {window[1]} were left out.")
    ages, failed, entry = np.array(lives, dtype=float).T
    seconds = YEARS_PER_UNIT[time_unit] * 365 * SECONDS_PER_DAY
    upper = np.where(failed, ages, np.inf)
    return Records(ages / seconds, upper / seconds, entry / seconds, time_unit, tuple(notes))


def _events(tables: list[Table]) -> dict[tuple[str, str], set[int]]:
    events: dict[tuple[str, str], set[int]] = {}
    for table in tables:
        role = "date" if "date" in table else "time"
        times, turbines = table.times(role), table.texts("turbine")
        table.refuse(np.isnat(times), role, "is no date. Fill it in, or remove the row.")
        table.refuse(turbines == "", "turbine", "is blank. Name the turbine.")
        parts = table.texts("component") if "component" in table else [""] * len(table)
        for turbine, part, time in zip(turbines, parts, times.astype(np.int64), strict=True):
            events.setdefault((turbine, part), set()).add(int(time))
    return events
