"""Savings over a baseline on the same days, with intervals from resampling whole years."""

import numpy as np
from scipy.special import ndtr, stdtrit

from windmaint.arrays import Floats
from windmaint.backtest.propagate import Replay, year_starts
from windmaint.backtest.result import FEWEST_YEARS

_RESAMPLES = 4000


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
