"""What a visit can find, do and cost: for a blade, and for a pitch system."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from windmaint.assets.jobs import Vessel
from windmaint.families.inspection.settings import BladeVisits, PitchVisits

States = tuple[int, ...]


@dataclass(frozen=True)
class Visit:
    """A visit's hours. The turbine stands still for all of them only after a failure."""

    inspection_hours: float = 0.0
    repair_hours: float = 0.0
    travel_hours: float = 0.0
    lead_hours: float = 0.0
    needs_weather: bool = False
    after_failure: bool = False

    @property
    def stopped_hours(self) -> float:
        """The turbine's downtime, without the wait for weather."""
        before = self.lead_hours + self.travel_hours if self.after_failure else 0.0
        return self.inspection_hours + self.repair_hours + before


@dataclass(frozen=True)
class Branch:
    """One way that a visit can go. The tuples have an entry for each mode."""

    probability: float
    reports: States
    after: States
    worked: bool
    repair_hours: tuple[float, ...]
    inspection_keur: float
    maintenance_keur: float
    waiting_keur_per_hour: float = 0.0
    visit: Visit = Visit()


def branches(visits: BladeVisits | PitchVisits, states: States) -> Iterator[Branch]:
    """Every way that a visit can go when the modes are in these true states.

    All prices in `visits` must have been filled in.
    """
    if isinstance(visits, BladeVisits):
        return _blade_branches(visits, states)
    return _pitch_branches(visits, states)


def _blade_branches(visits: BladeVisits, states: States) -> Iterator[Branch]:
    assert visits.repair_keur is not None
    assert visits.failure_keur is not None
    (state,) = states
    if state == 4:
        yield Branch(1.0, states, (0,), True, (0.0,), 0.0, visits.failure_keur)
        return
    found, price = (0.0, *visits.detection)[state], (0.0, *visits.repair_keur)[state]
    yield Branch(1 - found, (0,), states, False, (0.0,), visits.inspection_keur, 0.0)
    yield Branch(found, states, (0,), True, (0.0,), visits.inspection_keur, price)


def _pitch_branches(visits: PitchVisits, states: States) -> Iterator[Branch]:
    inspection = float(_vessel(visits, crew=2).hire_keur(visits.inspection_hours / 24))
    least = 2 if visits.trigger == "even" and len(states) == 2 else 1
    for chance, reports in _together([_reports(visits, state) for state in states]):
        left = reports if visits.truth == "overwritten" else states
        if sum(reports) >= least:
            work = _work(visits, reports, inspection)
            options = [_repairs(visits, *pair) for pair in zip(left, reports, strict=True)]
            for share, after in _together(options):
                yield replace(work, probability=chance * share, after=after)
        else:
            idle, visit = (0.0,) * len(states), Visit(visits.inspection_hours)
            yield Branch(chance, reports, left, False, idle, inspection, 0.0, visit=visit)


def _work(visits: PitchVisits, reports: States, inspection_keur: float) -> Branch:
    kinds = [1 if report == 2 and visits.depth == "step" else report for report in reports]
    hours = tuple((0.0, *visits.repair_hours)[kind] for kind in kinds)
    parts = sum((0.0, *visits.parts_keur)[kind] for kind in kinds)
    vessel, failed = _vessel(visits, crew=1 + max(reports)), max(reports) == 3
    lead = visits.lead_hours if failed else 0.0
    visit = Visit(visits.inspection_hours, sum(hours), visits.travel_hours, lead, True, failed)
    price = parts + float(vessel.hire_keur((visits.travel_hours + sum(hours)) / 24))
    waiting = float(vessel.hire_keur(0, standby_days=1 / 24))
    return Branch(1.0, reports, reports, True, hours, inspection_keur, price, waiting, visit)


def _vessel(visits: PitchVisits, crew: int) -> Vessel:
    assert visits.vessel_keur_per_day is not None
    assert visits.wage_eur_per_hour is not None
    assert visits.standby_share is not None
    day_rate = visits.vessel_keur_per_day + 24 * crew * visits.wage_eur_per_hour / 1000
    return Vessel(day_rate, visits.standby_share * day_rate)


def _reports(visits: PitchVisits, state: int) -> list[tuple[float, int]]:
    if state == 3:
        return [(1.0, 3)]
    error = visits.report_errors[state]
    wrong = [(error / 2, 0), (error / 2, 2)] if state == 1 else [(error, 1)]
    return [(1 - error, state), *wrong]


def _repairs(visits: PitchVisits, state: int, report: int) -> list[tuple[float, int]]:
    """A repair never leaves a mode worse than `state`."""
    error = visits.repair_error
    targets = {
        0: [(1.0, state)],
        1: [(1 - error, 0), (error, 1)],
        2: [(1 - error, 0), (error / 2, 1), (error / 2, 2)],
        3: [(1.0, 0)],
    }
    if visits.depth == "step":
        targets[2] = [(1 - error, 1), (error, 2)]
    return [(chance, min(state, target)) for chance, target in targets[report]]


def _together(options: list[list[tuple[float, int]]]) -> Iterator[tuple[float, States]]:
    """Every combination of independent choices, with its probability."""
    for chosen in product(*options):
        yield math.prod(chance for chance, _ in chosen), tuple(value for _, value in chosen)
