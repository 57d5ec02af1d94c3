"""p-BRP, p-MBRP, w-BRP, w-MBRP and a planner's own calendars, on a site's own inputs."""

import math
from collections.abc import Mapping
from typing import Any

from windmaint.assets.case import Case
from windmaint.assets.policy import Policies, Policy
from windmaint.families.block.calendar import Calendar, CalendarOptimum
from windmaint.families.block.evaluate import calendar_cost, calendar_flows
from windmaint.families.block.model import run_to_failure_cost
from windmaint.families.block.optimum import best_calendar
from windmaint.families.block.site_model import seasonal_model, weather_model
from windmaint.files.limits import require_choice
from windmaint.lifetime.weibull import NO_AGEING
from windmaint.turbine.power import Cosine
from windmaint.wind.chain import WindChain, build_chain
from windmaint.wind.periods import DAYS_PER_YEAR, PERIOD_NAMES, PERIODS_PER_YEAR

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
    period: str | None = None,
) -> Policies:
    """Each calendar carries the costs of the age policy and of running to failure in its model.

    Calendars are by `period`, `week` or `month`, or else by the chain's. The jobs of the w- models
    go through `chain` if it is daily, or else through a daily one with as many states.
    `calendars` become `p-calendar-NAME` and `w-calendar-NAME`. The MILP only serves the p- models.
    """
    periods = chain.states.periods_per_year
    if periods != DAYS_PER_YEAR:
        chain = build_chain(case.weather, "day", states=chain.states.count)
    if period is not None:
        require_choice("The period", period, PERIODS_PER_YEAR)
        periods = PERIODS_PER_YEAR[period]
    worlds = {
        "p": (seasonal_model(case, periods, mean_cosine), solver),
        "w": (weather_model(case, chain, periods, power_basis, wait_days), "structured"),
    }
    policies, notes = [], [NO_AGEING] * (case.lifetime.shape <= 1)
    for prefix, (world, method) in worlds.items():
        model, age_cost = world.model, world.age_policy_keur_per_year
        unplanned = run_to_failure_cost(model)
        entries: dict[str, tuple[Calendar, float, dict[str, Any]]] = {}
        for name, modified in ((f"{prefix}-BRP", False), (f"{prefix}-MBRP", True)):
            best = best_calendar(model, modified, cycle_years, method, max_steps, time_limit_s)
            entries[name] = best.calendar, best.cost_per_year, _search_details(best)
            notes += [_unproved(name, best)] if best.status != "optimal" else []
            notes += [_crowded(name, periods)] if 1 in best.calendar.gaps else []
        for name, own in (calendars or {}).items():
            entries[f"{prefix}-calendar-{name}"] = own, calendar_cost(model, own), {}
        for name, (calendar, cost, search) in entries.items():
            details = {
                **world.operations(calendar_flows(model, calendar)),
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


def _crowded(name: str, periods_per_year: int) -> str:
    return (
        f"{name} has bookings one {PERIOD_NAMES[periods_per_year]} apart, which is too close for "
        "its model to price. Go by its replayed cost, and check the part's life and block.period."
    )


def _unproved(name: str, best: CalendarOptimum) -> str:
    return (
        f"{name}: the search reached its {best.status}. Its calendar costs "
        f"{best.cost_per_year:.4g} k€ a year and none can cost below {best.lower_bound:.4g}, a "
        f"gap of {best.relative_gap:.1%}. {_CURES[best.status]}"
    )
