"""The forecast policies of a replay step."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from windmaint.policies.age.valued import load_solution
from windmaint.policies.case import Case
from windmaint.replay.contest import Entrant, enter_forecast
from windmaint.replay.credit import TimingCredit
from windmaint.steps.job import Job
from windmaint.wind.weather import Weather


def forecast_entrants(
    job: Job, case: Case, forecasts: Iterable[tuple[int, float]]
) -> Iterator[Entrant]:
    """One for each horizon and error. `case` has the replayed days."""
    solution = load_solution(job.input("solution"))[0]
    credit = None
    if job.settings["timing_credit"]:
        credit = TimingCredit(solution, replace(case, weather=job.load("fitted_on", Weather)))
    for horizon, error_ms in forecasts:
        believed = credit.applied(horizon, error_ms) if credit else solution
        yield enter_forecast(believed, case, horizon, error_ms)
