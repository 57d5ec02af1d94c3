"""Lives of components from a log of dated events."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from windmaint.arrays import Dates
from windmaint.files.columns import Table, account_of
from windmaint.files.dates import SECONDS_PER_DAY, stated_seconds
from windmaint.files.errors import InputError, listed
from windmaint.files.names import plain_name
from windmaint.lifetime.outcomes import read_outcomes
from windmaint.lifetime.records import YEARS_PER_UNIT, Records
from windmaint.lifetime.unused import question_log

# The age at its end, whether it failed, and the age at which observation began, in seconds.
_Life = tuple[int, bool, int]


@dataclass
class _History:
    """One place in one turbine: when a part was renewed and whether it had failed, or was new."""

    renewals: dict[int, bool] = field(default_factory=dict)
    installations: set[int] = field(default_factory=set)


def records_from_events(
    tables: list[Table],
    component: list[str] | None,
    window: tuple[str, str] | None,
    turbine_count: int | None,
    time_unit: str,
) -> Records:
    """Every event renews its part. `component` has the log's names for the one that is wanted."""
    names, first = listed(table.path for table in tables), tables[0]
    if window is None:
        raise InputError(
            f"{names}: this is a log of events, which does not say how long the parts were "
            "watched. Give --window START END, such as 2016-01-01 2018-01-01 (setting: window)."
        )
    start, end = (stated_seconds(text, "The window") for text in window)
    if start >= end:
        raise InputError(f"{names}: the window must start before it ends. Correct --window.")
    histories = _histories(tables, component)
    turbines = sorted({turbine for turbine, _ in histories})
    parts = (
        component[:1] if component else sorted({p for (_, p), h in histories.items() if h.renewals})
    )
    for spelled in (turbines, parts):
        for one, other in pairwise(sorted(spelled, key=plain_name)):
            if plain_name(one) == plain_name(other):
                raise InputError(f"{names}: {one!r} and {other!r} look like one name. Use one.")
    unlisted = (turbine_count or len(turbines)) - len(turbines)
    if unlisted < 0:
        raise InputError(f"{names}: has {len(turbines)} turbines. Raise --turbine-count to match.")
    commissioned: dict[str, set[int]] = {turbine: set() for turbine in turbines}
    for (turbine, _), history in histories.items():
        commissioned[turbine] |= history.installations
    lives: list[_Life] = [(end - start, False, 0)] * (unlisted * len(parts))
    for turbine in turbines:
        untouched = _History(installations=set(sorted(commissioned[turbine])[:1]))
        for part in parts:
            lives += _lives(histories.get((turbine, part), untouched), start, end)
    if not lives:
        raise InputError(f"{names}: no part was in service within the window. Correct --window.")

    flagged = any("event" in table or "censored" in table for table in tables)
    dated = any("installed" in table for table in tables)
    first.note(
        f"every event {'' if flagged else 'counts as a failure that '}renews the part, and a part "
        f"with no earlier event is new on {'its installation date' if dated else window[0]}."
    )
    if turbine_count is None:
        first.caution(
            f"only the {len(turbines)} turbines in the log count. If others ran without any event, "
            "give --turbine-count (setting: turbine_count), or lives come out too short."
        )
    elif dated and unlisted:
        first.caution(
            f"the {unlisted} turbines that are not in the log count as new on {window[0]}. "
            "Give each a row with its installation date and no event date."
        )
    if late := sum(time > end for history in histories.values() for time in history.renewals):
        first.note(f"{late} event(s) after {window[1]} were left out.")
    ages, failed, entry = np.array(lives, dtype=float).T
    seconds = YEARS_PER_UNIT[time_unit] * 365 * SECONDS_PER_DAY
    upper = np.where(failed, ages, np.inf)
    return Records(
        ages / seconds, upper / seconds, entry / seconds, time_unit, **account_of(tables)
    )


def _lives(history: _History, start: int, end: int) -> list[_Life]:
    marks = sorted({*history.renewals, *history.installations})
    born = max((time for time in marks if time <= start), default=None)
    if born is None and (not marks or marks[0] in history.renewals):
        born = start
    lives = []
    for time in (time for time in marks if start < time <= end):
        # From a renewal to the next part's own installation date, the place stood empty.
        is_empty = time not in history.renewals and born in history.renewals
        if born is not None and not is_empty:
            lives.append((time - born, history.renewals.get(time, False), max(start - born, 0)))
        born = time
    return lives if born is None else [*lives, (end - born, False, max(start - born, 0))]


def _histories(tables: list[Table], component: list[str] | None) -> dict[tuple[str, str], _History]:
    histories: dict[tuple[str, str], _History] = {}
    for table in tables:
        question_log(table)
        times, turbines = table.times("date"), table.texts("turbine")
        installed: Dates = np.full(len(table), np.datetime64("NaT", "s"))
        if "installed" in table:
            installed = table.times("installed")
            table.refuse(installed >= times, "installed", "is not before the event. Correct it.")
            table.took("installed")
        undated = np.isnat(times)
        problem = "is no date. Fill it in, or remove the row."
        table.refuse(undated & np.isnat(installed), "date", problem)
        table.refuse(turbines == "", "turbine", "is blank. Name the turbine.")
        table.took("date")
        table.took("turbine")
        parts = table.texts("component") if "component" in table else [""] * len(table)
        failed = np.ones(len(table), bool)
        if "event" in table or "censored" in table:
            failed[~undated] = read_outcomes(table.select(~undated))
        for row, (turbine, part) in enumerate(zip(turbines, parts, strict=True)):
            key = turbine, component[0] if component and part in component else part
            history = histories.setdefault(key, _History())
            if not undated[row]:
                time = int(times[row].astype(np.int64))
                history.renewals[time] = history.renewals.get(time, False) or bool(failed[row])
            if not np.isnat(installed[row]):
                history.installations.add(int(installed[row].astype(np.int64)))
    return histories
