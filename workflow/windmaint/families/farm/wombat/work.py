"""The failures and maintenance of a WOMBAT turbine, substation or cable."""

import calendar
import datetime
import math
from dataclasses import dataclass
from typing import Any

from windmaint.families.farm.wombat.documents import Keyed
from windmaint.families.farm.wombat.entries import Entry, thousands

_SHARED = ("time", "materials", "service_equipment", "operation_reduction", "level")
_DAYS_IN = {"days": 1, "months": 365 / 12, "years": 365}
_BASES = (*_DAYS_IN, *(f"date-{unit}" for unit in _DAYS_IN))
_NEVER_DAYS = 20_000  # after the end of the longest farm
_NOT_SUBASSEMBLIES = ("capacity_kw", "capex_kw", "power_curve", "n_stacks", "stack_capacity_kw")


@dataclass(frozen=True)
class Calendar:
    """The farm's first day, and the config's `maintenance_start`."""

    start: datetime.date
    maintenance_start: datetime.date | None


@dataclass(frozen=True)
class Job:
    """An active failure or maintenance. `settings` has the keys of our repair or service."""

    entry: Entry
    description: str
    needs: frozenset[str]
    settings: dict[str, Any]

    @property
    def is_failure(self) -> bool:
        return "shape" in self.settings

    @property
    def per_year(self) -> float:
        if not self.is_failure:
            return 365 / self.settings["every_days"]
        return 1 / (self.settings["scale_years"] * math.gamma(1 + 1 / self.settings["shape"]))


def value_of(system: Entry) -> float:
    """What a turbine, substation or electrolyser cost to build."""
    if system.has("n_stacks"):
        capacity_kw = system.number("n_stacks") * system.number("stack_capacity_kw")
    else:
        capacity_kw = system.number("capacity_kw")
    return capacity_kw * system.number("capex_kw")


def system_jobs(system: Entry, dates: Calendar) -> list[Job]:
    """Those of all its subassemblies."""
    value, jobs = value_of(system), []
    for key, item in system.values.items():
        if key not in _NOT_SUBASSEMBLIES and isinstance(item, Keyed | list):
            jobs += subassembly_jobs(system.section(key), key, value, dates)
    system.finish(*_NOT_SUBASSEMBLIES)
    return jobs


def subassembly_jobs(subassembly: Entry, key: str, value: float, dates: Calendar) -> list[Job]:
    """`value` is that of the system, of which materials may be a share."""
    jobs = []
    for entry in subassembly.sections("failures"):
        if timing := _failure(entry):
            jobs.append(_job(entry, "failure", value, timing | {"subassembly": key}))
        entry.finish(*_SHARED, "replacement")
    for entry in subassembly.sections("maintenance"):
        if timing := _maintenance(entry, dates):
            jobs.append(_job(entry, "routine maintenance", value, timing | {"subassembly": key}))
        entry.finish(*_SHARED, "frequency_basis", "start_date")
    subassembly.finish()
    return jobs


def _job(entry: Entry, unnamed: str, value: float, own: dict[str, Any]) -> Job:
    materials, usual = entry.number("materials"), None if "shape" in own else 0
    settings = {
        "hours": entry.number("time", high=8760),
        "keur": thousands(materials * value if materials <= 1 else materials),
        "priority": entry.whole("level", usual, -1000, 1000),
        "derating": entry.number("operation_reduction", usual, high=1),
    }
    needs = entry.capabilities("service_equipment")
    return Job(entry, entry.text("description", unnamed), needs, settings | own)


def _failure(entry: Entry) -> dict[str, Any] | None:
    scale, shape = entry.number("scale"), entry.number("shape")
    if scale == shape == 0:
        return None
    if not (scale and shape):
        key = "shape" if scale else "scale"
        raise entry.fault(key, "it is 0. To switch a failure off, set both scale and shape to 0.")
    return {
        "scale_years": entry.number("scale", low=0.002, high=1e6),
        "shape": entry.number("shape", low=0.1, high=100),
        "renews": entry.flag("replacement"),
    }


def _maintenance(entry: Entry, dates: Calendar) -> dict[str, Any] | None:
    if not (frequency := entry.whole("frequency")):
        return None
    basis = entry.choice("frequency_basis", _BASES, "days")
    unit, by_calendar = basis.removeprefix("date-"), basis.startswith("date-")
    every = first = frequency * _DAYS_IN[unit]
    anchor = entry.date("start_date") or dates.maintenance_start or dates.start
    if anchor > dates.start:
        first = _days_from(dates.start, anchor)
    elif every < _NEVER_DAYS and (by_calendar or anchor < dates.start):
        # A calendar keeps its dates. An interval is added once, and else counts from the start.
        steps = max(int((dates.start - anchor).days / every / 1.01), 1) if by_calendar else 1
        while (due := _later(anchor, steps * frequency, unit)) <= dates.start and by_calendar:
            steps += 1
        first = _days_from(dates.start, due) if due > dates.start else every
    return {
        "every_days": round(min(every, _NEVER_DAYS), 4),
        "first_due_days": round(min(first, _NEVER_DAYS), 4),
        "by_calendar": by_calendar,
    }


def _later(date: datetime.date, count: int, unit: str) -> datetime.date:
    if unit == "days":
        return date + datetime.timedelta(count)
    year, month = divmod(
        12 * date.year + date.month - 1 + count * (12 if unit == "years" else 1), 12
    )
    return datetime.date(year, month + 1, min(date.day, calendar.monthrange(year, month + 1)[1]))


def _days_from(start: datetime.date, date: datetime.date) -> int:
    """In the farm's years, which all have 365 days."""

    def count(day: datetime.date) -> int:
        return 365 * day.year + datetime.date(2001, day.month, 1).toordinal() + day.day

    return count(date) - count(start)
