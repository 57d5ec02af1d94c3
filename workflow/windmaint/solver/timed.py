"""The decision process of a case whose jobs take time."""

import numpy as np

from windmaint.assets.case import Case
from windmaint.assets.environment import Environment
from windmaint.files.errors import InputError
from windmaint.solver.model import AgeModel
from windmaint.wind.periods import DAYS_PER_YEAR


def timed_model(case: Case, environment: Environment) -> AgeModel:
    """Daily periods, and jobs that take workable days. `optimise` sets its maximum age."""
    if environment.periods_per_year not in (1, DAYS_PER_YEAR):
        raise InputError("Jobs that take time need a wind chain of 365 daily periods.")
    costs, loss = case.costs, environment.loss_keur
    return AgeModel(
        periods_per_year=DAYS_PER_YEAR,
        lifetime=case.lifetime,
        max_age=1,
        transitions=environment.transitions,
        workable=environment.workable,
        preventive_cost=np.full_like(loss, costs.pm_fixed_keur),
        corrective_cost=np.full_like(loss, costs.cm_fixed_keur),
        waiting_cost=loss,
        job_cost=loss + costs.vessel.hire_keur(environment.workable, ~environment.workable),
        hazard_factor=environment.hazard_factor,
        pm_periods=costs.pm_days,
        cm_periods=costs.cm_days,
        discount_rate=costs.discount_rate,
    )
