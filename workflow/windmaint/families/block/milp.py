"""The mixed-integer programme of p-BRP and p-MBRP (Sternfeld 2022), in Pyomo, solved by HiGHS."""

import math

import numpy as np
import pyomo.environ as pyo
from pyomo.contrib.appsi.base import TerminationCondition
from pyomo.contrib.appsi.solvers import Highs

from windmaint.families.block.calendar import Calendar, CalendarOptimum
from windmaint.families.block.evaluate import calendar_cost
from windmaint.files.errors import InputError
from windmaint.numerics.memory import require_memory
from windmaint.solver.model import AgeModel

_BYTES_PER_STATE = 30_000
_STRUCTURED = "Use `solver: structured`."


def solve_milp(
    model: AgeModel, fallback: Calendar, modified: bool, time_limit_s: float
) -> CalendarOptimum:
    """The best calendar that has a block, at its exact cost rather than the solver's.

    `fallback` sets the cycle, and is the answer if time runs out before anything better is found.
    """
    if len(model.workable) > 1 or model.discount_rate:
        raise InputError(f"The MILP has no wind states and no discount rate. {_STRUCTURED}")
    cycle = fallback.with_blocks(())
    oldest = cycle.length * (2 if modified else 1)
    require_memory(
        _BYTES_PER_STATE * cycle.length * oldest,
        f"The MILP of a calendar of {cycle.length:,} periods",
        _STRUCTURED,
    )
    programme = _programme(model, cycle, oldest, modified)
    solver = Highs()
    solver.config.time_limit, solver.config.mip_gap = time_limit_s, 1e-8
    solver.config.load_solution = False
    result = solver.solve(programme)
    proved = result.termination_condition == TerminationCondition.optimal
    if not proved and result.termination_condition != TerminationCondition.maxTimeLimit:
        raise InputError(f"The MILP ended as '{result.termination_condition.name}'. {_STRUCTURED}")
    found = [] if proved else [fallback]
    if result.best_feasible_objective is not None:
        result.solution_loader.load_vars()
        found.append(_chosen(programme, cycle, modified))
    cost, calendar = min(((calendar_cost(model, c), c) for c in found), key=lambda pair: pair[0])
    if proved:
        return CalendarOptimum(calendar, cost, cost)
    bound = -math.inf if result.best_objective_bound is None else result.best_objective_bound
    return CalendarOptimum(calendar, cost, min(bound, cost), "time limit")


def _chosen(milp: pyo.ConcreteModel, cycle: Calendar, modified: bool) -> Calendar:
    def critical_age(period: int) -> int:
        ages = range(1, cycle.length + 1)
        return next(age for age in ages if not modified or milp.replaces[period, age].value > 0.5)

    blocks = [period for period in range(cycle.length) if milp.block[period].value > 0.5]
    return cycle.with_blocks((period, critical_age(period)) for period in blocks)


def _programme(model: AgeModel, cycle: Calendar, oldest: int, modified: bool) -> pyo.ConcreteModel:
    """`failed`, `kept` and `replaced` are long-run chances, by period and by age."""
    length, periods, ages = cycle.length, range(cycle.length), range(1, oldest + 1)
    preventive, corrective, factor = (
        np.tile(array[:, 0], cycle.years).tolist()
        for array in (model.preventive_cost, model.corrective_cost, model.hazard_factor)
    )
    hazards = model.lifetime.hazards(model.periods_per_year, oldest)
    risks = np.minimum(np.outer(factor, hazards), 1).tolist()
    milp = pyo.ConcreteModel("block_replacement")
    milp.failed = pyo.Var(periods, domain=pyo.NonNegativeReals)
    milp.kept = pyo.Var(periods, ages, domain=pyo.NonNegativeReals)
    milp.replaced = pyo.Var(periods, ages, domain=pyo.NonNegativeReals)
    milp.block = pyo.Var(periods, domain=pyo.Binary)
    if modified:
        milp.replaces = pyo.Var(periods, ages, domain=pyo.Binary)
    milp.rules = pyo.ConstraintList()
    add = milp.rules.add
    add(sum(milp.block.values()) >= 1)
    for now in periods:
        then, risk = (now + 1) % length, risks[now]
        new = milp.failed[now] + sum(milp.replaced[now, age] for age in ages)
        running = [new, *(milp.kept[now, age] for age in ages)]
        add(sum(running) == 1)
        add(milp.failed[then] == sum(r * part for r, part in zip(risk, running, strict=True)))
        milp.kept[now, oldest].fix(0)
        for age in ages:
            arriving = (1 - risk[age - 1]) * running[age - 1]
            add(milp.kept[then, age] + milp.replaced[then, age] == arriving)
            replaces = milp.replaces[now, age] if modified else milp.block[now]
            add(milp.kept[now, age] <= 1 - replaces)
            add(milp.replaced[now, age] <= replaces)
            if modified:
                add(replaces <= (milp.replaces[now, age + 1] if age < oldest else milp.block[now]))
                add(replaces >= milp.block[now] + milp.block[(now - age) % length] - 1)
    spent = (
        corrective[now] * milp.failed[now]
        + preventive[now] * sum(milp.replaced[now, age] for age in ages)
        for now in periods
    )
    milp.yearly_cost = pyo.Objective(expr=sum(spent) / cycle.years)
    return milp
