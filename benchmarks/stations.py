"""Savings over the best fixed age on held-out years, with forecasts that are wrong.

    python benchmarks/stations.py KNMI_FILE...

The years are split once, in half. Forecasts are simulated at typical skill, with several seeds.
"""

import sys
from dataclasses import replace

import numpy as np
from timing import show

import windmaint as wm
from windmaint.backtest.compare import Candidate, compare, foresight_candidate, policy_candidate
from windmaint.backtest.years import split_years
from windmaint.families.age.credit import TimingCredit
from windmaint.families.age.forecast_policy import forecast_candidate
from windmaint.families.age.rule_of_thumb import tune_rule_of_thumb
from windmaint.families.age.thesis_inputs import GEARBOX, MAX_AGE_WEEKS, thesis_case, thesis_chain
from windmaint.forecast.skill import stated_skill
from windmaint.forecast.sources import SimulatedForecasts

NAMES = ("w-ARP", "w-ARP-daily", "rule-of-thumb", "forecast-issued", "forecast-7", "foresight")
SHIPPED_COSTS = wm.Costs(standby_rate_keur=7.41, pm_fixed_keur=150, cm_fixed_keur=400)
GEARBOXES = {
    "one-year": (GEARBOX, wm.Costs(), MAX_AGE_WEEKS),
    "six-year": (wm.Weibull(6, 3), SHIPPED_COSTS, None),
}
SEEDS = range(10)
PERSISTENT = 0.4


def savings(series: wm.WindSeries, gearbox: str) -> list[float]:
    """Those of NAMES, then the two forecast policies' when errors persist between issues."""
    lifetime, costs, max_age = GEARBOXES[gearbox]
    early, late = split_years(series)
    fit, test = (
        replace(thesis_case(days, lifetime), costs=costs)
        for days in (early.filled("overall-mean"), late.filled("month-mean"))
    )
    weekly = wm.solve_age_policies(fit, thesis_chain(fit), "range", max_age_periods=max_age)
    daily = wm.solve_daily_policy(fit, wm.build_chain(fit.weather))
    candidates = [
        policy_candidate(weekly["w-ARP"], test),
        policy_candidate(daily.policy, test),
        forecast_candidate(TimingCredit(daily.solution, fit).applied(7), test, 7),
        foresight_candidate(test),
    ]
    for suffix, persistence in (("", 0.0), ("+", PERSISTENT)):
        skill = stated_skill(issue_correlation=persistence)
        rule = tune_rule_of_thumb(fit, skill, 7 * weekly["ARP"].critical_age[0, 0])
        policy = wm.learn_forecast_policy(fit, skill)
        draws = [SimulatedForecasts(skill, seed).issued(test.weather) for seed in SEEDS]
        ages = [policy.critical_ages(issues, test.weather.dates) for issues in draws]
        candidates += [
            Candidate(f"rule-of-thumb{suffix}", "", list(map(rule.critical_ages, draws))),
            Candidate(f"forecast-issued{suffix}", "", ages),
        ]
    rows = compare(test, policy_candidate(weekly["ARP"], test), candidates)
    saved = {row["policy"]: row["saving_percent"] for row in rows}
    return [saved[name] for name in (*NAMES, "rule-of-thumb+", "forecast-issued+")]


if __name__ == "__main__":
    show("station", "replayed", "gearbox", *NAMES)
    table = []
    for file in sys.argv[1:]:
        reading = wm.read_wind([file])
        series = reading.series.between(None, None)
        for gearbox in GEARBOXES:
            table.append(savings(series, gearbox))
            years = "{}–{}".format(*split_years(series)[1].years)
            show(reading.station, years, gearbox, *(f"{s:.1f}" for s in table[-1][: len(NAMES)]))
    *means, rule, ours = np.mean(table, axis=0)
    show("mean", "", "", *(f"{saving:.1f}" for saving in means))
    show("share of foresight", "", "", *(f"{saving / means[-1]:.0%}" for saving in means))
    print(f"With errors that persist by {PERSISTENT}: rule-of-thumb {rule:.1f}, ours {ours:.1f}.")
