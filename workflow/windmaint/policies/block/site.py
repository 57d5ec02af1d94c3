"""p-BRP, p-MBRP, w-BRP, w-MBRP and a planner's own calendars, on a site's own inputs."""

import math
from collections.abc import Mapping
from typing import Any

from windmaint.lifetime.weibull import NO_AGEING
from windmaint.policies.age.optimum import optimise
from windmaint.policies.age.outcome import instant_activity
from windmaint.policies.age.periodic import periodic_model
from windmaint.policies.block.calendar import Calendar, CalendarOptimum
from windmaint.policies.block.evaluate import calendar_cost, calendar_flows
from windmaint.policies.block.model import run_to_failure_cost
from windmaint.policies.block.optimum import best_calendar
from windmaint.policies.case import Case
from windmaint.policies.environment import calendar_environment, wind_environment
from windmaint.policies.operations import operations
from windmaint.policies.policy import Policies, Policy
from windmaint.turbine.power import Cosine
from windmaint.wind.chain import WindChain

_CURES = {
    "step limit": "Raise block.search_steps_millions to narrow it.",
    "time limit": "The result now depends on the machine's speed; raise block.time_limit_s.",
}


def solve_block_policies(
    case: Case,
    chain: WindChain,
    cycle_years: int | None = None,
    calendars: Mapping[str, Calendar] | None = None,
    power_basis: str = "observed",
    wait_days: float | None = None,
    mean_cosine: Cosine | None = None,
    solver: str = "structured",
    max_steps: float = math.inf,
    time_limit_s: float = 600,
) -> Policies:
    """Each calendar carries the costs of the age policy and of running to failure in its model.

    `calendars` become `p-calendar-NAME` and `w-calendar-NAME`. The MILP only serves the p- models.
    """
    periods = chain.states.periods_per_year
    worlds = {
        "p": (calendar_environment(case, periods, mean_cosine), solver),
        "w": (wind_environment(case, chain, power_basis), "structured"),
    }
    policies, notes = [], [NO_AGEING] * (case.lifetime.shape <= 1)
    for prefix, (world, method) in worlds.items():
        model = periodic_model(case, world, wait_days)
        age_cost, unplanned = optimise(model).solution.cost_per_year, run_to_failure_cost(model)
        entries: dict[str, tuple[Calendar, float, dict[str, Any]]] = {}
        for name, modified in ((f"{prefix}-BRP", False), (f"{prefix}-MBRP", True)):
            best = best_calendar(model, modified, cycle_years, method, max_steps, time_limit_s)
            entries[name] = best.calendar, best.cost_per_year, _search_details(best)
            notes += [_unproved(name, best)] if best.status != "optimal" else []
        for name, own in (calendars or {}).items():
            entries[f"{prefix}-calendar-{name}"] = own, calendar_cost(model, own), {}
        for name, (calendar, cost, search) in entries.items():
            activity = instant_activity(
                calendar_flows(model, calendar), case.costs, periods, wait_days
            )
            details = {
                **operations(activity, case.costs, world.power_kw, world.loss_keur, years=1),
                **search,
                "cycle_years": calendar.years,
                "blocks_per_cycle": len(calendar.blocks),
                "age_policy_keur_per_year": age_cost,
                "over_age_policy_percent": 100 * (cost / age_cost - 1) if age_cost else None,
                "run_to_failure_keur_per_year": unplanned,
            }
            ages = calendar.critical_age_by_period()[:, None]
            replayed = prefix == "w" or bool(search)  # a given calendar replays the same in both
            policies.append(Policy(name, periods, ages, cost, None, True, replayed, details))
    return Policies(tuple(policies), tuple(notes))


def _search_details(best: CalendarOptimum) -> dict[str, Any]:
    return {
        "lower_bound_keur_per_year": best.lower_bound,
        "upper_bound_keur_per_year": best.cost_per_year,
        "search": best.status,
        "gap_percent": 100 * best.relative_gap,
    }


def _unproved(name: str, best: CalendarOptimum) -> str:
    return (
        f"{name}: the search reached its {best.status}. Its calendar costs "
        f"{best.cost_per_year:.4g} k€ a year and none can cost below {best.lower_bound:.4g}, a "
        f"gap of {best.relative_gap:.1%}. {_CURES[best.status]}"
    )
