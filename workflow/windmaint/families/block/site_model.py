"""The model in which a site's calendars are searched and priced: one state, and seasonal jobs."""

from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.assets.environment import calendar_environment, wind_environment
from windmaint.assets.operations import operations
from windmaint.families.block.jobs import Jobs, instant_jobs, weather_jobs
from windmaint.solver.flows import Flows
from windmaint.solver.model import AgeModel, instant_model
from windmaint.solver.optimum import optimise
from windmaint.turbine.power import Cosine
from windmaint.wind.chain import WindChain, state_shares
from windmaint.wind.periods import COMMON_YEAR, DAYS_PER_YEAR, group_means, period_of

_SETTLED = 1e-8
_MOST_ROUNDS = 20


@dataclass(frozen=True)
class SiteModel:
    """`age_policy_keur_per_year` is the least cost in `model` with a critical age in any period."""

    model: AgeModel
    jobs: Jobs
    age_policy_keur_per_year: float

    def operations(self, flows: Flows) -> dict[str, float]:
        """The operator's figures, less the share of jobs that the idle days spare."""
        jobs, starts = self.jobs, _starts(flows)
        if gross := float((starts * jobs.price_keur).sum()):
            starts = starts * flows.cost_per_year(self.model) / gross
        return operations(jobs.activity(starts), jobs.costs, jobs.power_kw, jobs.loss_keur, years=1)


def seasonal_model(case: Case, periods_per_year: int, power: Cosine | None = None) -> SiteModel:
    """The model of p-BRP and p-MBRP, which is that of p-ARP."""
    seasons = calendar_environment(case, periods_per_year, power)
    return _site_model(case, instant_jobs(seasons, case.costs), seasons.hazard_factor[:, 0])


def weather_model(
    case: Case,
    daily_chain: WindChain,
    periods_per_year: int,
    power_basis: str = "observed",
    wait_days: float | None = None,
) -> SiteModel:
    """The model of w-BRP and w-MBRP, whose jobs take their days in `daily_chain`."""
    days = wind_environment(case, daily_chain, power_basis)
    wear = (state_shares(days.transitions) * days.hazard_factor).sum(axis=1)
    jobs = weather_jobs(days, case.costs, periods_per_year, wait_days)
    return _site_model(case, jobs, group_means(period_of(COMMON_YEAR, periods_per_year), wear))


def _site_model(case: Case, jobs: Jobs, hazard_factor: Floats) -> SiteModel:
    """The solvers renew a part at once, whereas it does not age until its job is done.

    So each job is credited with what its idle time would have cost at the age policy's yearly
    rate. Without seasons that is exact for the age policy, and right to first order for a calendar
    near its best. The rate depends on the credit, and is found by Newton's method.
    """
    idle_years, rate = jobs.idle_days / DAYS_PER_YEAR, 0.0
    for _ in range(_MOST_ROUNDS):
        model = replace(
            instant_model(case.lifetime, 1, *(jobs.price_keur - rate * idle_years)),
            hazard_factor=hazard_factor[:, None],
            discount_rate=case.costs.discount_rate,
        )
        best = optimise(model)
        cost, idle = best.solution.cost_per_year, float((_starts(best.flows) * idle_years).sum())
        if abs(cost - rate) * idle <= _SETTLED * abs(cost):
            break
        rate += (cost - rate) / (1 + idle)
    return SiteModel(model, jobs, cost)


def _starts(flows: Flows) -> Floats:
    return np.stack([flows.pm_starts[:, 0], flows.cm_starts[:, 0]])
