"""What a visit can find, do and cost: for a blade, and for a pitch system."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from windmaint.files.errors import InputError
from windmaint.files.limits import require_between, require_choice

States = tuple[int, ...]


@dataclass(frozen=True)
class Job:
    """A visit's hours. The turbine stands still for all of them only after a failure."""

    inspection_hours: float = 0.0
    repair_hours: float = 0.0
    travel_hours: float = 0.0
    lead_hours: float = 0.0
    needs_weather: bool = False
    after_failure: bool = False

    @property
    def stopped_hours(self) -> float:
        """Without the wait for weather."""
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
    job: Job = Job()


def _require_three(what: str, values: tuple[float, ...], high: float = 1e9) -> None:
    if len(values) != 3:
        raise InputError(f"{what} has {len(values)} values. Give three.")
    require_between(what, *values, high=high)


@dataclass(frozen=True)
class BladeVisits:
    """Triples are for a small, a medium and a large crack. Prices include lost production."""

    detection: tuple[float, ...] = (0.0, 0.8, 1.0)
    inspection_keur: float = 0.2
    repair_keur: tuple[float, ...] = (3.5, 35.0, 390.0)
    failure_keur: float = 440.0

    def __post_init__(self) -> None:
        _require_three("The chance of finding a crack", self.detection, high=1)
        _require_three("A blade's repair price, in k€,", self.repair_keur)
        require_between("A blade's inspection price, in k€,", self.inspection_keur)
        require_between("A blade's failure price, in k€,", self.failure_keur)

    def branches(self, states: States) -> Iterator[Branch]:
        (state,) = states
        if state == 4:
            yield Branch(1.0, states, (0,), True, (0.0,), 0.0, self.failure_keur)
            return
        found, price = (0.0, *self.detection)[state], (0.0, *self.repair_keur)[state]
        yield Branch(1 - found, (0,), states, False, (0.0,), self.inspection_keur, 0.0)
        yield Branch(found, states, (0,), True, (0.0,), self.inspection_keur, price)


@dataclass(frozen=True)
class PitchVisits:
    """`report_errors` are for true states 0, 1 and 2; other triples for reports 1, 2 and failed."""

    report_errors: tuple[float, ...] = (0.07, 0.08, 0.09)
    repair_error: float = 0.005
    trigger: str = "any"
    depth: str = "full"
    truth: str = "kept"
    parts_keur: tuple[float, ...] = (0.5, 1.9, 14.0)
    repair_hours: tuple[float, ...] = (9.0, 19.0, 75.0)
    inspection_hours: float = 3.0
    lead_hours: float = 168.0
    travel_hours: float = 3.2
    vessel_keur_per_day: float = 3.5
    wage_eur_per_hour: float = 55.0
    standby_share: float = 1.0

    def __post_init__(self) -> None:
        _require_three("The chance of a wrong report", self.report_errors, high=1)
        require_between("The chance of a poor repair", self.repair_error, high=1)
        require_choice("The trigger", self.trigger, ("any", "even"))
        require_choice("The depth of repair", self.depth, ("full", "step"))
        require_choice("The truth after a wrong report", self.truth, ("kept", "overwritten"))
        _require_three("The price of parts, in k€,", self.parts_keur)
        _require_three("A repair's length, in hours,", self.repair_hours)
        require_between("An inspection's length, in hours,", self.inspection_hours)
        require_between("The lead time, in hours,", self.lead_hours)
        require_between("The travel time, in hours,", self.travel_hours)
        require_between("The vessel's day rate, in k€,", self.vessel_keur_per_day)
        require_between("The hourly wage, in €,", self.wage_eur_per_hour)
        require_between("The share of the crew's rate paid in a wait", self.standby_share, high=1)

    def branches(self, states: States) -> Iterator[Branch]:
        inspection = self.inspection_hours * self._crew_keur_per_hour(2)
        least = 2 if self.trigger == "even" and len(states) == 2 else 1
        for chance, reports in _together([self._reports(state) for state in states]):
            left = reports if self.truth == "overwritten" else states
            if sum(reports) >= least:
                work = self._work(reports, left, inspection)
                options = [self._repairs(*pair) for pair in zip(left, reports, strict=True)]
                for share, after in _together(options):
                    yield replace(work, probability=chance * share, after=after)
            else:
                idle, job = (0.0,) * len(states), Job(self.inspection_hours)
                yield Branch(chance, reports, left, False, idle, inspection, 0.0, job=job)

    def _work(self, reports: States, left: States, inspection_keur: float) -> Branch:
        kinds = [1 if report == 2 and self.depth == "step" else report for report in reports]
        hours = tuple((0.0, *self.repair_hours)[kind] for kind in kinds)
        parts = sum((0.0, *self.parts_keur)[kind] for kind in kinds)
        rate, failed = self._crew_keur_per_hour(1 + max(reports)), max(reports) == 3
        lead = self.lead_hours if failed else 0.0
        job = Job(self.inspection_hours, sum(hours), self.travel_hours, lead, True, failed)
        price = parts + (self.travel_hours + sum(hours)) * rate
        waiting = self.standby_share * rate
        return Branch(1.0, reports, left, True, hours, inspection_keur, price, waiting, job)

    def _crew_keur_per_hour(self, people: int) -> float:
        return self.vessel_keur_per_day / 24 + people * self.wage_eur_per_hour / 1000

    def _reports(self, state: int) -> list[tuple[float, int]]:
        if state == 3:
            return [(1.0, 3)]
        error = self.report_errors[state]
        wrong = [(error / 2, 0), (error / 2, 2)] if state == 1 else [(error, 1)]
        return [(1 - error, state), *wrong]

    def _repairs(self, state: int, report: int) -> list[tuple[float, int]]:
        """A repair never leaves a mode worse than `state`."""
        error = self.repair_error
        targets = {
            0: [(1.0, state)],
            1: [(1 - error, 0), (error, 1)],
            2: [(1 - error, 0), (error / 2, 1), (error / 2, 2)],
            3: [(1.0, 0)],
        }
        if self.depth == "step":
            targets[2] = [(1 - error, 1), (error, 2)]
        return [(chance, min(state, target)) for chance, target in targets[report]]


def _together(options: list[list[tuple[float, int]]]) -> Iterator[tuple[float, States]]:
    """Every combination of independent choices, with its probability."""
    for chosen in product(*options):
        yield math.prod(chance for chance, _ in chosen), tuple(value for _, value in chosen)
