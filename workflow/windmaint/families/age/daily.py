"""w-ARP-daily: daily periods, and jobs that need a number of workable days."""

import math
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.assets.environment import wind_environment
from windmaint.assets.operations import Activity
from windmaint.assets.policy import Policy
from windmaint.families.age.outcome import as_policy
from windmaint.families.age.solution import DailySolution
from windmaint.solver.optimum import optimise
from windmaint.solver.structured import solve_structured
from windmaint.solver.timed import timed_model
from windmaint.wind.chain import WindChain
from windmaint.wind.periods import DAYS_PER_YEAR

NAME = "w-ARP-daily"
_SPEEDS_PER_STATE = 16


@dataclass(frozen=True)
class DailyResult:
    """The policy, the value function that advice needs, and cautions about the maximum age."""

    policy: Policy
    solution: DailySolution
    notes: tuple[str, ...]


def solve_daily_policy(
    case: Case, chain: WindChain, max_age_years: float | None = None, solver: str = "structured"
) -> DailyResult:
    """The cheapest critical age for each day of the year and wind state (w-ARP-daily).

    A Markov decision process over (day, wind state, age). A job needs `pm_days` or `cm_days`
    workable days, and pays standby on the blocked ones between. The long-run cost a year is
    minimised, or with a discount rate the equivalent annual cost.

    - `case`: the site, turbine, lifetime and costs.
    - `chain`: a daily wind chain, from `build_chain`.
    - `max_age_years`: replacement is forced at this age. By default it is too high to matter.
    - `solver`: "structured", or "lp" for very small problems.

    Returns `.policy`, with critical ages in days, and `.solution` for `advise`.
    """
    environment = wind_environment(case, chain)
    max_age = None if max_age_years is None else math.ceil(max_age_years * DAYS_PER_YEAR)
    best = optimise(timed_model(case, environment), max_age, solver)
    flows, workable = best.flows, environment.workable
    activity = Activity(
        flows.pm_starts,
        flows.cm_starts,
        flows.in_job * workable,
        flows.in_job * ~workable,
        flows.waiting,
    )
    policy = as_policy(NAME, best, activity, environment, case.costs, chain.states)
    values = best.solution.year_start_values
    if values is None:  # the LP and running to failure give none
        values = solve_structured(best.model).year_start_values
    assert values is not None
    solution = DailySolution(
        best.model,
        chain.states,
        _typical_speeds(case, chain),
        case.curve,
        case.costs,
        case.wear,
        case.weather.hub_factor,
        bool(np.isfinite(policy.critical_age).any()),
        max_age is not None and case.lifetime.shape > 1,
        values,
    )
    notes = tuple(f"{NAME}: {note}" for note in best.notes)
    return DailyResult(policy, solution, notes)


def _typical_speeds(case: Case, chain: WindChain) -> Floats:
    speeds, state = case.weather.hub_speed_ms, chain.states.of_days(case.weather)
    levels = (np.arange(_SPEEDS_PER_STATE) + 0.5) / _SPEEDS_PER_STATE
    lower_edges = [0, *chain.states.edges_ms.mean(axis=0), 0]
    return np.array(
        [
            np.quantile(speeds[state == w] if (state == w).any() else [lower_edges[w]], levels)
            for w in range(chain.states.count)
        ]
    )
