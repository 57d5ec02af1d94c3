"""The bound that no policy beats: a planner who knows all future wind, but no failure."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.backtest.induction import certain_days, cost_vector, days_back
from windmaint.backtest.propagate import oldest_days
from windmaint.numerics.anderson import Anderson
from windmaint.numerics.compiled import compiled
from windmaint.wind.periods import DAYS_PER_YEAR

fast_days_back = compiled(days_back)
_MOST_LAPS = 200


def foresight(
    case: Case, max_age_days: int | None = None, laps: int | None = None
) -> tuple[Floats, float]:
    """Each day's critical age, and the cost of the last lap, by induction around the loop."""
    weather, costs = case.weather, case.costs
    days = certain_days(
        weather.dates, weather.hub_speed_ms, weather.workable, case.curve, costs, case.wear
    )
    top = max_age_days or oldest_days(case)
    hazards, terms = case.lifetime.hazards(DAYS_PER_YEAR, top), cost_vector(costs)
    end = np.zeros(top + 2 + max(costs.pm_days, costs.cm_days))
    findings, mixer = np.empty((3, len(days))), Anderson(len(end), 15)
    for lap in range(1, (laps or _MOST_LAPS) + 1):
        values = fast_days_back(end, hazards, terms, days, findings)
        cost = float(values[0] - end[0])
        if lap == laps or (laps is None and np.ptp(values - end) <= 1e-5 * cost):
            break
        end = values if laps else mixer.propose(end, values - values[0])
    critical = findings[0]
    if max_age_days is None:
        critical[(critical >= top) | (case.lifetime.shape <= 1)] = np.inf
    return critical, cost
