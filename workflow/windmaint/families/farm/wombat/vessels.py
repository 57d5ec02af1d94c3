"""WOMBAT's servicing equipment as the farm's vessels."""

import datetime
import math
from dataclasses import dataclass, replace
from typing import Any

from windmaint.families.farm.vessels import MOST_BOATS
from windmaint.families.farm.wombat.entries import Definitions, Entry, thousands
from windmaint.families.farm.wombat.findings import named, one_line
from windmaint.families.farm.wombat.names import distinct, ending_in
from windmaint.families.farm.wombat.weather import HIGHEST, Period
from windmaint.families.farm.wombat.work import Job

_SCHEDULE = tuple(f"{end}_{part}" for end in ("start", "end") for part in ("year", "month", "day"))
# Each has an effect only under another strategy, or on a tow.
_OF_OTHER_USES = (
    *(*_SCHEDULE, "onsite", "strategy_threshold", "charter_days", "mobilization_days"),
    *("tow_speed", "unmoor_hours", "reconnection_hours"),
)
_CLOSED = ("non_operational_start", "non_operational_end")
_SLOW = ("reduced_speed", "reduced_speed_start", "reduced_speed_end")
_WHOLE_YEAR = ("01-01", "12-31")


@dataclass(frozen=True)
class Vessel:
    """`settings` has the keys of a support vessel, except its name and count."""

    entry: Entry
    name: str
    capabilities: frozenset[str]
    settings: dict[str, Any]
    count: int = 1

    @property
    def on_request(self) -> bool:
        return self.settings["hire"] == "on-request"

    def serves(self, job: Job) -> bool:
        return bool(self.capabilities & job.needs)


def read_vessels(
    config: Entry, definitions: Definitions, period: Period, jobs: list[Job]
) -> list[Vessel]:
    """Those that work on turbines or are paid anyway, with distinct names."""
    _check_seasons(config, refuse=True)
    vessels: list[Vessel] = []
    for entry, count in _equipment(config, definitions).items():
        name, can = entry.text("name"), entry.capabilities("capability")
        settings, hires = _shared_settings(entry, config), _hires(entry, period)
        own = [Vessel(entry, name, can, settings | hire, count) for hire in hires]
        used = can & {need for job in jobs for need in job.needs}
        _check_seasons(entry, refuse=bool(own and (used or not own[0].on_request)))
        _list_extras(entry, config, used)
        entry.finish(*_OF_OTHER_USES)
        if not own:
            said = f"'{name}', whose years are not among those simulated."
            entry.findings.leave_out(entry.path, said)
        elif not used:
            fate = "is never booked" if own[0].on_request else "is paid for, but lies idle"
            said = f"'{name}' ({named(sorted(can))}) has no work on turbines, so it {fate}."
            entry.findings.leave_out(entry.path, said)
        for vessel in own:
            if not vessel.on_request:
                _merge(vessels, vessel)
            elif used:
                numbers = [f" {n + 1}" for n in range(count)] if count > 1 else [""]
                vessels += [replace(vessel, name=ending_in(name, n), count=1) for n in numbers]
    names = distinct(vessel.name for vessel in vessels)
    return [replace(vessel, name=name) for vessel, name in zip(vessels, names, strict=True)]


def _equipment(config: Entry, definitions: Definitions) -> dict[Entry, int]:
    """How many there are of each."""
    key, counts = "service_equipment", dict[Entry, int]()
    items = config.get(key)
    for item in items if isinstance(items, list) else [items]:
        pair = item if isinstance(item, list) and len(item) == 2 else [item, 1]
        name, count = pair if isinstance(pair[0], str) else pair[::-1]
        if not (isinstance(name, str) and type(count) is int and 0 <= count <= MOST_BOATS):
            raise config.fault(
                key,
                "each item is a vessel's name, or a name and a count of at most "
                f"{MOST_BOATS}. Write such a pair as `- [ctv.yaml, 3]`.",
            )
        entry = definitions.find("vessels", one_line(name), config.fault(key, ""))
        if count:
            counts[entry] = counts.get(entry, 0) + count
        else:
            config.findings.leave_out(config.path, f"{key}: {name}, whose count is 0.")
    return counts


def _shared_settings(entry: Entry, config: Entry) -> dict[str, Any]:
    def hour(key: str) -> int:
        usual = config.whole(key, high=24)
        return own if (own := entry.whole(key, -1, -1, 24)) >= 0 else usual

    shift = hour("workday_start"), hour("workday_end")
    if shift[0] >= shift[1]:
        culprit = entry if entry.has("workday_start") or entry.has("workday_end") else config
        problem = f"the shift runs from {shift[0]} to {shift[1]}. Let it end later on the same day."
        raise culprit.fault("workday_end", problem)
    crew, port_km = entry.section("crew"), entry.number("port_distance", 0, high=2000)
    wages = {
        f"crew_keur_per_{unit}": thousands(crew.number(rate) * crew.whole(f"n_{rate}"))
        for unit, rate in (("day", "day_rate"), ("hour", "hourly_rate"))
    }
    crew.finish()
    return wages | {
        "day_rate_keur": entry.money("equipment_rate"),
        "mobilisation_keur": entry.money("mobilization_cost", 0),
        "wind_limit_ms": _limit(entry, "windspeed"),
        "wave_limit_m": _limit(entry, "waveheight", HIGHEST["waveheight"]),
        "shift_hours": shift,
        "speed_kmh": entry.number("speed", low=0.1),
        "port_km": None if port_km in (0, config.number("port_distance", 0)) else port_km,
        "transfer_hours": entry.number("crew_transfer_time", 0, high=12),
        "teams": 1,
    }


