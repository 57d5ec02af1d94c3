"""Exact means and spreads, from one linear system.

A row vector holds the distribution over the working states and everything earned so far. Between
inspections it follows a matrix exponential, in which a failure leads straight to the state after
its visit; an inspection is one more matrix. With X the discounted cost so far, D the downtime and
v the discount factor, its blocks over the states are the expectations of 1, v, v², vX and D.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np
from scipy.linalg import expm

from windmaint.arrays import Floats
from windmaint.families.inspection.model import InspectionModel, Schedule
from windmaint.families.inspection.outcome import Outcome, Totals, outcome_of
from windmaint.families.inspection.tables import Tables
from windmaint.families.inspection.weather import WEEKS
from windmaint.files.errors import InputError


def evaluate(model: InspectionModel, schedules: Sequence[Schedule]) -> list[Outcome]:
    """The expected life of each schedule, without sampling."""
    system = _System(model)
    return [
        outcome_of(system.tables, schedule, system.totals(end))
        for schedule, end in zip(schedules, _ends(system, schedules), strict=True)
    ]


def expected_costs(model: InspectionModel, schedules: Sequence[Schedule]) -> Floats:
    """Each schedule's expected discounted cost in k€ alone, from a much smaller system."""
    system = _System(model, cost_only=True)
    return system.cost_keur(_ends(system, schedules))


class _System:
    """`inspection` is [period of the year, from, to]."""

    def __init__(self, model: InspectionModel, cost_only: bool = False) -> None:
        if model.uses_clock:
            raise InputError("The clock variant has no exact solution. Simulate it.")
        self.tables = tables = Tables(model)
        states, factors = tables.working, np.array([1, 1, 1, model.price_factor])
        moments = (tables.delays.moments * np.outer(factors, factors))[:, tables.visit]
        wait, stopped, loss = (moments[..., 0, column] for column in (1, 2, 3))
        self._money, self._counts = tables.money(wait, loss), tables.counts(wait, stopped)
        fixed = tables.inspection_keur + tables.maintenance_keur
        prices = np.column_stack(np.broadcast_arrays(fixed, tables.waiting_keur_per_hour, 0, 1))
        self._cost = self._money[..., :3].sum(axis=-1)
        self._cost_square = np.einsum("bi,pbij,bj->pb", prices, moments, prices)
        self._stopped, self._stopped_square = stopped, moments[..., 2, 2]

        sizes = dict.fromkeys(("1", "v", "vv", "vX", "D", "years"), states)
        sizes |= {"money": 4, "counts": self._counts.shape[-1], "steps": len(tables.model.modes)}
        sizes |= {"XX": 1, "DD": 1}
        if cost_only:
            sizes = {name: sizes[name] for name in ("v", "money")}
        edges = list(accumulate(sizes.values(), initial=0))
        self._at = {name: slice(*ends) for name, ends in zip(sizes, pairwise(edges), strict=True)}
        self.start = np.zeros(edges[-1])
        self.start[[self._at[name].start for name in ("1", "v", "vv") if name in sizes]] = 1

        keur, hours = (np.sqrt(x.max()) + 1 for x in (self._cost_square, self._stopped_square))
        units = {"vX": keur, "money": keur, "XX": keur**2}
        units |= {"D": hours, "counts": hours, "DD": hours**2}
        self._units = np.repeat([units.get(name, 1.0) for name in sizes], list(sizes.values()))

        self.inspection = self._visits(np.eye(states, len(tables.states)))
        kept = np.arange(self._at["money" if cost_only else "years"].start, edges[-1])
        self.inspection[:, kept, kept] = 1
        self._generator = self._flow()

    def over(self, years: float) -> Floats:
        """What that long without an inspection does, as [period of the year, from, to]."""
        # Unscaled, the rounding of squared costs would swamp the probabilities.
        scale = self._units[:, None] / self._units
        return expm(self._generator * scale * years) / scale

    def cost_keur(self, ends: Floats) -> Floats:
        return ends[:, self._at["money"]][:, :3].sum(axis=1)

    def totals(self, end: Floats) -> Totals:
        if not abs(end[self._at["1"]].sum() - 1) < 1e-6:
            raise InputError("The rates are too high to follow over this horizon. Check the units.")
        money, counts, years, steps, cost_square, downtime_square = (
            end[self._at[name]] for name in ("money", "counts", "years", "steps", "XX", "DD")
        )
        variances = cost_square[0] - money[:3].sum() ** 2, downtime_square[0] - counts[0] ** 2
        return Totals(money, counts, years, steps, *variances)

    def _flow(self) -> Floats:
        tables, at, states = self.tables, self._at, self.tables.working
        rates = np.zeros((states, len(tables.states)))
        wear_steps = np.zeros((states, len(tables.model.modes)))
        for source, target, rate, steps in tables.jumps():
            rates[source, target] += rate
            wear_steps[source] += rate * np.array(steps)
        flow = self._visits(rates * (np.arange(len(tables.states)) >= states))
        wear = rates[:, :states] - np.diag(rates.sum(axis=1))
        for name, discounts in {"1": 0, "v": 1, "vv": 2, "vX": 1, "D": 0}.items():
            if name in at:
                decay = discounts * tables.model.decay_per_year
                flow[:, at[name], at[name]] += wear - decay * np.eye(states)
        if "1" in at:
            flow[:, at["1"], at["years"]] = np.eye(states)
            flow[:, at["1"], at["steps"]] = wear_steps
        return flow

    def _visits(self, meetings: Floats) -> Floats:
        """The effect of visits, given how often each working state leads to one in each state."""
        tables = self.tables
        weights = meetings[:, tables.before] * tables.probability
        after = np.eye(tables.working)[tables.after]
        cost, stopped = self._cost[..., None], self._stopped[..., None]
        blocks = {("v", "v"): after, ("v", "money"): self._money}
        if "1" in self._at:
            blocks |= {(name, name): after for name in ("1", "vv", "vX", "D")} | {
                ("1", "counts"): self._counts,
                ("vv", "vX"): cost * after,
                ("vv", "XX"): self._cost_square[..., None],
                ("vX", "XX"): 2 * cost,
                ("1", "D"): stopped * after,
                ("1", "DD"): self._stopped_square[..., None],
                ("D", "DD"): 2 * stopped,
            }
        matrix = np.zeros((len(cost), len(self.start), len(self.start)))
        for (source, target), by_branch in blocks.items():
            matrix[:, self._at[source], self._at[target]] = weights @ by_branch
        return matrix


