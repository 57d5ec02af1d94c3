"""w-ARP-daily: daily periods, and jobs that need a number of workable days."""

import math
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError
from windmaint.policies.age.model import AgeModel
from windmaint.policies.age.optimum import optimise
from windmaint.policies.age.outcome import as_policy
from windmaint.policies.age.structured import solve_structured
from windmaint.policies.age.valued import DailySolution
from windmaint.policies.case import Case
from windmaint.policies.environment import Environment, wind_environment
from windmaint.policies.operations import Activity
from windmaint.policies.policy import Policy
from windmaint.wind.chain import WindChain
from windmaint.wind.periods import DAYS_PER_YEAR

NAME = "w-ARP-daily"
_SPEEDS_PER_STATE = 16


@dataclass(frozen=True)
class DailyResult:
    policy: Policy
    solution: DailySolution
    notes: tuple[str, ...]


def timed_model(case: Case, environment: Environment) -> AgeModel:
    """Its maximum age is left for `optimise` to set."""
    if environment.periods_per_year != DAYS_PER_YEAR:
        raise InputError("Jobs that take time need a wind chain of 365 daily periods.")
    costs, loss = case.costs, environment.loss_keur
    return AgeModel(
        periods_per_year=DAYS_PER_YEAR,
        lifetime=case.lifetime,
        max_age=1,
        transitions=environment.transitions,
        workable=environment.workable,
        preventive_cost=np.full_like(loss, costs.pm_fixed_keur),
        corrective_cost=np.full_like(loss, costs.cm_fixed_keur),
        waiting_cost=loss,
        job_cost=loss
        + np.where(environment.workable, costs.day_rate_keur, costs.standby_rate_keur),
        hazard_factor=environment.hazard_factor,
        pm_periods=costs.pm_days,
        cm_periods=costs.cm_days,
        discount_rate=costs.discount_rate,
    )


def solve_daily_policy(
    case: Case, chain: WindChain, max_age_years: float | None = None, solver: str = "structured"
) -> DailyResult:
    """The optimal critical age for each day of the year and wind state."""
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