def _limit(entry: Entry, quantity: str, default: float | None = None) -> float | None:
    """None for one that no weather exceeds: libraries write 99 for no limit."""
    limit = entry.number(f"max_{quantity}_repair", default, 0.01, math.inf)
    return limit if limit < HIGHEST[quantity] else None


def _hires(entry: Entry, period: Period) -> list[dict[str, Any]]:
    """How it is hired: once, in pieces for a stay of several years, or not at all."""
    strategy = entry.choice("strategy", ("scheduled", "requests", "downtime"))
    if strategy == "scheduled":
        return _schedule(entry, period)
    booking: dict[str, Any] = {
        "hire": "on-request",
        "extend": False,
        "lead_days": entry.whole("mobilization_days", 0, high=20_000),
        "charter_days": entry.whole("charter_days", low=1, high=20_000),
    }
    if strategy == "downtime":
        return [booking | {"book_at_output": entry.number("strategy_threshold", high=1)}]
    threshold = entry.number("strategy_threshold", low=0.01, high=100_000)
    return [booking | {"book_at": math.ceil(threshold)}]


def _schedule(entry: Entry, period: Period) -> list[dict[str, Any]]:
    onsite = entry.flag("onsite")
    if onsite and not any(map(entry.has, _SCHEDULE)):
        return [{"hire": "permanent"}]
    start, end = _month_and_day(entry, "start"), _month_and_day(entry, "end")
    first, last = entry.whole("start_year"), entry.whole("end_year")
    if first > last:
        raise entry.fault("start_year", "it is after end_year. Swap them.")
    years = period.last.year - period.first.year + 1
    first, last = max(first - period.first.year + 1, 1), min(last - period.first.year + 1, years)
    unbroken = onsite or (start, end) == _WHOLE_YEAR
    covers = start <= f"{period.first:%m-%d}" and end >= f"{period.last:%m-%d}"
    if unbroken and covers and (first, last) == (1, years):
        return [{"hire": "permanent"}]
    if onsite and first <= last:
        entry.findings.caution(
            entry.path,
            f"'{entry.text('name')}' is onsite, but its dates cover only a part of {period.first} "
            f"to {period.last}. As in WOMBAT, it is away for the rest.",
        )
    visits = [((start, end), (first, last))]
    if unbroken and first < last:
        # One stay over several years: its first year, those between, and its last.
        visits = [
            ((start, "12-31"), (first, first)),
            (_WHOLE_YEAR, (first + 1, last - 1)),
            (("01-01", end), (last, last)),
        ]
        if (start, end) == _WHOLE_YEAR and not entry.number("mobilization_cost", 0):
            visits = [(_WHOLE_YEAR, (first, last))]
    hires = [
        {"hire": "scheduled", "visit": days, "visit_years": None if span == (1, years) else span}
        for days, span in visits
        if span[0] <= span[1]
    ]
    return hires[:1] + [hire | {"mobilisation_keur": 0} for hire in hires[1:]]


def _month_and_day(entry: Entry, end: str) -> str:
    month, day = entry.whole(f"{end}_month", low=1, high=12), entry.whole(f"{end}_day", low=1)
    try:
        return f"{datetime.date(2001, month, 28 if (month, day) == (2, 29) else day):%m-%d}"
    except (ValueError, OverflowError):
        raise entry.fault(f"{end}_day", f"month {month} has no day {day}. Correct it.") from None


def _check_seasons(entry: Entry, refuse: bool) -> None:
    """The config and each vessel may state these."""
    if (closed := [key for key in _CLOSED if entry.has(key)]) and refuse:
        raise entry.fault(
            closed[0],
            "a non-operational period is not modelled, and without it the work would be done too "
            f"soon. Remove {' and '.join(_CLOSED)}, or schedule the vessels for the open months.",
        )
    if slow := [key for key in _SLOW if entry.get(key, 0)]:
        entry.findings.leave_out(entry.path, f"{named(slow)}: vessels keep their speed all year.")


def _list_extras(entry: Entry, config: Entry, used: frozenset[str]) -> None:
    said = []
    limits = [f"max_{what}_transport" for what in ("windspeed", "waveheight")]
    for key in limits:
        entry.number(key, 0)
    distance = entry.number("port_distance", 0) or config.number("port_distance", 0)
    if entry.number("speed_reduction_factor", 0, high=1) and distance:
        said.append(f"speed_reduction_factor with {' and '.join(limits)}: weather slows no trip")
    if entry.choice("method", ("severity", "turbine"), "severity") == "turbine":
        said.append("method: turbine. Jobs are taken by level, and then by age")
    if (crews := entry.whole("n_crews", 1)) > 1:
        said.append(f"n_crews: {crews}. The vessel does one job at a time, as in WOMBAT")
    on_requests = entry.text("strategy").lower() == "requests"
    if on_requests and len(used) > 1 and entry.number("strategy_threshold") > 1:
        said.append(
            f"strategy_threshold: WOMBAT counts the requests for {named(sorted(used))} apart. "
            "Here all the vessel's jobs count together, so it is booked sooner"
        )
    for sentence in said:
        entry.findings.leave_out(entry.path, f"{entry.within and f'{entry.within}.'}{sentence}.")


def _merge(vessels: list[Vessel], new: Vessel) -> None:
    """Add it, to the count of one that differs only in name if there is such a one."""
    for i, old in enumerate(vessels):
        if (old.capabilities, old.settings) == (new.capabilities, new.settings):
            words = [word for word in old.name.split() if word in new.name.split()]
            stem = " ".join(words) or old.name.rstrip("0123456789 -_#") or old.name
            vessels[i] = replace(old, name=stem, count=old.count + new.count)
            return
    vessels.append(new)
