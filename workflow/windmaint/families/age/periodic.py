"""ARP, p-ARP and w-ARP with instant jobs, as in Verdegaal (2023), on a site's own inputs."""

from dataclasses import replace

import numpy as np

from windmaint.assets.case import Case
from windmaint.assets.environment import (
    Environment,
    calendar_environment,
    period_costs,
    wind_environment,
)
from windmaint.assets.policy import UNCAPPED, Policies, Policy
from windmaint.families.age.outcome import as_policy, instant_activity
from windmaint.lifetime.weibull import NO_AGEING
from windmaint.solver.model import AgeModel, instant_model
from windmaint.solver.optimum import optimise, run_to_failure
from windmaint.turbine.power import Cosine, fit_cosine, period_powers
from windmaint.wind.chain import WindChain
from windmaint.wind.periods import DAYS_PER_YEAR

_REPLAYED = ("run-to-failure", "ARP", "p-ARP", "w-ARP")
_NOTICEABLE = 1e-3


def periodic_model(
    case: Case, environment: Environment, wait_days: float | None = None
) -> AgeModel:
    """The model with instant jobs. Its maximum age is left for `optimise` to set."""
    costs = period_costs(environment, case.costs, wait_days)
    model = instant_model(
        case.lifetime,
        1,
        costs.preventive,
        costs.corrective,
        costs.waiting,
        environment.transitions,
        environment.workable,
    )
    return replace(
        model, hazard_factor=environment.hazard_factor, discount_rate=case.costs.discount_rate
    )


def solve_age_policies(
    case: Case,
    chain: WindChain,
    power_basis: str = "observed",
    wait_days: float | None = None,
    max_age_periods: int | None = None,
    cycle_years: int = 1,
    solver: str = "structured",
    mean_cosine: Cosine | None = None,
    calmest_cosine: Cosine | None = None,
) -> Policies:
    """The age replacement policies of Verdegaal (2023), whose jobs take no time.

    ARP replaces at one age, p-ARP at an age for each period of the year, and w-ARP at an age for
    each period and wind state. Each minimises its model's long-run cost a year.

    - `case`: the site, turbine, lifetime and costs.
    - `chain`: the wind chain; its period (month, week or day) is the models' time step.
    - `power_basis`: a wind state's power is that of its "observed" days, of its "range" of speeds,
      or "constant".
    - `wait_days`: days of production lost in a period spent failed and blocked; by default all.
    - `max_age_periods`: replacement is forced at this age. By default it is too high to matter.
    - `cycle_years`: the years after which a policy repeats.
    - `solver`: "structured", or "lp" for the thesis's linear programme.
    - `mean_cosine`, `calmest_cosine`: p-ARP's seasonal power; by default fitted to the site.

    Returns the policies by name, as in `solved["w-ARP"]`, with critical ages in periods.
    """
    periods = chain.states.periods_per_year
    calendar = calendar_environment(case, periods, mean_cosine)
    wind = wind_environment(case, chain, power_basis)
    worlds = {
        "run-to-failure": wind,
        "ARP": calendar.at_constant_costs(float(calendar.power_kw.mean())),
        "p-ARP": calendar,
        "w-ARP": wind,
        "w-ARP-constant": wind.at_constant_costs(float(np.nanmean(case.power_kw))),
    }
    if periods < DAYS_PER_YEAR:
        cosine = calmest_cosine or fit_cosine(
            period_powers(case.weather, case.curve, periods, True)
        )
        calmest = calendar_environment(case, periods, cosine)
        worlds["ARP-calmest-day"] = calmest.at_constant_costs(cosine.mean_kw)
        worlds["p-ARP-calmest-day"] = calmest
    policies: list[Policy] = []
    notes: dict[str, str] = {}
    for name, world in worlds.items():
        model = periodic_model(case, world, wait_days).over_years(cycle_years)
        never = name == "run-to-failure"
        best = run_to_failure(model) if never else optimise(model, max_age_periods, solver)
        activity = instant_activity(best.flows, case.costs, periods, wait_days)
        policy = as_policy(name, best, activity, world, case.costs, chain.states)
        policies.append(replace(policy, replayed=name in _REPLAYED))
        for note in best.notes if name in _REPLAYED else ():
            notes.setdefault(note.partition(":")[0], f"{name}: {note}")
    no_ageing = (NO_AGEING,) if case.lifetime.shape <= 1 else ()
    return Policies(tuple(policies), (*no_ageing, *notes.values()))


def with_fair_baseline(solved: Policies, uncapped: Policies) -> Policies:
    """Add the fixed age of `uncapped` if a maximum age holds that of `solved` below its best.

    A saving over a rule that is forced to replace too early would be no saving at all.
    """
    best = uncapped["ARP"]
    if best.cost_keur_per_year >= solved["ARP"].cost_keur_per_year * (1 - _NOTICEABLE):
        return solved
    note = (
        "`age.max_age_periods` forces ARP, p-ARP and w-ARP to replace too early, so savings are "
        "measured against the best fixed age without it. It counts periods of `age.period`, not "
        "years."
    )
    return Policies((*solved.policies, replace(best, name=UNCAPPED)), (*solved.notes, note))
