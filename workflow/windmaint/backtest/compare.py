"""Every policy on the same days, as the rows of a table."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.assets.policy import Policy
from windmaint.backtest.foresight import foresight
from windmaint.backtest.mean_day import state_values
from windmaint.backtest.propagate import replay
from windmaint.backtest.savings import saving_interval, yearly_costs

_COST = "cost_keur_per_year"


@dataclass(frozen=True)
class Candidate:
    """Anything that gives each day a critical age in days can be replayed.

    `loops` are those ages for one pass of the days, or for several passes in a row. The results
    of all loops are averaged.
    """

    name: str
    information: str
    loops: list[Floats]


def policy_candidate(policy: Policy, case: Case) -> Candidate:
    """A cycle of several years meets each replayed year once in each of its own."""
    starts = math.gcd(policy.cycle_years, case.weather.years)
    weather = _repeated(case, policy.cycle_years // starts).weather
    loops = [policy.daily_critical_ages(weather, year) for year in range(starts)]
    return Candidate(policy.name, policy.information, loops)


def foresight_candidate(case: Case) -> Candidate:
    """The planner who knows all future wind, as a bound for the others."""
    return Candidate("foresight", "all future wind (a bound, not a policy)", [foresight(case)[0]])


def replay_policy(policy: Policy, case: Case) -> dict[str, float]:
    """Play a policy on the days of `case`, which must have no gaps.

    The replay is exact: it propagates the distribution of the part's age from day to day, with jobs
    that wait for workable days. Returns `cost_keur_per_year`, `availability` and the other yearly
    figures of `replay.csv`, undiscounted.
    """
    return _play(case, policy_candidate(policy, case), state_values(case))[0]


def compare(
    case: Case, baseline: Candidate, candidates: Iterable[Candidate]
) -> list[dict[str, Any]]:
    """Cost, operator's figures and saving over `baseline` of each candidate."""
    values = state_values(case)
    reference, reference_years = played = _play(case, baseline, values)
    rows = []
    for candidate in candidates:
        figures, years = played if candidate is baseline else _play(case, candidate, values)
        share = figures[_COST] / reference[_COST] if reference[_COST] else 1.0
        low, high = saving_interval(reference_years, years)
        saving = {
            "saving_percent": 100 * (1 - share),
            "saving_low_percent": low,
            "saving_high_percent": high,
        }
        rows.append(
            {"policy": candidate.name}
            | saving
            | figures
            | {"told_in_advance": candidate.information}
        )
    return rows


def _play(case: Case, candidate: Candidate, values: Floats) -> tuple[dict[str, float], Floats]:
    """The mean figures, and each year's mean cost."""
    passes = len(candidate.loops[0]) // len(case.weather.dates)
    replays = [replay(_repeated(case, passes), ages) for ages in candidate.loops]
    figures = [{_COST: played.cost_keur_per_year, **played.operations()} for played in replays]
    years = np.array([yearly_costs(played, values).reshape(passes, -1) for played in replays])
    means = {name: float(np.mean([row[name] for row in figures])) for name in figures[0]}
    return means, years.mean(axis=(0, 1))


def _repeated(case: Case, passes: int) -> Case:
    days = np.tile(np.arange(len(case.weather.dates)), passes)
    return replace(case, weather=case.weather.select(days))
