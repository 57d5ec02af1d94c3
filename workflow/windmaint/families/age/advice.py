"""Start the replacement today, or wait? The answer, and how an exact forecast gives it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.backtest.induction import certain_days, cost_vector, days_back
from windmaint.families.age.solution import DailySolution
from windmaint.files.errors import InputError
from windmaint.wind.periods import DAYS_PER_YEAR, period_of
from windmaint.wind.weather import Access

MOST_DAYS = 61
NO_DIFFERENCE_KEUR = 0.05  # less than this prints as 0.0


@dataclass(frozen=True)
class Advice:
    """`other_choice_costs_keur` is the expected extra cost, or None if work is impossible today.

    `best_start` is the cheapest start in the forecast. `best_start_costs_keur` is what it costs
    over waiting beyond the forecast, and 0 if it is the best plan. `failure_chance` runs until
    `failure_chance_until`: that start if it is the best plan, otherwise the forecast's end.
    `makes_no_difference` says that starting and waiting are less than 0.05 k€ apart.
    """

    decision: str
    age_days: int
    workable_today: bool
    other_choice_costs_keur: float | None
    best_start: str | None
    best_start_costs_keur: float | None
    failure_chance: float
    failure_chance_until: str
    makes_no_difference: bool = False


def advise(
    solution: DailySolution,
    ages_days: Sequence[int],
    date: np.datetime64 | str,
    hub_speed_ms: Sequence[float] | Floats,
    wave_m: Sequence[float] | Floats | None = None,
    credited: tuple[DailySolution, int] | None = None,
) -> list[Advice]:
    """Start or wait, for parts of each age, if the forecast were exact.

    - `solution`: from `solve_daily_policy`.
    - `ages_days`: each part's age on `date`.
    - `hub_speed_ms`, `wave_m`: daily means from `date` on. Waves are needed under a wave limit.
    - `credited`: the solution with a timing credit, and the horizon that it was learnt for. A
      shorter forecast earns its share of that credit.

    Returns an `Advice` for each age. For a real forecast, use `advise_on_forecast`.
    """
    speeds = np.array(hub_speed_ms, dtype=float)
    waves = None if wave_m is None else np.array(wave_m, dtype=float)
    check_question(solution.states.access, ages_days, speeds, waves)
    model, states = solution.model, solution.states
    dates = np.datetime64(str(date), "D") + np.arange(len(speeds) + 1)
    workable = states.access.workable(speeds, waves)
    days = certain_days(dates[:-1], speeds, workable, solution.curve, solution.costs, solution.wear)
    periods = period_of(dates[:-1], DAYS_PER_YEAR)
    last = int(periods[-1]), int(states.classify(periods, speeds, waves)[-1])
    share = min((len(speeds) - 1) / credited[1], 1) if credited and credited[1] else 0
    blend = [(1 - share, solution), (share, credited[0] if credited else solution)]
    beyond = np.sum([weight * _values_beyond(s, *last) for weight, s in blend if weight], axis=0)

    rates, top = cost_vector(solution.costs, model.discount_factor), model.max_age
    findings = np.empty((3, len(days)))
    days_back(beyond, model.hazards, rates, days, findings)
    _, starting, failed = findings

    def for_age(age: int) -> Advice:
        wear = np.diff(
            model.lifetime.cumulative_hazard((age + np.arange(len(dates))) / DAYS_PER_YEAR)
        )
        risk = np.minimum(-np.expm1(-wear) * days[:, 3], 1)
        surviving = np.append(1, np.cumprod(1 - risk))
        present = surviving * model.discount_factor ** np.arange(len(dates))
        failures = np.append(0, np.cumsum(present[:-1] * model.discount_factor * risk * failed))
        # The expected cost of starting on each day, and last, of not starting within the forecast.
        ends = np.append(np.where(workable, starting, np.inf), beyond[min(age + len(days), top)])
        plans = np.where(np.isinf(ends), np.inf, failures + present * np.nan_to_num(ends))
        best = int(plans.argmin()) if solution.pm_pays else len(days)
        if solution.forced and age + len(days) > top and workable[max(top - age, 0) :].any():
            due = max(top - age, 0) + int(workable[max(top - age, 0) :].argmax())
            best = int(plans[: due + 1].argmin())
        within = best if best < len(days) else int(plans[:-1].argmin())
        other = plans[1:].min() if best == 0 else plans[0]
        possible = bool(workable.any())
        return Advice(
            decision="start" if best == 0 else "wait",
            age_days=int(age),
            workable_today=bool(workable[0]),
            other_choice_costs_keur=float(other - plans[best]) if workable[0] else None,
            best_start=str(dates[within]) if possible else None,
            best_start_costs_keur=float(plans[within] - plans[best]) if possible else None,
            failure_chance=float(1 - surviving[best]),
            failure_chance_until=str(dates[best]),
            makes_no_difference=bool(workable[0] and 0 <= other - plans[best] < NO_DIFFERENCE_KEUR),
        )

    return [for_age(age) for age in ages_days]


def _values_beyond(solution: DailySolution, period: int, state: int) -> Floats:
    table = next(table for day, table in solution.values_after() if day == period)
    return table @ solution.model.transitions[period, state]


def check_question(
    access: Access, ages: Sequence[int], speeds: Floats, waves: Floats | None
) -> None:
    """Refuse impossible ages or forecasts. The days are the last axis of `speeds` and `waves`."""
    if not 1 <= (days := speeds.shape[-1]) <= MOST_DAYS:
        raise InputError(f"The forecast has {days} days. Give 1 to {MOST_DAYS}.")
    if not ((speeds >= 0) & (speeds <= 75)).all():
        raise InputError("A forecast wind speed is impossible. Give daily means from 0 to 75 m/s.")
    if min(ages, default=0) < 0:
        raise InputError("An age is negative. The part must be installed on or before the date.")
    if access.wave_limit_m is not None and (
        waves is None or waves.shape != speeds.shape or not (waves >= 0).all()
    ):
        raise InputError(
            "This policy has a wave limit, so each day of wind needs a wave height in metres. "
            "Give --waves, or a wave column in the forecast file."
        )