def _ends(system: _System, schedules: Sequence[Schedule]) -> Floats:
    if system.tables.model.seasonal:
        return _week_by_week(system, schedules)
    return np.array([_without_seasons(system, schedule) for schedule in schedules])


def _without_seasons(system: _System, schedule: Schedule) -> Floats:
    count, end = system.tables.model.span(schedule)
    inspection = system.inspection[0]
    if count == 0:
        return system.start @ system.over(end)[0]
    interval, first = schedule.interval_years, schedule.first_years
    between = system.over(interval)[0]
    until_first = between if first == interval else system.over(first)[0]
    inspected = system.start @ until_first @ inspection
    inspected = inspected @ np.linalg.matrix_power(between @ inspection, count - 1)
    return inspected @ system.over(max(end - first - (count - 1) * interval, 0))[0]


def _week_by_week(system: _System, schedules: Sequence[Schedule]) -> Floats:
    """All schedules advance together, so that each week costs one matrix product."""
    model = system.tables.model
    inspected, ending = defaultdict(list), defaultdict(list)
    for number, schedule in enumerate(schedules):
        times, end = model.calendar(schedule)
        ending[round(end * WEEKS)].append(number)
        for week in np.rint(times * WEEKS).astype(int).tolist():
            inspected[week].append(number)
    one_week = system.over(1 / WEEKS)
    now = np.tile(system.start, (len(schedules), 1))
    ends = np.empty_like(now)
    for week, period in enumerate(model.period_at(np.arange(max(ending, default=0) + 1) / WEEKS)):
        if week in inspected:
            rows = np.array(inspected[week])
            now[rows] = now.take(rows, axis=0).dot(system.inspection[period])
        if week in ending:
            ends[ending[week]] = now[ending[week]]
        now = now.dot(one_week[period])
    return ends
