"""The optimal critical ages, with the maximum age chosen or checked."""

import math
from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.limits import require_choice
from windmaint.solver.flows import Flows, long_run_flows
from windmaint.solver.model import AgeModel, AgeSolution
from windmaint.solver.renewal import usual_age
from windmaint.solver.structured import TOLERANCE, solve_structured
from windmaint.wind.periods import DAYS_PER_YEAR

SOLVERS = ("structured", "lp")
_OLDEST_YEARS = 120
_NEGLIGIBLE = 1e-10
_RARE = 1e-4
_NOTICEABLE = 1e-3
_NEAR_THE_TOP = 0.95
_GROWTH = 1.5


@dataclass(frozen=True)
class Optimum:
    """A solution, the model that it solves, and its long-run flows."""

    model: AgeModel
    solution: AgeSolution
    flows: Flows
    notes: tuple[str, ...] = ()


def solve_model(
    model: AgeModel, solver: str = "structured", tolerance: float = TOLERANCE
) -> AgeSolution:
    """Solve at the model's own maximum age, with `structured` or with the paper's `lp`."""
    require_choice("The solver", solver, SOLVERS)
    if solver == "lp":
        from windmaint.solver.lp import solve_lp  # Pyomo is slow to import

        return solve_lp(model)
    return solve_structured(model, tolerance)


def optimise(
    model: AgeModel,
    max_age: int | None = None,
    solver: str = "structured",
    tolerance: float = TOLERANCE,
) -> Optimum:
    """Solve with PM forced at `max_age` periods, or with a maximum age too high to matter.

    That age covers all that one part in 10,000 would reach if left alone, so that an overdue part
    gets the right answer too. A looser `tolerance` is for estimates, and stops at the usual ages.
    """
    if model.lifetime.shape <= 1:
        return run_to_failure(model)
    if max_age is None:
        found = _unbound(model, tolerance, all_ages=tolerance <= TOLERANCE)
        if solver == "structured" or np.isinf(found.solution.critical_age).all():
            return found
        return replace(
            found, solution=_never_near_the_top(found.model, solve_model(found.model, solver))
        )
    model = replace(model, max_age=max_age)
    solution = solve_model(model, solver, tolerance)
    flows = long_run_flows(model, solution.critical_age, tolerance)
    notes = _uncertified(solution)
    if flows.share_reaching_max_age > _NOTICEABLE:
        notes += (
            f"The maximum age of {max_age} periods binds: {flows.share_reaching_max_age:.1%} of "
            "parts reach it. Raise it, or set it to null to have it chosen.",
        )
    return Optimum(model, solution, flows, notes)


def run_to_failure(model: AgeModel) -> Optimum:
    """Never replace preventively."""
    model = replace(model, max_age=oldest_age(model, _NEGLIGIBLE))
    never = np.full(model.job_cost.shape, np.inf)
    flows = long_run_flows(model, never)
    cost = flows.cost_per_year(model)
    if model.discount_rate:
        # Only the solver discounts. With PM this dear it is left to the maximum age alone.
        dear = model.corrective_cost + (model.cm_periods - model.pm_periods) * model.job_cost.max()
        dear = np.maximum(dear, 0) + model.waiting_cost.max() * 1e3
        # That age must be far off, or its price would show. Coarse periods make room for it.
        periods, factor = model.periods_per_year, float(model.hazard_factor.mean())
        most_years = _OLDEST_YEARS * min(DAYS_PER_YEAR / periods, 7)
        oldest = model.lifetime.oldest_age(_NEGLIGIBLE, factor, periods, most_years)
        cost = solve_structured(replace(model, preventive_cost=dear, max_age=oldest)).cost_per_year
    return Optimum(model, AgeSolution(cost, (cost, cost), never), flows)


def oldest_age(model: AgeModel, survival: float) -> int:
    """The age in periods that only this share of parts would reach."""
    factor = float(model.hazard_factor.mean())
    return model.lifetime.oldest_age(survival, factor, model.periods_per_year, _OLDEST_YEARS)


def _unbound(model: AgeModel, tolerance: float, all_ages: bool) -> Optimum:
    ceiling = oldest_age(model, _NEGLIGIBLE)
    max_age = max(
        usual_age(replace(model, max_age=ceiling)), oldest_age(model, _RARE) if all_ages else 0
    )
    while True:
        model = replace(model, max_age=max_age)
        solution = _never_near_the_top(model, solve_structured(model, tolerance))
        flows = long_run_flows(model, solution.critical_age, tolerance)
        if flows.share_reaching_max_age < tolerance or max_age == ceiling:
            break
        max_age = min(math.ceil(_GROWTH * max_age), ceiling)
    if np.isinf(solution.critical_age).all() and flows.share_reaching_max_age > 1e-6:
        return run_to_failure(model)
    return Optimum(model, solution, flows, _uncertified(solution))


def _never_near_the_top(model: AgeModel, solution: AgeSolution) -> AgeSolution:
    """A replacement just before a maximum age that nobody asked for is an artefact of it."""
    ages: Floats = solution.critical_age
    return replace(
        solution, critical_age=np.where(ages < _NEAR_THE_TOP * model.max_age, ages, np.inf)
    )


def _uncertified(solution: AgeSolution) -> tuple[str, ...]:
    low, high = solution.bounds
    note = f"The solver stopped early: the least cost lies between {low:.6g} and {high:.6g} k€."
    return (note,) if solution.relative_gap > 1e-6 else ()
