"""A rough answer from the renewal-reward theorem, to start the exact solvers."""

from typing import NamedTuple

import numpy as np

from windmaint.solver.model import AgeModel


class RoughOptimum(NamedTuple):
    """The best single age when seasons and wind are averaged away."""

    age: int
    life_periods: float
    cost_per_period: float


def rough_optimum(model: AgeModel) -> RoughOptimum:
    """The best fixed age when costs are their means and the weather never blocks."""
    job = model.job_cost[:, model.workable].mean()
    preventive = model.preventive_cost[:, model.workable].mean() + model.pm_periods * job
    corrective = model.corrective_cost[:, model.workable].mean() + model.cm_periods * job
    survival = np.cumprod(1 - np.minimum(model.hazards[:-1] * model.hazard_factor.mean(), 1))
    in_jobs = model.cm_periods + survival * (model.pm_periods - model.cm_periods)
    life = 1 + np.cumsum(survival) - survival + in_jobs
    rate = (corrective + survival * (preventive - corrective)) / life
    best = int(rate.argmin())
    return RoughOptimum(best + 1, float(life[best]), float(rate[best]))


def usual_age(model: AgeModel) -> int:
    """An age in periods that hardly any part reaches under a good policy."""
    return min(
        int(1.2 * rough_optimum(model).age + 1.5 * model.periods_per_year) + 1, model.max_age
    )
