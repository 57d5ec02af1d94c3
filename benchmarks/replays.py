"""Replays of 25 simulated years, for each kind of policy."""

from collections.abc import Callable
from functools import partial

import numpy as np
from timing import best_time, show

import windmaint as wm
from windmaint.backtest.foresight import foresight
from windmaint.backtest.propagate import replay
from windmaint.families.age.credit import TimingCredit
from windmaint.families.age.forecast_policy import forecast_critical_ages
from windmaint.families.age.thesis_inputs import thesis_case


def measure(lifetime: wm.Weibull) -> None:
    case = thesis_case(wm.simulated_wind(2001, 2025), lifetime)
    daily = wm.solve_daily_policy(case, wm.build_chain(case.weather))
    learning, credited = best_time(lambda: TimingCredit(daily.solution, case).applied(7), 2)
    decisions: dict[str, Callable[[], np.ndarray]] = {
        "run-to-failure": partial(np.full, len(case.weather.dates), np.inf),
        "w-ARP-daily": partial(daily.policy.daily_critical_ages, case.weather),
        "forecast-7": partial(forecast_critical_ages, credited, case.weather, 7),
        "foresight": lambda: foresight(case)[0],
    }

    def play(name: str) -> None:
        replay(case, decisions[name]())

    times = {name: best_time(partial(play, name), 2)[0] for name in decisions}
    for name, seconds in (times | {"learning the credit": learning}).items():
        show(lifetime.scale_years, name, seconds, f"{seconds / times['w-ARP-daily']:.1f}×")


if __name__ == "__main__":
    show("scale (years)", "policy", "time (s)", "against w-ARP-daily")
    for weibull in (wm.Weibull(1, 2), wm.Weibull(10, 3)):
        measure(weibull)
