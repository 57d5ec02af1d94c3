"""The step that plays every policy on the same days."""

from dataclasses import replace
from typing import Any

import numpy as np

from windmaint.assets.policy import baseline_of
from windmaint.backtest.compare import (
    compare,
    compare_periods,
    foresight_candidate,
    play,
    policy_candidate,
)
from windmaint.backtest.result import FEWEST_YEARS, judge, span_of
from windmaint.families.age.forecast_steps import IssuedPolicies, forecast_candidates
from windmaint.interface.forecasts import SiteForecasts, load_forecasts
from windmaint.interface.periods import Period, replay_periods
from windmaint.interface.step import Step
from windmaint.wind.periods import DAYS_PER_YEAR
from windmaint.wind.weather import Weather


def replay_policies(step: Step) -> None:
    """Backtest the policies of every family that has some, and the bound of foresight."""
    fitted_on, settings = step.load("fitted_on", Weather), step.settings
    forecasts, played, spans = load_forecasts(step, fitted_on), [], []
    exact = [(days, settings["forecast_error_ms"]) for days in settings["forecast_days"]]
    for period in replay_periods(step):
        issued, test = IssuedPolicies(step, period, forecasts), period.test
        candidates = [policy_candidate(policy, test) for policy in period.policies.values()]
        candidates += forecast_candidates(step, period, exact) if step.inputs("solution") else ()
        played.append(play(test, [*candidates, *issued.on(test), foresight_candidate(test)]))
        spans.append((span_of(period.fit.weather), span_of(test.weather)))
    rows = compare_periods(played, baseline_of(set.intersection(*map(set, played))))
    backtest = replace(
        judge(rows, fitted_on, step.load("weather", Weather)),
        refits=spans[1:],
        forecasts=forecasts.words,
        skill=forecasts.skill.scores,
        **_on_archive(step, period, issued, forecasts),
    )
    step.caution([backtest.caution] if backtest.caution else [])
    step.save("replay", backtest)


def _on_archive(
    step: Step, period: Period, issued: IssuedPolicies, forecasts: SiteForecasts
) -> dict[str, Any]:
    """The last period's forecast policies on the days with real forecasts alone."""
    if (days := forecasts.test_days) is None:
        return {}
    if period.fit.weather.dates[-1] >= days.dates[0]:
        return {}  # a long archive is tested by the replay itself
    case = replace(period.test, weather=days)
    fixed = policy_candidate(period.policies[baseline_of(period.policies)], case)
    rows = compare(case, fixed, [*issued.on(case), foresight_candidate(case)])
    if len(days.dates) < FEWEST_YEARS * DAYS_PER_YEAR:
        ends = [key for key in rows[0] if "_low_" in key or "_high_" in key]
        rows = [row | dict.fromkeys(ends, np.nan) for row in rows]
        step.caution(
            [
                f"The forecast archive is too short for an interval: it tests {len(days.dates)} "
                f"days, and an interval needs {FEWEST_YEARS} years. The intervals rest mainly on "
                "simulated forecasts with its skill."
            ]
        )
    return {"archive_days": f"{days.dates[0]} to {days.dates[-1]}", "archive_rows": rows}
