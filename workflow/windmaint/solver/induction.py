"""One period of backward induction on the whole value table, in plain NumPy."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.solver.model import AgeModel


def step_back(model: AgeModel, period: int, following: Floats) -> Floats:
    """A period's values from the next one's. Rows are as in `AgeSolution.year_start_values`."""
    top, workable = model.max_age, model.workable
    # Transposed products keep each state's ages contiguous, which NumPy is far quicker on.
    expected = (model.discount_factor * model.transitions[period] @ following.T).T
    values, failing = np.empty_like(expected), expected[top + 1]
    for state, factor in enumerate(model.hazard_factor[period]):
        kept, value = expected[:, state], values[:, state]
        risk = model.hazards if factor == 1 else np.minimum(factor * model.hazards, 1)
        np.subtract(failing[state], kept[1 : top + 1], out=value[:top])
        value[:top] *= risk[:top]
        value[:top] += kept[1 : top + 1]
        value[top] = kept[top] + risk[top] * (failing[state] - kept[top])
    to_go = np.vstack([expected[:1], expected[top + 2 :]])
    values[top + 2 :] = model.job_cost[period] + np.where(workable, to_go[:-1], to_go[1:])

    def job(periods: int) -> Floats:
        return values[top + 1 + periods if periods else 0]

    repairing = model.corrective_cost[period] + job(model.cm_periods)
    values[top + 1] = np.where(workable, repairing, model.waiting_cost[period] + failing)
    replacing = np.where(workable, model.preventive_cost[period] + job(model.pm_periods), np.inf)
    np.minimum(values[1:top], replacing, out=values[1:top])
    values[top] = np.where(workable, replacing, values[top])
    return values
