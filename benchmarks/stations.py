"""The share of foresight's saving that each policy captures on held-out years.

python benchmarks/stations.py KNMI_FILE...
"""

import sys

import numpy as np
from timing import show

import windmaint as wm
from windmaint.backtest.compare import compare, foresight_candidate, policy_candidate
from windmaint.backtest.years import split_years
from windmaint.families.age.credit import TimingCredit
from windmaint.families.age.forecast_policy import forecast_candidate
from windmaint.families.age.thesis_inputs import MAX_AGE_WEEKS, thesis_case, thesis_chain

NAMES = ("ARP", "p-ARP", "w-ARP", "w-ARP-daily", "forecast-7, plain", "forecast-7", "foresight")


def shares(file: str) -> list[float]:
    """The thesis's gearbox, with its gaps filled as in the `thesis` scenario."""
    reading = wm.read_wind([file])
    early, late = split_years(reading.series.between(None, None))
    fit, test = thesis_case(early.filled("overall-mean")), thesis_case(late.filled("month-mean"))
    weekly = wm.solve_age_policies(fit, thesis_chain(fit), "range", max_age_periods=MAX_AGE_WEEKS)
    daily = wm.solve_daily_policy(fit, wm.build_chain(fit.weather))
    solutions = (daily.solution, TimingCredit(daily.solution, fit).applied(7))
    candidates = [
        policy_candidate(policy, test) for policy in (*(weekly[n] for n in NAMES[:3]), daily.policy)
    ]
    candidates += [
        *(forecast_candidate(solution, test, 7) for solution in solutions),
        foresight_candidate(test),
    ]
    rows = compare(test, candidates[0], candidates)
    captured = [row["saving_percent"] / rows[-1]["saving_percent"] for row in rows]
    cells = (
        f"{row['cost_keur_per_year']:.0f} ({share:.0%})"
        for row, share in zip(rows, captured, strict=True)
    )
    show(reading.station, "{}–{}".format(*late.years), *cells)
    return captured


if __name__ == "__main__":
    show("station", "replayed", *NAMES)
    show(
        "mean", "", *(f"{share:.0%}" for share in np.mean(list(map(shares, sys.argv[1:])), axis=0))
    )
