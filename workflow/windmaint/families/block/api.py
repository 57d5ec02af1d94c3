"""p-BRP, p-MBRP, w-BRP, w-MBRP and a planner's own calendars, on a site's own inputs."""

from collections.abc import Mapping
from typing import Any

from windmaint.assets.case import Case
from windmaint.assets.policy import Policies, Policy
from windmaint.drawing.labels import policy_label
from windmaint.families.block.calendar import Calendar, CalendarOptimum
from windmaint.families.block.evaluate import calendar_cost, calendar_flows, run_to_failure_cost
from windmaint.families.block.optimum import best_calendars
from windmaint.families.block.settings import Block, OwnCalendar
from windmaint.families.block.site_model import seasonal_model, weather_model
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import NO_AGEING
from windmaint.wind.chain import WindChain, build_chain
from windmaint.wind.periods import DAYS_PER_YEAR, PERIOD_NAMES, PERIODS_PER_YEAR

_CURES = {
    "step limit": "Raise block.search_steps_millions to narrow it.",
    "time limit": "The result now depends on the machine's speed; raise block.time_limit_s.",
}


def solve_block_policies(
    case: Case, chain: WindChain | Mapping[str, Any] | None = None, **settings: Any
) -> Policies:
    """The cheapest calendars of preventive replacement that can be booked in advance.

    Under the block replacement policy (BRP) a booking replaces any part. Under the modified one
    (MBRP) it replaces only a part that has reached the booking's critical age, which is at most
    the time since the previous booking. A failed part is always replaced. Each calendar minimises

        E[cost of the preventive and corrective jobs in a cycle] / years in the cycle,

    or the equivalent annual cost if the case has a discount rate. The p- models are those of
    Sternfeld (2022), whose jobs never wait. In the w- models a job needs its workable days.

    Args:
        case: The weather, power curve, lifetime and costs. Its horizon has no effect.
        chain: The daily wind chain that the w- models' jobs go through, or the config's settings
            for one. By default it has five states and is fitted to the case's weather.
        **settings: The other keys of the config's `block` section, with the same defaults. The
            main ones are `period` ("week" or "month"), `cycle_years`, and `calendars`, your own
            by name: `{"june": {"blocks": [{"period": 24}]}}`, with periods counted from 1.

    Returns:
        `p-BRP`, `p-MBRP`, `w-BRP` and `w-MBRP`, and `p-calendar-NAME` and `w-calendar-NAME` for
        your own. A policy's `critical_age[period of the cycle, 0]` is in periods, and infinite
        where nothing is booked. Its `details` hold the summary's columns, such as `gap_percent`.

    Raises:
        InputError: A setting is unknown or out of range, or the chain is not daily.
    """
    if isinstance(chain, WindChain):
        chosen = Block.checked(settings)
        if chain.states.periods_per_year != DAYS_PER_YEAR:
            raise InputError('A calendar needs a daily wind chain. Build it with period="day".')
    else:
        chosen = Block.checked(settings if chain is None else {**settings, "chain": chain})
        chain = build_chain(case.weather, "day", **chosen.chain.model_dump())
    periods = PERIODS_PER_YEAR[chosen.period]
    limits = 1e6 * chosen.search_steps_millions, chosen.time_limit_s
    with_waits = weather_model(case, chain, periods, chosen.power_basis, chosen.wait_days)
    sites = {
        "p": (seasonal_model(case, periods, chosen.mean_cosine), chosen.solver),
        "w": (with_waits, "structured"),
    }
    policies = []
    notes = [NO_AGEING] if case.lifetime.shape <= 1 else []
    for prefix, (site, solver) in sites.items():
        model, age_cost = site.model, site.age_policy_keur_per_year
        unplanned = run_to_failure_cost(model)
        entries: dict[str, tuple[Calendar, float, dict[str, Any]]] = {}
        optima = best_calendars(model, (False, True), chosen.cycle_years, solver, *limits)
        for name, best in zip((f"{prefix}-BRP", f"{prefix}-MBRP"), optima, strict=True):
            entries[name] = best.calendar, best.cost_per_year, _search_details(best)
            if best.status != "optimal":
                notes.append(_unproved(name, best))
            if 1 in best.calendar.gaps:
                notes.append(_crowded(name, periods))
        for name, stated in chosen.calendars.items():
            if stated:
                own = _own_calendar(stated, periods)
                entries[f"{prefix}-calendar-{name}"] = own, calendar_cost(model, own), {}
        for name, (calendar, cost, search) in entries.items():
            details = {
                **site.operations(calendar_flows(model, calendar)),
                **search,
                "cycle_years": calendar.years,
                "blocks_per_cycle": len(calendar.blocks),
                "age_policy_keur_per_year": age_cost,
                "over_age_policy_percent": 100 * (cost / age_cost - 1) if age_cost else None,
                "run_to_failure_keur_per_year": unplanned,
                "in_words": policy_label(name),
            }
            ages = calendar.critical_age_by_period()[:, None]
            replayed = prefix == "w" or bool(search)  # a given calendar replays the same in both
            policies.append(Policy(name, periods, ages, cost, None, True, replayed, details))
    return Policies(tuple(policies), tuple(notes))


def _own_calendar(stated: OwnCalendar, periods: int) -> Calendar:
    return Calendar(periods, stated.cycle_years).with_blocks(
        ((block.year - 1) * periods + block.period - 1, block.critical_age_periods)
        for block in stated.blocks
    )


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
