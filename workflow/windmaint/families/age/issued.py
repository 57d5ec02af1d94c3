"""forecast-issued: start or wait on a forecast that is known to be wrong.

The calibrated forecast gives each coming day's expected loss and chance of being blocked. From them
follows the expected cost of a job started today or on the next days, and from those the advantage
of starting now, at each age. `issued_learning` fits both regressions; advice needs only this.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from windmaint.arrays import Dates, Floats
from windmaint.assets.case import WindWear
from windmaint.assets.costs import Costs, daily_loss_keur
from windmaint.forecast.calibration import Calibration
from windmaint.forecast.sources import Issues
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.periods import DAYS_PER_YEAR, harmonics, period_of
from windmaint.wind.weather import Access

STARTS = 6  # today, and the days after it whose cost is compared with today's
_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(7)
_ROOTS = np.linspace(0, 8, 400)


@dataclass(frozen=True)
class JobTerms:
    """What turns a forecast into the terms of the regression for a job's cost."""

    calibration: Calibration
    curve: PowerCurve
    access: Access
    costs: Costs

    @property
    def days(self) -> int:
        """How many days ahead the weather matters, as far as a forecast can tell."""
        return min(self.costs.pm_days + 6, 16) + STARTS - 1

    def of_issues(self, issues: Issues, dates: Dates) -> Floats:
        """The terms for a start on each date and on the next days, as [date, start, term]."""
        return self.of_weather(dates, *self.calibration.expected(issues, dates, self.days))

    def of_weather(self, dates: Dates, mean: Floats, deviation: Floats) -> Floats:
        """The same from the calibrated weather, as `Calibration.expected` gives it."""
        curve, power = self.curve.power_kw(_ROOTS**2), np.zeros(mean.shape[:2])
        for node, weight in zip(_NODES, _WEIGHTS / _WEIGHTS.sum(), strict=True):
            power += weight * np.interp(mean[..., 0] + node * deviation[..., 0], _ROOTS, curve)
        loss = daily_loss_keur(power, self.costs.price_on(dates)[:, None]).T
        blocked = ndtr((mean - np.sqrt(limits_of(self.access))) / deviation).max(axis=-1).T
        blocked[0] = 0  # there is only a choice on a workable day
        season, length, terms = _season(dates, 2).T, self.days - STARTS + 1, []
        for start in range(STARTS):
            days = slice(start, start + length)
            running = _chances_running(blocked[days], self.costs.pm_days)
            lost, standby = ((running * daily[days]).sum(axis=0) for daily in (loss, blocked))
            left = self.costs.pm_days + standby - running.sum(axis=0)
            terms.append([*season, lost, standby, *(left * season), standby**2, lost * standby])
        return np.array(terms).transpose(2, 0, 1)


@dataclass(frozen=True)
class ForecastPolicy:
    """A policy for forecasts as they are issued. `learn_forecast_policy` makes it.

    `start_weights` give the cost of a job from its terms, in standard deviations from the
    usual. `advantage_weights[n]` give what starting today saves over waiting, in k€, at the age
    `ages_days[n]`. From `forced_age_days` on, it must start. `hub_factor` is the site's.
    """

    terms: JobTerms
    lifetime: Weibull
    wear: WindWear
    start_weights: Floats
    ages_days: Floats
    advantage_weights: Floats
    hub_factor: float
    forced_age_days: int | None = None

    def advantages_keur(self, job_terms: Floats, dates: Dates) -> Floats:
        """[date, age]: what starting saves over waiting, if the date is workable."""
        found = decision_terms(job_terms @ self.start_weights, dates) @ self.advantage_weights.T
        return found if self.lifetime.shape > 1 else np.minimum(found, 0)

    def critical_ages(self, issues: Issues, dates: Dates) -> Floats:
        """On each date, the age in days from which starting is cheaper than waiting."""
        return self.ages_from(self.advantages_keur(self.terms.of_issues(issues, dates), dates))

    def ages_from(self, advantages: Floats) -> Floats:
        """The age at which each row of `advantages_keur` turns positive."""
        ages = self.ages_days
        waits = (advantages <= 0).sum(axis=1)
        above, rows = np.clip(waits, 1, len(ages) - 1), np.arange(len(waits))
        low, high = advantages[rows, above - 1], advantages[rows, above]
        share = np.clip(-low / np.maximum(high - low, 1e-12), 0, 1)
        critical = ages[above - 1] + share * (ages[above] - ages[above - 1])
        return np.where(waits < len(ages), critical, self.forced_age_days or np.inf)


def decision_terms(start_costs: Floats, dates: Dates) -> Floats:
    """The season, today's cost, and what the forecast promises for the next days."""
    season, today = _season(dates, 4), start_costs[:, :1]
    best_later = start_costs[:, 1:].min(axis=1, keepdims=True)
    gain = np.minimum(best_later - today, 0)
    by_season = season[:, :3]
    return np.hstack([season, today * by_season, gain * by_season, start_costs[:, 1:2], best_later])


def _chances_running(blocked: Floats, work_days: int) -> Floats:
    """[day, date]: that a job is still going on, if days were blocked independently."""
    done = np.zeros((min(work_days, len(blocked)), blocked.shape[1]))  # by days of work so far
    done[0], running = 1, np.empty(blocked.shape)
    for day, chance in enumerate(blocked):
        running[day], worked = done.sum(axis=0), done * (1 - chance)
        done -= worked
        done[1:] += worked[:-1]
    return running


def limits_of(access: Access) -> Floats:
    """The limit for each variable of a forecast."""
    return np.array([access.wind_limit_ms, *filter(None, [access.wave_limit_m])])


def _season(dates: Dates, order: int) -> Floats:
    return harmonics(DAYS_PER_YEAR, order)[period_of(dates, DAYS_PER_YEAR)]
