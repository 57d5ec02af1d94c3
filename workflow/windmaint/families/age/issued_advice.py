"""Start the replacement today, or wait? From a forecast that is known to be wrong."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windmaint.arrays import DAY, Floats
from windmaint.families.age.advice import NO_DIFFERENCE_KEUR, Advice, check_question
from windmaint.families.age.issued import ForecastPolicy, limits_of
from windmaint.files.errors import InputError
from windmaint.forecast.sources import Issues
from windmaint.wind.periods import DAYS_PER_YEAR

_SHIFTS_MS = np.array([s * n / 4 for n in range(1, 21) for s in (1, -1)])
_CLOSE_MS, _CLOSE_SHARE = 0.75, 0.8
_PATHS, _LONGEST_PATH_DAYS = 4000, 300


@dataclass(frozen=True)
class ForecastAdvice(Advice):
    """`Advice`, with how close the call is and when the job would end.

    `critical_age_days` is the age from which today's forecast says to start. `turning_wind_ms` is
    the least change of every later day's wind that would turn the decision, or None beyond 5 m/s.
    `members_agreeing` is the share of an ensemble's members that give the same decision alone.

    The job is the one that falls due on `job_from`: the best start if it pays, or else today.
    It ends by `finish_by` with `finish_chance`, by `finish_likely` in half of the cases, and by
    `finish_latest` in nine of ten.
    """

    critical_age_days: float | None = None
    close_call: bool = False
    turning_wind_ms: float | None = None
    members_agreeing: float | None = None
    job_from: str | None = None
    finish_by: str | None = None
    finish_chance: float | None = None
    finish_likely: str | None = None
    finish_latest: str | None = None


def advise_on_forecast(
    policy: ForecastPolicy,
    ages_days: Sequence[int],
    date: np.datetime64 | str,
    hub_speed_ms: Sequence[Any] | Floats,
    wave_m: Sequence[Any] | Floats | None = None,
    by: np.datetime64 | str | None = None,
) -> list[ForecastAdvice]:
    """Start or wait, for parts of each age, allowing for the forecast's errors.

    - `policy`: from `learn_forecast_policy`.
    - `ages_days`: each part's age on `date`.
    - `hub_speed_ms`, `wave_m`: daily means from `date` on, or an ensemble's as [member, day].
      Waves are needed under a wave limit. The first day's decide whether today is workable.
    - `by`: the date for `finish_chance`. By default, the job's last day if nothing delays it.

    Returns a `ForecastAdvice` for each age.
    """
    speeds = np.array(hub_speed_ms, dtype=float, ndmin=2)
    waves = None if wave_m is None else np.array(wave_m, dtype=float, ndmin=2)
    if waves is not None and len(waves) == 1:
        waves = np.repeat(waves, len(speeds), axis=0)
    check_question(policy.terms.access, ages_days, speeds, waves)
    today = np.datetime64(str(date), "D")
    deadline = None if by is None else np.datetime64(str(by), "D")
    if deadline is not None and deadline < today:
        raise InputError(f"The job cannot end by {deadline}, before {today}. Give a later date.")
    limits_waves = waves is not None and policy.terms.access.wave_limit_m is not None
    members = np.stack([speeds, waves] if limits_waves else [speeds], axis=-1)  # type: ignore[list-item]
    coming = _ComingDays(policy, members, today)
    return [coming.advice(int(age), deadline) for age in ages_days]


class _ComingDays:
    """All that follows from one forecast, whatever the part's age."""

    def __init__(self, policy: ForecastPolicy, members: Floats, today: np.datetime64) -> None:
        forecast, limits = np.sqrt(members).mean(axis=0) ** 2, limits_of(policy.terms.access)
        self._member_ages = _critical_ages(policy, members, today) if len(members) > 1 else None
        calibration = policy.terms.calibration
        calibration = replace(calibration, skill=calibration.skill.of_mean(len(members)))
        self._policy = policy = replace(
            policy, terms=replace(policy.terms, calibration=calibration)
        )
        # Beyond the leads of known skill, a forecast says nothing about the best day.
        days = min(len(forecast), len(calibration.skill.slope))
        self._dates, self._workable = (
            today + np.arange(days + 1),
            np.asarray((forecast[:days] < limits).all(1)),
        )
        self._wear = policy.wear.factor(forecast[:days, 0])

        window = np.arange(days)[:, None] + np.arange(policy.terms.days)
        expected = calibration.expected(_issues(forecast[None]), self._dates[:1], window.max() + 1)
        terms = policy.terms.of_weather(self._dates[:-1], *(a[0, window] for a in expected))
        self._advantages = policy.advantages_keur(terms, self._dates[:-1])
        self._critical = policy.ages_from(self._advantages)

        shifted = np.repeat(forecast[None], len(_SHIFTS_MS), axis=0)
        shifted[:, 1:, 0] = np.maximum(shifted[:, 1:, 0] + _SHIFTS_MS[:, None], 0)
        self._shifted_ages = _critical_ages(policy, shifted, today)

        length = min(days + 6 * policy.terms.costs.pm_days + 40, _LONGEST_PATH_DAYS)
        paths = calibration.drawn(forecast, today, length, _PATHS)
        self._paths_workable = np.asarray((paths < np.sqrt(limits)).all(axis=-1))
        self._paths_workable[:, 0] = self._workable[0]

    def advice(self, age: int, deadline: np.datetime64 | None) -> ForecastAdvice:
        policy, workable, dates = self._policy, self._workable, self._dates
        ages = age + np.arange(len(dates))
        pays = workable & (ages[:-1] >= np.ceil(self._critical - 1e-9))
        gains = np.array(
            [
                np.interp(a, policy.ages_days, row)
                for a, row in zip(ages, self._advantages, strict=False)
            ]
        )
        best = int(pays.argmax()) if pays.any() else len(workable)
        within = best if pays.any() else int(np.where(workable, gains, -np.inf).argmax())
        overdue = best == 0 and age >= (policy.forced_age_days or np.inf)
        other = gains[0] if overdue else abs(gains[0])
        wear = np.diff(policy.lifetime.cumulative_hazard(ages / DAYS_PER_YEAR)) * self._wear
        return ForecastAdvice(
            decision="start" if best == 0 else "wait",
            age_days=age,
            workable_today=bool(workable[0]),
            other_choice_costs_keur=float(other) if workable[0] else None,
            best_start=str(dates[within]) if workable.any() else None,
            best_start_costs_keur=(0.0 if pays.any() else float(abs(gains[within])))
            if workable.any()
            else None,
            failure_chance=float(-np.expm1(-wear[:best].sum())),
            failure_chance_until=str(dates[best]),
            makes_no_difference=bool(workable[0] and 0 <= other < NO_DIFFERENCE_KEUR),
            **(self._closeness(age, best == 0) if workable[0] else {}),
            **self._finish(best if pays.any() else 0, deadline),
        )

    def _closeness(self, age: int, starts: bool) -> dict[str, Any]:
        turning = _SHIFTS_MS[(age >= self._shifted_ages) != starts][:1].tolist()
        agreeing = None
        if self._member_ages is not None:
            agreeing = float(((age >= self._member_ages) == starts).mean())
        nearly_turns = bool(turning) and abs(turning[0]) <= _CLOSE_MS
        return {
            "critical_age_days": float(np.ceil(self._critical[0] - 1e-9)),
            "close_call": nearly_turns or (agreeing is not None and agreeing < _CLOSE_SHARE),
            "turning_wind_ms": turning[0] if turning else None,
            "members_agreeing": agreeing,
        }

    def _finish(self, start: int, deadline: np.datetime64 | None) -> dict[str, Any]:
        needed, first = self._policy.terms.costs.pm_days, self._dates[start]
        done = (self._paths_workable[:, start:].cumsum(axis=1) >= needed).mean(axis=0)
        deadline = first + (needed - 1) * DAY if deadline is None else deadline
        days = int((deadline - first).astype(int))
        unknown = days >= len(done) and done[-1] < 0.99

        def by_share(share: float) -> str | None:
            return str(first + (done >= share).argmax() * DAY) if done[-1] >= share else None

        return {
            "job_from": str(first),
            "finish_by": str(deadline),
            "finish_chance": None
            if unknown
            else float(done[min(days, len(done) - 1)])
            if days >= 0
            else 0.0,
            "finish_likely": by_share(0.5),
            "finish_latest": by_share(0.9),
        }


def _issues(forecasts: Floats) -> Issues:
    count = len(forecasts)
    return Issues(forecasts, np.zeros(count, dtype=int), np.ones(count, dtype=bool))


def _critical_ages(policy: ForecastPolicy, forecasts: Floats, today: np.datetime64) -> Floats:
    return policy.critical_ages(_issues(forecasts), np.full(len(forecasts), today))
