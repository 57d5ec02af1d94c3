"""The Python entry point of imperfect continuous monitoring."""

from dataclasses import replace
from typing import Any

from windmaint.assets.case import Case
from windmaint.assets.jobs import Job
from windmaint.families.monitoring.costs import CrackCosts, ServiceLife
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.monitored import MonitoredCrack
from windmaint.families.monitoring.search import IntervalRange
from windmaint.families.monitoring.settings import Monitoring, MonitoringCosts
from windmaint.families.monitoring.study import MonitoringStudy, study_crack
from windmaint.wind.periods import PERIOD_DAYS

_PAPER_SERVICE_YEARS = 25
_EMPTY_VISIT = Job(work_days=1)


def study_monitoring(case: Case, **settings: Any) -> MonitoringStudy:
    """Choose how long after a monitored crack starts to maintain it, and value the sensor.

    The interval τ minimises E[cost of a cycle] / E[length of a cycle], equation (22) of Raza and
    Ulansky (2019). Money and time t months into the cycle count (1 + r) ** (−t / 12), where r is
    `case.costs.discount_rate`.

    Args:
        case: The site's weather, the costs and the horizon. They price each outcome whose cost is
            not stated. The lifetime is used only if `cracks_per_year` is None.
        **settings: The config's keys under `monitoring`, such as `failure_size_cm`,
            `sensor_noise_cm` and `costs`. Sizes are in cm, intervals in months and money in k€.

    Returns:
        The study. `best.interval_months` is τ, and `cautions` says when not to trust it.
        `summary_rows()` gives the k€ a year of the sensor, of fixed visits and of run to failure.
    """
    given = Monitoring.checked(settings)
    crack = Crack(
        given.failure_size_cm,
        given.growth_mean_cm_per_month,
        given.growth_deviation_cm_per_month,
        given.growth_exponent,
    )
    costs = crack_costs(case, given.costs)
    life = ServiceLife(
        given.service_years or case.horizon_years or _PAPER_SERVICE_YEARS,
        given.cracks_per_year or 1 / case.lifetime.mean_years,
    )
    intervals = IntervalRange(
        given.shortest_interval_months, given.longest_interval_months, given.interval_step_months
    )
    model = MonitoredCrack(crack, given.sensor_noise_cm, costs, given.accounting)
    study = study_crack(model, life, intervals, given.simulated_cycles, given.seed)
    if set(given.costs.unstated) <= {"downtime_keur_per_month"}:
        return study
    days = case.recorded_days
    return replace(study, mean_wait_days=float((days.course(0).start - days.days).mean()))


def crack_costs(case: Case, stated: MonitoringCosts) -> CrackCosts:
    """The stated costs, and for each other the mean price of its job over the site's days.

    A job waits for a workable day and stands by on blocked ones. After a failure the turbine also
    loses its revenue during that wait.
    """
    shared, costs = case.costs, stated.model_dump()
    jobs = {
        "planned_keur": (shared.preventive, False),
        "false_alarm_keur": (shared.preventive, False),
        "empty_visit_keur": (_EMPTY_VISIT, False),
        "repair_keur": (shared.corrective, True),
        "catastrophe_keur": (shared.corrective, True),
    }
    if stated.unstated:
        days = case.recorded_days
        for name in stated.unstated:
            if name in jobs:
                job, after_failure = jobs[name]
                costs[name] = float(days.price_keur(job, shared.vessel, after_failure).mean())
            else:
                costs[name] = PERIOD_DAYS[12] * float(days.loss_keur.mean())
    return CrackCosts(**costs, discount_rate=shared.discount_rate)
