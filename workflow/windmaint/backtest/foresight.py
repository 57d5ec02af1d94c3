"""The bound that no policy beats: a planner who knows all future wind, but no failure."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.backtest.induction import certain_days, cost_vector, days_back
from windmaint.backtest.mean_day import mean_day_model, state_values
from windmaint.backtest.propagate import oldest_days
from windmaint.numerics.anderson import Anderson
from windmaint.numerics.compiled import compiled
from windmaint.solver.renewal import usual_age
from windmaint.wind.periods import DAYS_PER_YEAR

fast_days_back = compiled(days_back)
_MOST_LAPS = 200


def foresight(
    case: Case, max_age_days: int | None = None, laps: int | None = None, tolerance: float = 1e-5
) -> tuple[Floats, float]:
    """Each day's critical age, and the cost of the last lap, by induction around the loop."""
    weather, costs = case.weather, case.costs
    days = certain_days(
        weather.dates, weather.hub_speed_ms, weather.workable, case.curve, costs, case.wear
    )
    if max_age_days or laps:
        critical, cost = _around(case, days, max_age_days or oldest_days(case), laps, tolerance)
        return (critical if max_age_days else _open(case, critical, oldest_days(case))), cost
    # Older ages than any that a part reaches cannot matter, so follow only those that it might.
    oldest = oldest_days(case)
    top = min(usual_age(mean_day_model(case)), oldest)
    while True:
        critical, cost = _around(case, days, top, laps, tolerance)
        if top == oldest or _oldest_reached(critical) < top - DAYS_PER_YEAR // 4:
            return _open(case, critical, top), cost
        top = min(int(1.4 * top), oldest)


def _around(
    case: Case, days: Floats, top: int, laps: int | None, tolerance: float
) -> tuple[Floats, float]:
    costs = case.costs
    hazards, rates = case.lifetime.hazards(DAYS_PER_YEAR, top), cost_vector(costs)
    end = np.zeros(top + 2 + max(costs.pm_days, costs.cm_days))
    end = end if laps else state_values(case, top)
    findings, mixer = np.empty((3, len(days))), Anderson(len(end), 60)
    for lap in range(1, (laps or _MOST_LAPS) + 1):
        values = fast_days_back(end, hazards, rates, days, findings)
        cost = float(values[0] - end[0])
        if lap == laps or (laps is None and np.ptp(values - end) <= tolerance * cost):
            break
        end = values if laps else mixer.propose(end, values - values[0])
    return findings[0], cost


def _open(case: Case, critical: Floats, top: int) -> Floats:
    """Without the replacements that only the last followed age forced."""
    return np.where((critical >= top) | (case.lifetime.shape <= 1), np.inf, critical)


def _oldest_reached(critical: Floats) -> float:
    """The age that a part which never fails can reach on the loop of days, under these ages."""
    twice = np.tile(critical, 2)
    days = np.arange(len(twice))
    return float((np.minimum.accumulate(twice - days) + days)[len(critical) :].max())
