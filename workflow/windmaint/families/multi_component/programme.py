"""The binary programme (8)–(9) of Yu, Carlson and Sagitov (2023), in Pyomo, solved by HiGHS."""

from collections.abc import Sequence

import numpy as np
import pyomo.environ as pyo

from windmaint.families.multi_component.planner import Planner


def solve_programme(
    planner: Planner, month: int, ages: Sequence[float]
) -> tuple[int | None, tuple[int, ...], float]:
    """The month of the visit or None, the parts replaced, and the objective.

    It shares the scan's virtual costs and failure costs, and makes its own choice from them.
    """
    system, start = planner.system, planner.checked_ages(month, ages)
    months = np.arange(month + 1, system.life_months + 1)
    steps, parts = range(len(months)), range(len(start))
    run, _ = planner.months_ahead(month, start[:, None], len(months))
    reached, later = run.after[0], planner.later_cost[months]
    failing = np.cumsum(run.failure_cost[0] + (run.before[0] - reached) * later)
    seasons, ages_then = system.season(months), start[:, None] + months - month
    setup = system.prices.preventive_setup[seasons]
    virtual = planner.virtual[np.array(parts)[:, None], months, ages_then]
    extra = system.prices.replacing(seasons, ages_then) - virtual

    model = pyo.ConcreteModel("next_visit")
    model.visit = pyo.Var(steps, domain=pyo.Binary)
    model.replace = pyo.Var(parts, steps, domain=pyo.Binary)
    model.no_visit = pyo.Var(domain=pyo.Binary)
    model.one_choice = pyo.Constraint(expr=sum(model.visit.values()) + model.no_visit == 1)
    model.rules = pyo.ConstraintList()
    for step in steps:
        visit = model.visit[step]
        model.rules.add(sum(model.replace[part, step] for part in parts) >= visit)
        for part in parts:
            # Each part pays the lesser of its real and its virtual cost.
            cheaper = bool(extra[part, step] <= 0 and system.wears[part])
            model.rules.add(model.replace[part, step] == (visit if cheaper else 0))
    keeping_all = failing + reached * (setup + virtual.sum(axis=0) + later)
    model.cost = pyo.Objective(
        expr=failing[-1] * model.no_visit
        + sum(keeping_all[step] * model.visit[step] for step in steps)
        + sum(reached[step] * extra[part, step] * x for (part, step), x in model.replace.items())
    )
    pyo.assert_optimal_termination(
        pyo.SolverFactory("appsi_highs").solve(model, options={"mip_rel_gap": 0})
    )
    objective = float(pyo.value(model.cost))
    for step in steps:
        if model.visit[step].value > 0.5:
            replaced = tuple(part for part in parts if model.replace[part, step].value > 0.5)
            return int(months[step]), replaced, objective
    return None, (), objective
