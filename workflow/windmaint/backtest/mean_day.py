"""A case in which every day is its mean day: a rough guide for the exact computations."""

from dataclasses import replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.assets.costs import daily_loss_keur
from windmaint.assets.environment import Environment
from windmaint.backtest.propagate import oldest_days
from windmaint.solver.model import AgeModel
from windmaint.solver.structured import solve_structured
from windmaint.solver.timed import timed_model


def mean_day_model(case: Case) -> AgeModel:
    """One workable wind state, with the mean loss and wear, undiscounted."""
    power, one = case.power_kw.mean(), np.ones((1, 1))
    price = case.loss_keur.mean() / daily_loss_keur(power, one) if power else one
    day = Environment(
        one[None], np.array([True]), power * one, price, case.hazard_factor.mean() * one
    )
    return replace(timed_model(case, day), max_age=oldest_days(case), discount_rate=0.0)


def state_values(case: Case, max_age_days: int | None = None) -> Floats:
    """Roughly what each age, a failure, or an unfinished job will still cost, in k€."""
    model = mean_day_model(case)
    values = solve_structured(
        replace(model, max_age=max_age_days or model.max_age)
    ).year_start_values
    assert values is not None
    return np.ascontiguousarray(values[:, 0])
