"""Savings over a baseline on the same days, with intervals from resampling whole years."""

import numpy as np
from scipy.special import ndtr, stdtrit

from windmaint.arrays import Floats
from windmaint.policies.age.model import AgeModel
from windmaint.policies.age.structured import solve_structured
from windmaint.policies.case import Case
from windmaint.replay.push import Replay, followed_days, year_starts
from windmaint.replay.result import FEWEST_YEARS
from windmaint.wind.periods import DAYS_PER_YEAR

_RESAMPLES = 4000


def state_values(case: Case) -> Floats:
    """Roughly what each age, a failure, or an unfinished job will still cost."""
    loss, costs, one = float(case.loss_keur.mean()), case.costs, np.ones((1, 1))
    mean_day = AgeModel(
        periods_per_year=DAYS_PER_YEAR,
        lifetime=case.lifetime,
        max_age=followed_days(case),
        transitions=one[None],
        workable=np.array([True]),
        preventive_cost=one * costs.pm_fixed_keur,
        corrective_cost=one * costs.cm_fixed_keur,
        waiting_cost=one * loss,
        job_cost=one * (costs.day_rate_keur + loss),
        hazard_factor=one * case.hazard_factor.mean(),
        pm_periods=costs.pm_days,
        cm_periods=costs.cm_days,
    )
    values = solve_structured(mean_day).year_start_values
    assert values is not None
    return values[:, 0]


def yearly_costs(played: Replay, values: Floats) -> Floats:
    """Each year's spending, plus the cost that it hands on to the next, less what it inherits.

    The additions cancel around the loop. Without them, a job that slips past New Year would look
    like noise in two years.
    """
    spent = np.add.reduceat(played.daily_cost_keur, year_starts(played.case)[:-1])
    return spent + np.diff(played.year_masses @ values)


def saving_interval(baseline: Floats, policy: Floats) -> tuple[float, float]:
    """The 95% interval of the saving in percent, from yearly costs; NaN for too few years."""
    years = len(baseline)
    if years < FEWEST_YEARS or not baseline.any():
        return np.nan, np.nan
    drawn = np.random.default_rng(0).integers(years, size=(_RESAMPLES, years))
    savings = 100 * (1 - policy[drawn].sum(axis=1) / baseline[drawn].sum(axis=1))
    # Plain percentiles are too narrow for few years, so they are widened to Student's t.
    tail = ndtr(np.sqrt(years / (years - 1)) * stdtrit(years - 1, 0.025))
    low, high = np.quantile(savings, [tail, 1 - tail])
    return float(low), float(high)
