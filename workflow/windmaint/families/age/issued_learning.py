"""Learning `forecast-issued` by regression on paths, after Longstaff and Schwartz (2001).

The paths are the fitted years' real days, with forecasts simulated for them. Going down the ages,
each day's cost of waiting is what the policy at higher ages went on to pay along that path.
Regressed on the forecast, it allows for the sharper forecasts that later days bring.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from windmaint.arrays import Bools, Dates, Floats
from windmaint.assets.case import Case
from windmaint.assets.jobs import Job
from windmaint.assets.walk import RecordedDays
from windmaint.backtest.mean_day import mean_day_model
from windmaint.families.age.issued import ForecastPolicy, JobTerms, decision_terms
from windmaint.files.errors import InputError
from windmaint.forecast.calibration import Calibration
from windmaint.forecast.season import fit_season
from windmaint.forecast.skill import TYPICAL_CORRELATIONS, Skill, stated_skill
from windmaint.forecast.sources import SimulatedForecasts
from windmaint.numerics.compiled import compiled
from windmaint.solver.renewal import rough_optimum, usual_age
from windmaint.wind.periods import DAYS_PER_YEAR, harmonics, period_of

_PATH_DAYS = 24_000  # the years are repeated with fresh forecasts up to about this many days
_FIRST_SEED = 1_000_000  # not the forecasts of any replay
_AGES, _ROUNDS = 80, 4
_FOCUS = 0.2  # the share of days, cheapest first, over which a day's weight falls by 1/e
_RIDGE = 1e-7
_LEAST_SPREAD = 0.3  # of the cheapest jobs, over that of an average one


def learn_forecast_policy(
    case: Case,
    skill: Skill | Sequence[float] = TYPICAL_CORRELATIONS,
    max_age_years: float | None = None,
) -> ForecastPolicy:
    """Learn when to start a replacement, given forecasts that are wrong (`forecast-issued`).

    - `case`: the site, turbine, lifetime and costs. Only its days are learnt from.
    - `skill`: the correlation of forecast and real wind anomalies, for each lead from 0 days. By
      default, that typical of the North Sea.
    - `max_age_years`: replacement is forced at this age.

    Returns the policy, for `advise_on_forecast`.
    """
    case = replace(case, weather=case.weather.select(case.weather.known))
    if not case.weather.workable.any():
        raise InputError("No fitted day is workable. Raise the limits under `access`.")
    skill = skill if isinstance(skill, Skill) else stated_skill(skill)
    calibration = Calibration(fit_season(case.weather), skill)
    terms = JobTerms(calibration, case.curve, case.weather.access, case.costs)
    ages_matter = max_age_years is not None and case.lifetime.shape > 1
    forced = max(math.ceil((max_age_years or 0) * DAYS_PER_YEAR), 2) if ages_matter else None
    model = mean_day_model(case)
    rough, oldest = rough_optimum(model), min(forced or model.max_age, model.max_age)
    usual = min(int(1.2 * usual_age(model)), oldest)
    paths = _Paths(case, terms, rough.cost_per_period)
    gain, new_part = rough.cost_per_period, np.zeros(DAYS_PER_YEAR)
    for done in range(_ROUNDS):
        # Only advice meets overdue parts, so only the last round needs their ages.
        ages = _ages(usual, oldest if done == _ROUNDS - 1 else usual)
        weights, values = paths.induction(ages, gain, new_part, oldest == forced)
        gain += values.mean() / rough.life_periods
        new_part += (values - values.mean() - new_part) / (2 if done else 1)
    return ForecastPolicy(
        terms,
        case.lifetime,
        case.wear,
        paths.start_weights,
        ages.astype(float),
        weights,
        case.weather.hub_factor,
        forced,
    )


def _ages(usual: int, oldest: int) -> np.ndarray:
    overdue = np.geomspace(usual, oldest, _AGES // 4)
    return np.unique(np.concatenate([np.linspace(1, usual, _AGES), overdue]).round().astype(int))


class _Paths:
    """The days with their simulated forecasts, and each day's expected jobs.

    Values are relative to a `gain` that is charged every day. Expected costs stand in for the real
    ones, whose noise would swamp the few years of weather.
    """

    def __init__(self, case: Case, terms: JobTerms, gain: float) -> None:
        weather, costs = case.weather, case.costs
        copies = min(max(round(_PATH_DAYS / len(weather.dates)), 1), 8)
        sources = [
            SimulatedForecasts(terms.calibration.skill, _FIRST_SEED + n) for n in range(copies)
        ]
        known = np.vstack([terms.of_issues(s.issued(weather), weather.dates) for s in sources])
        self._dates: Dates = np.tile(weather.dates, copies)
        self._day = period_of(self._dates, DAYS_PER_YEAR)
        self._workable = workable = np.tile(weather.workable, copies)
        self._wear = np.tile(case.hazard_factor, copies)
        self._lifetime = case.lifetime
        self._discount = (1 + costs.discount_rate) ** (-1 / DAYS_PER_YEAR)
        days = RecordedDays(weather.workable, case.loss_keur, len(weather.dates), 0)

        def outcome(job: Job) -> Floats:
            price = days.price_keur(job, costs.vessel, after_failure=True)
            length = days.course(job.work_days).end - days.days
            return np.tile(np.column_stack([price, length]), (copies, 1))

        preventive, today = outcome(costs.preventive), known[:, 0]
        net = (preventive @ [1, -gain])[workable]
        # Long jobs vary most. Weighing them less sharpens the fit where the choices are made.
        spread = np.maximum(today[workable] @ _regressed(today[workable], net) - net.min(), 0)
        weight = 1 / (spread + _LEAST_SPREAD * spread.mean() + 1e-9)[:, None]
        fitted = _regressed(today[workable] * weight, preventive[workable] * weight)
        self._preventive = today @ fitted
        self._corrective = known[:, 1] @ _regressed(
            known[:, 1], np.roll(outcome(costs.corrective), -1, 0)
        )
        self.start_weights = fitted @ [1, -gain] / max(net.std(), 1e-9)
        self.start_weights[0] -= (today[workable] @ self.start_weights).mean()
        start_costs = (known @ self.start_weights)[workable]
        self._terms = decision_terms(start_costs, self._dates[workable])
        # The choice is only close on days that are cheap for their season, so those count most.
        season = self._terms[:, :5]
        unusual = start_costs[:, 0] - season @ _regressed(season, start_costs[:, 0])
        weighted = self._terms.T * np.exp(-unusual.argsort().argsort() / len(unusual) / _FOCUS)
        self._projection = np.linalg.solve(_ridged(weighted @ self._terms), weighted)

    def induction(
        self, ages: np.ndarray, gain: float, new_part: Floats, forced: bool
    ) -> tuple[Floats, Floats]:
        """The advantage's weights at these ages, and a new part's value by day of the year."""
        starting, failed = (
            self._job_value(job, gain, new_part) for job in (self._preventive, self._corrective)
        )
        hazards = self._lifetime.open_hazards(DAYS_PER_YEAR, int(ages[-1]))
        starts, keeping = self._workable.copy(), np.empty(len(starting))
        # Unless it is forced, the oldest part may also be left to fail.
        unreplaced = failed.mean() - gain / max(hazards[-1] * self._wear.mean(), 1e-12)
        values = starting.copy() if forced else np.minimum(starting, unreplaced)
        starts &= values == starting
        weights, above = np.empty((len(ages), self._terms.shape[1])), int(ages[-1]) + 1
        for number, age in reversed(list(enumerate([0, *ages], -1))):
            arguments = starting, failed, self._wear, starts, gain, self._discount
            values = _down_the_ages(values, keeping, hazards[age:above], *arguments)
            if number >= 0:
                weights[number] = self._projection @ (keeping - starting)[self._workable]
                starts[self._workable] = self._terms @ weights[number] > 0
            above = age
        season = harmonics(DAYS_PER_YEAR, 2)
        return weights, season @ _regressed(season[self._day], values)

    def _job_value(self, job: Floats, gain: float, new_part: Floats) -> Floats:
        price, length = job.T
        present = self._discount**length
        done = (self._day + length.astype(int)) % DAYS_PER_YEAR
        return (price - gain * length) * np.sqrt(present) + present * new_part[done]


def _regressed(terms: Floats, target: Floats) -> Floats:
    return np.linalg.solve(_ridged(terms.T @ terms), terms.T @ target).astype(float)


def _ridged(products: Floats) -> Floats:
    return products + np.diag(_RIDGE * np.diagonal(products) + 1e-9)


@compiled
def _down_the_ages(
    values: Floats,
    keeping: Floats,
    hazards: Floats,
    starting: Floats,
    failed: Floats,
    wear: Floats,
    starts: Bools,
    gain: float,
    discount: float,
) -> Floats:
    """Each day's value at the first of these ages, from that above the last.

    `keeping` receives the value of not starting. `failed` is that of being failed the next day.
    """
    last = len(values) - 1
    for age in range(len(hazards) - 1, -1, -1):
        later = values[1:]
        for day in range(last):
            keeping[day] = later[day]
        keeping[last] = values[0]
        for day in range(last + 1):
            risk = min(hazards[age] * wear[day], 1.0)
            kept = discount * (keeping[day] + risk * (failed[day] - keeping[day])) - gain
            keeping[day] = kept
            values[day] = starting[day] if starts[day] else kept
    return values
