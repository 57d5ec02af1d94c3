"""forecast-H: each day, induction along the forecast, ending in the wind chain's values."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.backtest.compare import Candidate
from windmaint.backtest.foresight import fast_days_back
from windmaint.backtest.induction import cost_vector
from windmaint.families.age.forecasts import ChainForecasts
from windmaint.families.age.solution import DailySolution
from windmaint.numerics.compiled import compiled
from windmaint.wind.weather import Weather


def forecast_critical_ages(
    solution: DailySolution, weather: Weather, horizon: int, error_ms: float = 0.0, seed: int = 0
) -> Floats:
    """Each day's critical age in days, knowing today and a forecast of `horizon` more days."""
    critical = np.full(len(weather.dates), np.inf)
    if not solution.pm_pays:
        return critical
    model = solution.model
    hazards, rates = model.hazards, cost_vector(solution.costs, model.discount_factor)
    forecasts = ChainForecasts(solution, weather, horizon, error_ms, seed)
    issues = np.flatnonzero(weather.workable)
    days, last_states = forecasts.issued(issues)
    last_period = forecasts.period[forecasts.covered[issues, -1]]
    for period, table in solution.values_after():
        ending = np.flatnonzero(last_period == period)
        beyond = last_states[ending] @ model.transitions[period]
        critical[issues[ending]] = least_ages(
            np.ascontiguousarray(table.T), beyond, hazards, rates, days[ending]
        )
    return critical


@compiled
def least_ages(
    table: Floats, beyond: Floats, hazards: Floats, rates: Floats, days: Floats
) -> Floats:
    """For each forecast, the least age at which starting PM on its first day pays.

    `table` is [state, row] on the day after the forecasts end, and `beyond` each one's chances of
    those states. This is `days_back` for the young parts, and the few ages that bisection tries.
    """
    top, length, discount = len(hazards) - 1, days.shape[1], rates[6]
    young = min(length + 1, top)
    rows = np.concatenate((np.arange(young + 1), np.arange(top + 1, table.shape[1])))
    found, findings, ends = np.empty(len(days)), np.empty((3, length)), np.empty(len(rows))
    for issue in range(len(days)):
        chances, coming = beyond[issue], days[issue]
        for number, row in enumerate(rows):
            ends[number] = _expected(table, chances, row)
        fast_days_back(ends, hazards[: young + 1], rates, coming, findings)
        low, high = 0, top
        while low < high:
            age = (low + high) // 2
            keeping = value = _expected(table, chances, min(age + length, top))
            for day in range(length - 1, -1, -1):
                then = min(age + day, top)
                risk = min(hazards[then] * coming[day, 3], 1.0)
                keeping = discount * (value + risk * (findings[2, day] - value))
                gain = findings[1, day] - keeping
                value = keeping + coming[day, 0] * (gain if then == top else min(gain, 0.0))
            low, high = (low, age) if keeping > findings[1, 0] + 1e-9 else (age + 1, high)
        found[issue] = low
    return found


@compiled
def _expected(table: Floats, chances: Floats, row: int) -> float:
    total = 0.0
    for state in range(len(chances)):
        total += chances[state] * table[state, row]
    return total


def forecast_candidate(
    solution: DailySolution, case: Case, horizon: int, error_ms: float = 0
) -> Candidate:
    """`forecast-H` on the case's days, ready for the backtest."""
    quality = f"to within {error_ms:g} m/s × √(days ahead)" if error_ms else "exactly"
    return Candidate(
        f"forecast-{horizon}",
        f"the wind of today and the next {horizon} days {quality}",
        [forecast_critical_ages(solution, case.weather, horizon, error_ms)],
    )
