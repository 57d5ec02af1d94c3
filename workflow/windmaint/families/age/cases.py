"""The models of Verdegaal (2023), and their extension to jobs that take time."""

from dataclasses import replace

import numpy as np

from windmaint.files.errors import InputError
from windmaint.published.parameters import Model, Parameters, Quantities
from windmaint.published.symbols import (
    by_state,
    lifetime,
    seasonal_model,
    wind_matrix,
    wind_model,
)
from windmaint.solver.model import AgeModel, AgeSolution, instant_model
from windmaint.solver.optimum import optimise, solve_model


def _solve(model: AgeModel, given: Parameters) -> AgeSolution:
    if not 1 <= (years := given.whole("years", 1)) <= 100:
        raise InputError(f"years is {years}. Give a cycle of 1 to 100.")
    model, max_age = model.over_years(years), given.optional_whole("M")
    return (
        optimise(model).solution
        if max_age is None
        else solve_model(replace(model, max_age=max_age))
    )


def _seasonal(given: Parameters) -> Quantities:
    def solve(delta: float | None) -> AgeSolution:
        return _solve(seasonal_model(given, delta), given)

    best = solve(None)
    ages = [int(age) if np.isfinite(age) else None for age in best.critical_age[:, 0]]
    return {
        "cost": best.cost_per_year,
        "savings_percent": lambda: 100 * (1 - best.cost_per_year / solve(0).cost_per_year),
        "critical_age": min(filter(None, ages), default=None),
        "critical_ages": ages,
    }


def _wind(given: Parameters) -> Quantities:
    return {"cost": _solve(wind_model(given), given).cost_per_year}


def _timed(given: Parameters) -> Quantities:
    transitions, workable = wind_matrix(given)
    lost = by_state(given, "lost")
    if min(given.whole("pm_days"), given.whole("cm_days")) < 1:
        raise InputError("pm_days and cm_days must be 1 or more.")
    model = replace(
        instant_model(lifetime(given), 1, 0 * lost, 0 * lost, lost, transitions, workable),
        job_cost=lost + np.where(workable, given.number("day_rate"), given.number("standby", 0)),
        pm_periods=given.whole("pm_days"),
        cm_periods=given.whole("cm_days"),
    )
    return {"cost": _solve(model, given).cost_per_year}


MODELS: dict[str, Model] = {"p-ARP": _seasonal, "w-ARP": _wind, "timed-jobs": _timed}
