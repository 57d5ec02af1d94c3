"""The models of Yu, Carlson and Sagitov (2023), and the money that their plan pays."""

import math

import numpy as np

from windmaint.families.multi_component.exact import corrective_cost, optimal_cost, rolled_cost
from windmaint.families.multi_component.model import Part, System
from windmaint.families.multi_component.planner import Planner, prepare_planner
from windmaint.families.multi_component.rates import part_rate
from windmaint.families.multi_component.virtual import plan_alone, virtual_costs
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull
from windmaint.published.parameters import Model, Parameters, Quantities


def system_of(given: Parameters) -> System:
    """The turbine that a case's symbols describe. θ is the scale in months to the power −β."""
    columns = {symbol: given.numbers(symbol) for symbol in ("theta", "beta", "g", "h", "m")}
    count = len(columns["theta"])
    for symbol, values in columns.items():
        if len(values) != count:
            raise InputError(
                f"{symbol} has {len(values)} values and theta {count}. Give one for each component."
            )
    parts = []
    for number, (theta, beta, g, h, m) in enumerate(zip(*columns.values(), strict=True), 1):
        if not (theta > 0 and beta > 0):
            raise InputError(f"theta is {theta:g} and beta {beta:g}. Both must be above 0.")
        with np.errstate(over="ignore"):
            lifetime = Weibull(float(theta ** (-1 / beta)) / 12, float(beta))
        parts.append(Part(f"component {number}", lifetime, float(g), float(h), float(m)))
    return System(tuple(parts), given.number("g0"), given.number("h0"), given.whole("T"))


def _case(given: Parameters) -> tuple[System, int, list[int]]:
    system, month = system_of(given), given.whole("s", 0)
    ages = given.numbers("ages").tolist() if "ages" in given else [0] * len(system.parts)
    return system, month, system.checked_ages(month, ages).tolist()


def _planned_case(given: Parameters) -> tuple[Planner, int, list[int]]:
    system, month, ages = _case(given)
    return prepare_planner(system, max(ages)), month, ages


def _one_component(given: Parameters) -> Quantities:
    system, month, ages = _case(given)
    if len(ages) > 1:
        raise InputError(f"there are {len(ages)} components. Give one, or use the model next-pm.")
    rate, (visit, objective) = part_rate(system, 0), plan_alone(system, 0, month, ages[0])
    return {
        "optimal_age": rate.best_age[0],
        "cost_rate": rate.per_month,
        "pm_time": visit or math.inf,
        "objective": objective,
        "monthly_cost": objective / (system.life_months - month),
        "virtual_cost": lambda: virtual_costs(system, [rate], month, ages[0])[0, -1],
    }


def _next_pm(given: Parameters) -> Quantities:
    planner, month, ages = _planned_case(given)
    plan, months_left = planner.plan(month, ages), planner.system.life_months - month
    return {
        "pm_time": plan.month or math.inf,
        "pm_components": [index + 1 for index in plan.replaced],
        "objective": plan.objective,
        "monthly_cost": plan.objective / months_left,
        "no_pm_monthly_cost": plan.objective_without_visit / months_left,
        "cost_rate": planner.rate.per_month,
        "optimal_age": planner.rate.best_age[0],
    }


MODELS: dict[str, Model] = {
    "one-component": _one_component,
    "next-pm": _next_pm,
    "components-exact": lambda given: {"total_cost": optimal_cost(*_case(given))},
    "components-rolled": lambda given: {"total_cost": rolled_cost(*_planned_case(given))},
    "components-corrective": lambda given: {"total_cost": corrective_cost(*_case(given))},
}
