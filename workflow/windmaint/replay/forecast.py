"""forecast-H: each day, induction along the forecast, ending in the wind chain's values."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.policies.age.valued import DailySolution
from windmaint.replay.day import job_terms
from windmaint.replay.foresight import fast_days_back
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
    findings = np.empty((3, horizon + 1))
    for period, table in solution.values_after():
        issues = np.flatnonzero(last_period == period)
        believed, last_states = outlooks.issued(issues)
        beyond = last_states @ model.transitions[period] @ table.T
        for issue, days, values in zip(issues, believed, beyond, strict=True):
            fast_days_back(values, hazards, terms, days, findings)
            critical[issue] = findings[0, 0]
    return critical
