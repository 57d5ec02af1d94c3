"""Every policy on the same days, as the rows of a table."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.assets.policy import Policy
from windmaint.backtest.foresight import foresight
from windmaint.backtest.mean_day import state_values
from windmaint.backtest.propagate import replay
from windmaint.backtest.result import RULE
from windmaint.backtest.savings import saving_interval, yearly_costs

_COST = "cost_keur_per_year"


@dataclass(frozen=True)
class Candidate:
    """Anything that gives each day a critical age in days can be replayed.

    `loops` are those ages for one pass of the days, or for several passes in a row. The results
    of all loops are averaged. `details` become further columns of its row.
    """

    name: str
    information: str
    loops: list[Floats]
    details: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Played:
    """A candidate's mean figures over some years, and each year's cost."""

    candidate: Candidate
    figures: dict[str, float]
    yearly_keur: Floats


def policy_candidate(policy: Policy, case: Case) -> Candidate:
    """A cycle of several years meets each replayed year once in each of its own."""
    starts = math.gcd(policy.cycle_years, case.weather.years)
    weather = _repeated(case, policy.cycle_years // starts).weather
    loops = [policy.daily_critical_ages(weather, year) for year in range(starts)]
    return Candidate(policy.name, policy.told, loops)


def foresight_candidate(case: Case) -> Candidate:
    """The planner who knows all future wind, as a bound for the others."""
    return Candidate("foresight", "all future wind (a bound, not a policy)", [foresight(case)[0]])


def replay_policy(policy: Policy, case: Case) -> dict[str, float]:
    """Play a policy on the days of `case`, which must have no gaps.

    The replay is exact: it propagates the distribution of the part's age from day to day, with jobs
    that wait for workable days. Returns `cost_keur_per_year`, `availability` and the other yearly
    figures of `replay.csv`, undiscounted.
    """
    return _play(case, policy_candidate(policy, case), state_values(case)).figures


def play(case: Case, candidates: Iterable[Candidate]) -> dict[str, Played]:
    """Each candidate on the case's days, by name."""
    values = state_values(case)
    return {candidate.name: _play(case, candidate, values) for candidate in candidates}


def compare(
    case: Case, baseline: Candidate, candidates: Iterable[Candidate]
) -> list[dict[str, Any]]:
    """Cost, operator's figures and saving over `baseline` of each candidate."""
    named = {candidate.name: candidate for candidate in candidates}
    played = play(case, ({baseline.name: baseline} | named).values())
    rows = {row["policy"]: row for row in compare_periods([played], baseline.name)}
    return [rows[name] for name in named]


def compare_periods(periods: Sequence[Mapping[str, Played]], baseline: str) -> list[dict[str, Any]]:
    """A row for each candidate that was played in all periods, with the last one's details.

    Savings are over `baseline`, and gains over the rule of thumb if it is among them.
    """
    names = [name for name in periods[0] if all(name in period for period in periods)]
    joined = {name: _joined([period[name] for period in periods]) for name in names}
    return [
        {"policy": name}
        | _saving("saving", joined[baseline], played)
        | played.figures
        | {"told_in_advance": played.candidate.information}
        | (_saving("gain_over_rule", joined[RULE], played) if RULE in joined else {})
        | played.candidate.details
        for name, played in joined.items()
    ]


def _saving(column: str, reference: Played, played: Played) -> dict[str, float]:
    share = played.figures[_COST] / reference.figures[_COST] if reference.figures[_COST] else 1.0
    low, high = saving_interval(reference.yearly_keur, played.yearly_keur)
    return {
        f"{column}_percent": 100 * (1 - share),
        f"{column}_low_percent": low,
        f"{column}_high_percent": high,
    }


def _joined(periods: Sequence[Played]) -> Played:
    years = [len(period.yearly_keur) for period in periods]
    figures = {
        name: float(np.average([period.figures[name] for period in periods], weights=years))
        for name in periods[0].figures
    }
    yearly = np.concatenate([period.yearly_keur for period in periods])
    return Played(periods[-1].candidate, figures, yearly)


def _play(case: Case, candidate: Candidate, values: Floats) -> Played:
    passes = len(candidate.loops[0]) // len(case.weather.dates)
    replays = [replay(_repeated(case, passes), ages) for ages in candidate.loops]
    figures = [{_COST: played.cost_keur_per_year, **played.operations()} for played in replays]
    years = np.array([yearly_costs(played, values).reshape(passes, -1) for played in replays])
    means = {name: float(np.mean([row[name] for row in figures])) for name in figures[0]}
    return Played(candidate, means, years.mean(axis=(0, 1)))


def _repeated(case: Case, passes: int) -> Case:
    days = np.tile(np.arange(len(case.weather.dates)), passes)
    return replace(case, weather=case.weather.select(days))
