"""forecast-H: each day, induction along the forecast, ending in the wind chain's values."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.backtest.compare import Candidate
from windmaint.backtest.foresight import fast_days_back
from windmaint.backtest.induction import cost_vector
from windmaint.families.age.forecasts import Forecasts
from windmaint.families.age.solution import DailySolution
from windmaint.wind.weather import Weather


def forecast_critical_ages(
    solution: DailySolution, weather: Weather, horizon: int, error_ms: float = 0.0, seed: int = 0
) -> Floats:
    """Each day's critical age in days, knowing today and a forecast of `horizon` more days."""
    critical = np.full(len(weather.dates), np.inf)
    if not solution.pm_pays:
        return critical
    model = solution.model
    hazards, terms = model.hazards, cost_vector(solution.costs, model.discount_factor)
    forecasts = Forecasts(solution, weather, horizon, error_ms, seed)
    last_period = np.where(weather.workable, forecasts.period[forecasts.covered[:, -1]], -1)
    findings = np.empty((3, horizon + 1))
    for period, table in solution.values_after():
        issues = np.flatnonzero(last_period == period)
        believed, last_states = forecasts.issued(issues)
        beyond = last_states @ model.transitions[period] @ table.T
        for issue, days, values in zip(issues, believed, beyond, strict=True):
            fast_days_back(values, hazards, terms, days, findings)
            critical[issue] = findings[0, 0]
    return critical


def forecast_candidate(
    solution: DailySolution, case: Case, horizon: int, error_ms: float = 0
) -> Candidate:
    quality = f"to within {error_ms:g} m/s × √(days ahead)" if error_ms else "exactly"
    return Candidate(
        f"forecast-{horizon}",
        f"the wind of today and the next {horizon} days {quality}",
        [forecast_critical_ages(solution, case.weather, horizon, error_ms)],
    )
