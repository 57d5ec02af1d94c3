"""The next visit and the parts to replace at it, by a scan over the months that are left."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.families.multi_component.failures import FirstFailure, best_steps, first_failure
from windmaint.families.multi_component.model import System
from windmaint.families.multi_component.rates import (
    CostRate,
    least_rate,
    months_to_certain_failure,
    part_rate,
)
from windmaint.families.multi_component.virtual import virtual_costs, virtual_costs_backwards
from windmaint.files.errors import InputError
from windmaint.numerics.memory import require_memory

_CELLS_AT_ONCE = 100_000  # keeps a batch of plans in the processor's cache


@dataclass(frozen=True)
class VisitPlan:
    """The next visit: its month of the life, or None, and the indices of the parts to replace.

    The objectives rank plans. They hold virtual costs and are no forecast of money paid. Arrays
    are by month from `start_month` + 1; one is admissible if some part would be replaced in it.
    """

    start_month: int
    month: int | None
    replaced: tuple[int, ...]
    chance_of_earlier_failure: float
    objective: float
    objective_without_visit: float
    objective_by_month: Floats
    admissible: Bools

    @property
    def months(self) -> Ints:
        """The months of the life that the arrays cover."""
        return self.start_month + 1 + np.arange(len(self.admissible))


@dataclass(frozen=True)
class Planner:
    """Tables from `prepare_planner`. `virtual` and `due` are [part, month, age].

    A working part is due at a visit if replacing it costs no more than its virtual cost.
    `later_cost` prices what follows a visit in each month.
    """

    system: System
    part_rates: tuple[CostRate, ...]
    rate: CostRate
    hazards: Floats
    virtual: Floats
    due: Bools
    later_cost: Floats
    lookahead_months: int

    def plan(self, month: int, ages: Sequence[float]) -> VisitPlan:
        """The best next visit, from the parts' ages in months at the end of `month`."""
        start = self.checked_ages(month, ages)
        run, due = self.months_ahead(month, start[:, None], self.system.life_months - month)
        with_visit, without = run.objectives(self.later_cost[month + 1 :])
        admissible = np.asarray(due.any(axis=0))
        steps = int(best_steps(with_visit, without, admissible)[0])
        return VisitPlan(
            month,
            month + steps if steps else None,
            tuple(np.flatnonzero(due[:, 0, steps - 1]).tolist()) if steps else (),
            float(1 - run.after[0, steps - 1] / self.system.discount(steps or len(admissible[0]))),
            float(with_visit[0, steps - 1] if steps else without[0]),
            float(without[0]),
            with_visit[0],
            admissible[0],
        )

    def visit_months(self, month: int, ages: Ints) -> Ints:
        """The planned month, or 0 for none, for many turbines' ages as [part, turbine]."""
        count = min(self.system.life_months - month, self.lookahead_months)
        distinct, which = np.unique(ages, axis=1, return_inverse=True)
        batch, steps = max(_CELLS_AT_ONCE // (count * len(ages)), 1), []
        for first in range(0, distinct.shape[1], batch):
            run, due = self.months_ahead(month, distinct[:, first : first + batch], count)
            objectives = run.objectives(self.later_cost[month + 1 : month + 1 + count])
            steps.append(best_steps(*objectives, np.asarray(due.any(axis=0))))
        chosen = np.concatenate(steps)[which.ravel()]
        return np.where(chosen > 0, month + chosen, 0)

    def months_ahead(self, month: int, ages: Ints, count: int) -> tuple[FirstFailure, Bools]:
        """The next `count` months from ages [part, case], and what is due as [part, case, step]."""
        system, steps = self.system, np.arange(1, count + 1)
        _, months, width = self.virtual.shape
        parts, seasons = np.arange(len(ages))[:, None, None], system.season(month + steps)[None]
        reached = ages[:, :, None] + steps
        cells = reached + (parts * months + month + steps) * width
        due = self.due.take(cells)
        real = system.prices.preventive[:, seasons] + system.prices.ageing[parts] * reached
        charges = np.where(due, real, self.virtual.take(cells))
        hazards = self.hazards.take(reached + (parts * width - 1))
        return first_failure(system, seasons, hazards, charges), due

    def checked_ages(self, month: int, ages: Sequence[float]) -> Ints:
        """The ages as an array, if the tables cover them."""
        start = self.system.checked_ages(month, ages)
        covered = self.virtual.shape[2] - 1 - (self.system.life_months - month)
        if start.max() > covered:
            raise InputError(
                f"The planner covers ages up to {covered} in month {month}, not {start.max()}. "
                f"Prepare it with oldest_age={start.max()}."
            )
        return start


def prepare_planner(system: System, oldest_age: int = 0) -> Planner:
    """For plans from any month in which no part is more than `oldest_age` older than the turbine.

    Follows Yu, Carlson and Sagitov (2023). The work is linear in the number of parts.
    """
    life, count = system.life_months, len(system.parts)
    system.checked_ages(0, [oldest_age] * count)
    shape = count, life + 1, oldest_age + life + 1
    require_memory(
        9 * np.prod(shape, dtype=float),
        f"Planning {count} parts over {life} months",
        "Plan fewer parts or a shorter life.",
    )
    rates = tuple(part_rate(system, index) for index in range(count))
    virtual, due = np.zeros(shape), np.zeros(shape, dtype=bool)
    rows = virtual_costs_backwards(system, rates, 0, life, oldest_age)
    for month, row in zip(range(life, -1, -1), rows, strict=True):
        width = row.shape[1]
        virtual[:, month, :width], due[:, month, :width] = row, due_at_visit(system, month, row)
    rate = _system_rate(system, rates)
    # Unless its hazard falls, a used part fails no later than a new one.
    lookahead = months_to_certain_failure([p for p in system.parts if p.lifetime.shape >= 1])
    later_cost = rate.until(system, np.arange(life + 1), life)
    hazards = system.hazards(shape[2] - 1)
    return Planner(system, rates, rate, hazards, virtual, due, later_cost, lookahead)


def due_at_visit(system: System, month: int, virtual: Floats) -> Bools:
    """Whether a working part is worth replacing, as [part, age], given its virtual costs."""
    real = system.prices.replacing(system.season(month), np.arange(virtual.shape[1]))
    return (real <= virtual) & system.wears[:, None]


def _system_rate(system: System, rates: Sequence[CostRate]) -> CostRate:
    """Charges are those of a turbine with its whole life ahead, in the visit's season."""

    def charges(seasons: Ints, ages: Ints) -> Floats:
        table = np.empty((len(rates), system.seasons, ages[-1] + 1))
        for month in range(system.seasons):
            virtual = virtual_costs(system, rates, month, ages[-1], month + system.life_months)
            real = system.prices.replacing(system.season(month), np.arange(ages[-1] + 1))
            due = due_at_visit(system, month, virtual)
            table[:, system.season(month)] = np.where(due, real, virtual)
        return table[:, seasons, ages]

    return least_rate(system, charges)
