"""The search for a farm's policy, and its test on fresh lives."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from tqdm import tqdm

from windmaint.arrays import Floats, Ints
from windmaint.families.farm.kernel.records import CAMPAIGN, HOUR
from windmaint.families.farm.logistics import ROUNDS, best_logistics, with_spare_technicians
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.policy import FarmPolicy, Logistics
from windmaint.families.farm.results import COST, Comparison
from windmaint.families.farm.rules import stated_rule
from windmaint.families.farm.search import STEPS, Search
from windmaint.families.farm.simulate import Simulator
from windmaint.families.farm.trials import Trials
from windmaint.families.farm.words import BEST, STATED, policy_sentences, policy_words

_FEWEST_YEARS_TO_SPLIT = 8


@dataclass(frozen=True)
class FarmStudy:
    """`policies` and `rows` hold `farm-best` and the simple rules; `rows` are as in `farm.csv`.

    `sentences` say the best policy. `budget_keur` is its P10, P50 and P90 spending in each whole
    year, and `log` the main vessel's work in one simulated life: rows of kind, start and end hour,
    turbine and task. `details` has the best policy's `vessels` and `jobs_per_year`.
    """

    policies: dict[str, FarmPolicy]
    rows: list[dict[str, Any]]
    sentences: list[str]
    budget_keur: Floats
    log: Ints
    details: dict[str, Any]

    def __getitem__(self, policy: str) -> dict[str, Any]:
        return {row["policy"]: row for row in self.rows}[policy]

    def summary_rows(self) -> list[dict[str, Any]]:
        """The columns that `summary.csv` shares with other families."""
        shared = ("availability", "lost_energy_mwh_per_year", "pms_per_year", "failures_per_year")
        return [
            {key: row[key] for key in ("policy", COST, "in_words", *shared)} for row in self.rows
        ]


def study_farm(case: FarmCase, lives: int, effort: float, seed: int, cores: int) -> FarmStudy:
    """Search on the first half of the weather's years if there are enough, and test on the rest."""
    years = len(case.weather.years)
    half = years // 2 if years >= _FEWEST_YEARS_TO_SPLIT else None
    searched, tested = case.weather.select(slice(half)), case.weather.select(slice(half, None))
    policies = _policies(replace(case, weather=searched), effort, 2 * seed, cores)
    simulator, seed = Simulator(replace(case, weather=tested)), 2 * seed + 1
    found = Comparison(simulator, policies, lives, seed, cores)
    shirking = [name for name in policies if STATED in policies and found.shirks(name, STATED)]
    simple = min((name for name in policies if name not in (BEST, *shirking)), key=found.cost)
    rows = [
        {"policy": name}
        | found.figures(name)
        | {"baseline": simple}
        | found.saving(name, simple)
        | {f"best_{key}": value for key, value in found.saving(BEST, name).items()}
        | {"in_words": policy_words(name, policy, name in shirking), "simulated_lives": lives}
        | {"fit_years": searched.span, "test_years": tested.span, "money_unit": case.money_unit}
        for name, policy in policies.items()
    ]
    log = simulator.run(policies[BEST], np.arange(1), seed, log_rows=int(case.events)).logs[0]
    heavy = [case.vessel and case.serves(case.vessel, task) for task in case.tasks]
    shown = np.where(log[:, 0] == CAMPAIGN, log[:, 5] == 0, np.array(heavy, bool)[log[:, 4]])
    log[:, 1:3] //= HOUR
    return FarmStudy(
        policies,
        rows,
        policy_sentences(policies[BEST], case),
        np.quantile(found.budgets[list(policies).index(BEST)], [0.1, 0.5, 0.9], axis=0),
        log[shown & (log[:, 0] > 0), :5],
        found.details(BEST),
    )


def _policies(case: FarmCase, effort: float, seed: int, cores: int) -> dict[str, FarmPolicy]:
    """Heavy and light work hardly meet, so each is searched alone, free of the other's noise.

    The whole farm then chooses among what was found. The simple rules get the best logistics too.
    """

    def trials(part: FarmCase, stream: int) -> Trials:
        return Trials(Simulator(part), seed, effort, cores, stream)

    stated, heavy, light = stated_rule(case), case.heavy_work(), case.light_work()
    policies, logistics = {}, Logistics()
    steps = (STEPS if heavy.tasks else 0) + (ROUNDS if light.tasks else 0)
    with tqdm(
        desc="Searching for the farm's policy", total=steps, disable=None, leave=False
    ) as bar:
        if heavy.tasks:
            policies = Search(trials(heavy, 0), bar.update).policies()
        if light.tasks:
            least_pool = max(task.technicians for task in case.tasks)
            logistics = best_logistics(trials(light, 1), least_pool, bar.update)
    if not (case.has_daily_work or case.deferrable.any() or _has_own_rule(stated)):
        return policies
    whole = trials(case, 2)
    found = replace(policies.get(BEST, stated), logistics=logistics)
    logistics = whole.cheapest(with_spare_technicians(case, found), 40).logistics
    policies = {name: replace(policy, logistics=logistics) for name, policy in policies.items()}
    rivals = [*policies.values(), replace(stated, logistics=logistics), stated]
    return {STATED: stated} | policies | {BEST: whole.cheapest(rivals, 60, 15)}


def _has_own_rule(stated: FarmPolicy) -> bool:
    return stated.book_at[0] > 1 or stated.book_at_output is not None or not stated.extend
