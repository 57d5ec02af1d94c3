"""The steps that solve the age models."""

import math
from typing import Any

from windmaint.assets.case import Case
from windmaint.assets.policy import Policies
from windmaint.families.age.daily import DailyResult, solve_daily_policy
from windmaint.families.age.models import age_models, age_settings
from windmaint.families.age.periodic import solve_age_policies, with_fair_baseline
from windmaint.families.age.solution import save_solution
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.solver.lp import export_lp
from windmaint.solver.optimum import SOLVERS, solve_model
from windmaint.wind.chain import WindChain, build_chain


def solve_age(step: Step) -> None:
    """Solve ARP, p-ARP and w-ARP for a case."""
    case, chain, cap = (
        load_case(step),
        step.load("chain", WindChain),
        step.params["baseline_cap_years"],
    )
    solved = _with_baseline(case, chain, step.settings, cap)
    step.caution(solved.notes if step.wildcards["span"] == "all" else ())
    step.save("policies", solved)
    step.table("ages", solved.critical_age_rows())


def compare_solvers(step: Step) -> None:
    """Solve p-ARP and w-ARP with both solvers, and fail if they disagree."""
    rows = []
    for name, model in age_models(step).items():
        structured, lp = (solve_model(model, solver) for solver in SOLVERS)
        differing = int((structured.critical_age != lp.critical_age).sum())
        costs = {"structured_keur": structured.cost_per_year, "lp_keur": lp.cost_per_year}
        if differing or not math.isclose(*costs.values(), rel_tol=1e-6):
            raise ArithmeticError(f"the solvers disagree on {name}: {costs}, {differing} ages")
        rows.append(
            {"policy": name, "states": model.state_count, **costs, "differing_ages": differing}
        )
    step.save("comparison", {"rows": rows})


def export_programme(step: Step) -> None:
    """Write w-ARP's linear programme for another solver."""
    export_lp(age_models(step)["w-ARP"], step.output("programme"))


def solve_daily(step: Step) -> None:
    """Solve w-ARP-daily for a case, and store its value function."""
    result = solve_daily_policy(load_case(step), step.load("chain", WindChain), **step.settings)
    solved = Policies((result.policy,), result.notes)
    step.caution(solved.notes if step.wildcards["span"] == "all" else ())
    step.save("policies", solved)
    step.table("ages", solved.critical_age_rows())
    save_solution(step.output("solution"), result.solution, step.provenance)


def refit_age(
    case: Case, chain: dict[str, Any], baseline_cap_years: float | None, **settings: Any
) -> Policies:
    """What `solve_age` stores, for a later period of the replay."""
    return _with_baseline(case, build_chain(case.weather, **chain), settings, baseline_cap_years)


def refit_solution(case: Case, chain: dict[str, Any], **settings: Any) -> DailyResult:
    """The daily model, for a later period of the replay."""
    return solve_daily_policy(case, build_chain(case.weather, **chain), **settings)


def refit_daily(case: Case, **settings: Any) -> Policies:
    """What `solve_daily` stores, for a later period of the replay."""
    return Policies((refit_solution(case, **settings).policy,))


def _with_baseline(
    case: Case, chain: WindChain, stated: dict[str, Any], cap_years: float | None
) -> Policies:
    settings = age_settings(stated)
    solved = solve_age_policies(case, chain, **settings)
    cap = math.ceil(cap_years * chain.states.periods_per_year) if cap_years else None
    if settings["max_age_periods"] and (cap is None or cap > settings["max_age_periods"]):
        settings.update(max_age_periods=cap, solver="structured")
        solved = with_fair_baseline(solved, solve_age_policies(case, chain, **settings))
    return solved
