"""Every policy on the same days, as the rows of a table."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.policies.age.valued import DailySolution
from windmaint.policies.case import Case
from windmaint.policies.policy import Policy
from windmaint.replay.forecast import forecast_critical_ages
from windmaint.replay.foresight import foresight
from windmaint.replay.push import replay
from windmaint.replay.savings import saving_interval, state_values, yearly_costs

_COST = "cost_keur_per_year"


@dataclass(frozen=True)
class Entrant:
    """Anything that gives each day a critical age in days can be replayed.

    `loops` are those ages for one pass of the days, or for several passes in a row. The results
    of all loops are averaged.
    """

    name: str
    told: str
    loops: list[Floats]


def enter(policy: Policy, case: Case) -> Entrant:
    """A cycle of several years meets each replayed year once in each of its own."""
    starts = math.gcd(policy.cycle_years, case.weather.years)
    weather = _repeated(case, policy.cycle_years // starts).weather
    loops = [policy.daily_critical_ages(weather, year) for year in range(starts)]
    return Entrant(policy.name, policy.told, loops)


def enter_forecast(
    solution: DailySolution, case: Case, horizon: int, error_ms: float = 0
) -> Entrant:
    quality = f"to within {error_ms:g} m/s × √(days ahead)" if error_ms else "exactly"
    return Entrant(
        f"forecast-{horizon}",
        f"the wind of today and the next {horizon} days {quality}",
        [forecast_critical_ages(solution, case.weather, horizon, error_ms)],
    )


def enter_foresight(case: Case) -> Entrant:
    return Entrant("foresight", "all future wind (a bound, not a policy)", [foresight(case)[0]])


def replay_policy(policy: Policy, case: Case) -> dict[str, float]:
    """The yearly cost and the operator's figures of a policy on the case's days."""
    return _play(case, enter(policy, case), state_values(case))[0]


def compare(case: Case, baseline: Entrant, entrants: Iterable[Entrant]) -> list[dict[str, Any]]:
    """Cost, operator's figures and saving over `baseline` of each entrant."""
    values = state_values(case)
    reference, reference_years = played = _play(case, baseline, values)
    rows = []
    for entrant in entrants:
        figures, years = played if entrant is baseline else _play(case, entrant, values)
        share = figures[_COST] / reference[_COST] if reference[_COST] else 1.0
        low, high = saving_interval(reference_years, years)
        saving = {
            "saving_percent": 100 * (1 - share),
            "saving_low_percent": low,
            "saving_high_percent": high,
        }
        rows.append({"policy": entrant.name} | saving | figures | {"told_in_advance": entrant.told})
    return rows


def _play(case: Case, entrant: Entrant, values: Floats) -> tuple[dict[str, float], Floats]:
    """The mean figures, and each year's mean cost."""
    passes = len(entrant.loops[0]) // len(case.weather.dates)
    replays = [replay(_repeated(case, passes), ages) for ages in entrant.loops]
    figures = [{_COST: played.cost_keur_per_year, **played.operations()} for played in replays]
    years = np.array([yearly_costs(played, values).reshape(passes, -1) for played in replays])
    means = {name: float(np.mean([row[name] for row in figures])) for name in figures[0]}
    return means, years.mean(axis=(0, 1))


def _repeated(case: Case, passes: int) -> Case:
    days = np.tile(np.arange(len(case.weather.dates)), passes)
    return replace(case, weather=case.weather.select(days))
