"""What a job will meet, as far as a calendar can know: only the period in which it falls due.

A booking is made long before its wind is known, and its job starts on the first workable day. So
the wind enters a calendar's model through the mean course of a job, and not as a state to act on.
"""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.costs import Costs
from windmaint.assets.environment import Environment
from windmaint.assets.operations import Activity
from windmaint.solver.loops import Loop
from windmaint.wind.chain import state_shares
from windmaint.wind.periods import COMMON_YEAR, PERIOD_DAYS, period_of

_IS_PM = np.array([[1.0], [0.0]])


@dataclass(frozen=True)
class Jobs:
    """Means for one job, as [PM or CM, period in which it falls due].

    `power_kw` and `loss_keur` are those of one of its days of standstill. `idle_days` is how much
    later than the period's start the new part begins to age.
    """

    costs: Costs
    standby_days: Floats
    waiting_days: Floats
    power_kw: Floats
    loss_keur: Floats
    idle_days: Floats

    def activity(self, starts: Floats) -> Activity:
        """The days behind these numbers of jobs."""
        days = _work_days(self.costs), self.standby_days, self.waiting_days
        return Activity(starts * _IS_PM, starts * (1 - _IS_PM), *(starts * each for each in days))

    @property
    def price_keur(self) -> Floats:
        one = self.activity(np.ones_like(self.loss_keur))
        return np.sum(list(one.spending_keur(self.costs, self.loss_keur).values()), axis=0)


def instant_jobs(seasons: Environment, costs: Costs) -> Jobs:
    """Jobs that are never held up and take no time, in an environment of one state."""
    power, loss = (np.tile(each.T, (2, 1)) for each in (seasons.power_kw, seasons.loss_keur))
    none = np.zeros_like(loss)
    return Jobs(costs, none, none, power, loss, none)


def weather_jobs(
    days: Environment, costs: Costs, periods_per_year: int, wait_days: float | None = None
) -> Jobs:
    """Jobs that need their workable days in the daily wind chain of `days`, as in the replay.

    A PM's order opens on the period's first day, and the turbine runs until the work starts. A CM
    follows a failure on any day of the period before, and the turbine stands from the next day.
    Of a whole period spent waiting for that work, `wait_days` count as lost; by default all.
    """
    steps, workable = days.transitions, days.workable
    blocked = Loop(steps * ~workable[:, None])
    daily = np.stack([np.ones_like(days.power_kw), days.power_kw, days.loss_keur])

    def held_up(sums: Floats) -> Floats:
        """Carry sums, as [quantity, day, state], back over the blocked days before them."""
        return np.array([blocked.solve(each) for each in sums])

    def tomorrow(sums: Floats) -> Floats:
        return np.einsum("twv,qtv->qtw", steps, np.roll(sums, -1, axis=1))

    def job(work_days: int) -> Floats:
        """Days, power and loss, summed from the first workable day to the job's end."""
        rest = np.zeros_like(daily)
        for _ in range(work_days - 1):
            rest = tomorrow(held_up(daily + workable * rest))
        return held_up(workable * (daily + rest))

    shares, period = state_shares(steps), period_of(COMMON_YEAR, periods_per_year)
    opening = np.diff(period, prepend=-1) != 0
    failing = shares * np.maximum(days.hazard_factor, 1e-12)

    def after_failure(sums: Floats) -> Floats:
        by_day = (failing * tomorrow(sums)).sum(axis=2)
        total = np.add.reduceat(by_day, np.flatnonzero(opening), axis=1)
        return np.roll(total / np.bincount(period, failing.sum(axis=1)), 1, axis=1)

    pm = (shares * job(costs.pm_days)).sum(axis=2)[:, opening]
    working = np.stack([pm, after_failure(job(costs.cm_days))], axis=1)
    waiting = np.stack([0 * pm, after_failure(held_up(daily * ~workable))], axis=1)
    length = PERIOD_DAYS[periods_per_year]
    # The model finds a failure only at its period's end, by when the job is partly done.
    idle = np.maximum(working[0] + waiting[0] - (1 - _IS_PM) * (length - 1) / 2, 0)
    if wait_days is not None:
        waiting *= wait_days / length
    stopped, power, loss = working + waiting
    standby = np.maximum(working[0] - _work_days(costs), 0)
    return Jobs(costs, standby, waiting[0], power / stopped, loss / stopped, idle)


def _work_days(costs: Costs) -> Floats:
    return np.array([[costs.pm_days], [costs.cm_days]], dtype=float)
