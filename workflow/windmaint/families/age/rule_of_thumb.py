"""rule-of-thumb: what a planner with a forecast can do without any model."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.backtest.propagate import replay
from windmaint.forecast.skill import Skill
from windmaint.forecast.sources import Issues, SimulatedForecasts

FORECAST_DAYS = 7
_SEED = 2_000_000  # not the forecasts of any replay
# Ages are multiples of the best fixed age, and winds are in m/s at the hub.
_GRID = (0.6, 0.75, 0.9), (1.1, 1.4), (6.0, 7.0, 8.0, 9.0)
_STEPS = 0.075, 0.15, 0.5
_MOVES = 6


@dataclass(frozen=True)
class RuleOfThumb:
    """Start on a workable day from `any_age_days` on, or sooner before a calm week.

    That is from `calm_age_days`, if the forecast's mean for seven days is under `calm_ms` at the
    hub.
    """

    calm_age_days: float
    any_age_days: float
    calm_ms: float

    def critical_ages(self, issues: Issues) -> Floats:
        """Each day's critical age in days."""
        return self._at(issues.mean_wind_ms(FORECAST_DAYS))

    def _at(self, week_ms: Floats) -> Floats:
        return np.where(week_ms < self.calm_ms, self.calm_age_days, self.any_age_days)


def tune_rule_of_thumb(
    case: Case, skill: Skill, fixed_age_days: float, max_age_days: float = np.inf
) -> RuleOfThumb:
    """The cheapest rule on the case's days: the best of a grid, then moved in half steps."""
    if np.isinf(fixed_age_days):
        return RuleOfThumb(np.inf, np.inf, 0.0)
    case = replace(case, weather=case.weather.select(case.weather.known))
    week_ms = SimulatedForecasts(skill, _SEED).issued(case.weather).mean_wind_ms(FORECAST_DAYS)

    def rule(point: tuple[float, ...]) -> RuleOfThumb:
        ages = (min(round(share * fixed_age_days), max_age_days) for share in sorted(point[:2]))
        return RuleOfThumb(next(ages), next(ages), point[2])

    @cache
    def cost(candidate: RuleOfThumb) -> float:
        return replay(case, candidate._at(week_ms), tolerance=1e-2).cost_keur_per_year

    # The last wind suits a site, or a biased forecast, that the grid does not.
    winds = (*_GRID[2], round(2 * float(np.nanquantile(week_ms, 0.2))) / 2)
    best = min(product(*_GRID[:2], winds), key=lambda point: cost(rule(point)))
    for _ in range(_MOVES):
        moves = np.vstack([np.zeros(3), np.diag(_STEPS), -np.diag(_STEPS)])
        nearby = (tuple(point) for point in (best + moves).tolist() if min(point) > 0)
        best = min(nearby, key=lambda point: cost(rule(point)))
    return rule(best)
