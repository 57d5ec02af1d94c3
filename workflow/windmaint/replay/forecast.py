"""forecast-H: each day, induction along the forecast, ending in the wind chain's values."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.policies.age.valued import DailySolution
from windmaint.replay.day import job_terms
from windmaint.replay.foresight import fast_day_back
from windmaint.replay.outlook import Outlooks
from windmaint.wind.weather import Weather


def forecast_critical_ages(
    solution: DailySolution, weather: Weather, horizon: int, error_ms: float = 0.0, seed: int = 0
) -> Floats:
    """Each day's critical age in days, knowing today and a forecast of `horizon` more days."""
    critical = np.full(len(weather.dates), np.inf)
    if not solution.pm_pays:
        return critical
    model = solution.model
    hazards, terms = model.hazards, job_terms(solution.costs, model.discount_factor)
    outlooks = Outlooks(solution, weather, horizon, error_ms, seed)
    last_period = np.where(weather.workable, outlooks.period[outlooks.covered[:, -1]], -1)
    for period, table in solution.values_after():
        issues = np.flatnonzero(last_period == period)
        for issue, (days, chances) in zip(issues, outlooks.issued(issues), strict=True):
            values = table @ (chances @ model.transitions[period])
            for day in days[::-1]:
                values, _, critical[issue] = fast_day_back(values, hazards, terms, day)
    return critical
