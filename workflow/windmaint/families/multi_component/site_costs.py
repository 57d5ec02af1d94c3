"""Crew, standby and lost production by calendar month, from a job due on each recorded day."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.assets.jobs import Job
from windmaint.families.multi_component.model import Monthly, System
from windmaint.families.multi_component.settings import PartSettings


def add_site_costs(system: System, parts: Sequence[PartSettings], case: Case) -> System:
    """The system with each month's mean site costs, in k€, added to its stated ones.

    Parts share the wait for the first workable day, so the set-up bears it: the standby rate and,
    after a failure, the production lost. Each part bears the price of its own job.
    """
    days, costs = case.recorded_days, case.costs

    def added(stated: Monthly, by_day: Floats) -> Monthly:
        # Sums of the same days differ by rounding, which must not pass for seasons.
        return tuple((np.array(stated) + days.means(by_day, 12).round(9)).tolist())

    def with_job(stated: Monthly, own_days: int | None, usual_days: int) -> Monthly:
        job = Job(usual_days if own_days is None else own_days)
        return added(stated, days.price_keur(job, costs.vessel))

    start = days.course(0).start
    standby = costs.vessel.hire_keur(0, start - days.days)
    return replace(
        system,
        parts=tuple(
            replace(
                part,
                corrective_cost=with_job(part.corrective_cost, own.cm_days, costs.cm_days),
                preventive_cost=with_job(part.preventive_cost, own.pm_days, costs.pm_days),
            )
            for part, own in zip(system.parts, parts, strict=True)
        ),
        corrective_setup=added(system.corrective_setup, standby + days.lost_keur(days.days, start)),
        preventive_setup=added(system.preventive_setup, standby),
    )
