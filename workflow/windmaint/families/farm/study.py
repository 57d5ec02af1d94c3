"""The search for a farm's policy, and its test on fresh lives."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.policy import FarmPolicy
from windmaint.families.farm.results import COST, Comparison
from windmaint.families.farm.search import Search
from windmaint.families.farm.simulate import Simulator
from windmaint.families.farm.words import BEST, policy_sentences, policy_words

_FEWEST_YEARS_TO_SPLIT = 8
_LOG_ROWS = 20_000


@dataclass(frozen=True)
class FarmStudy:
    """`policies` and `rows` hold `farm-best` and three simple rules; `rows` are as in `farm.csv`.

    `sentences` say the best policy. `budget_keur` is its P10, P50 and P90 spending in each whole
    year, and `log` one simulated life: rows of kind, start and end hour, turbine and part.
    """

    policies: dict[str, FarmPolicy]
    rows: list[dict[str, Any]]
    sentences: list[str]
    budget_keur: Floats
    log: Ints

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
    policies = Search(
        Simulator(replace(case, weather=searched)), 2 * seed, effort, cores
    ).policies()
    simulator = Simulator(replace(case, weather=tested))
    found = Comparison(simulator, policies, lives, 2 * seed + 1, cores)
    simple = min((name for name in policies if name != BEST), key=found.cost)
    rows = [
        {"policy": name}
        | found.figures(name)
        | {"baseline": simple}
        | found.saving(name, simple)
        | {f"best_{key}": value for key, value in found.saving(BEST, name).items()}
        | {"in_words": policy_words(name, policy), "simulated_lives": lives}
        | {"fit_years": searched.span, "test_years": tested.span}
        for name, policy in policies.items()
    ]
    log = simulator.run(policies[BEST], np.arange(1), 2 * seed + 1, log_rows=_LOG_ROWS).logs[0]
    return FarmStudy(
        policies,
        rows,
        policy_sentences(policies[BEST], [part.name for part in case.parts], case.vessel.name),
        np.quantile(found.budgets[list(policies).index(BEST)], [0.1, 0.5, 0.9], axis=0),
        log[log[:, 0] > 0],
    )
