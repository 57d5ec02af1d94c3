"""One life of the component, backward: from the values of the next new part to this one's."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.solver.kernels import values_down_the_ages
from windmaint.solver.loops import Loop
from windmaint.solver.mixing import wind_memory
from windmaint.solver.model import AgeModel


class Sweep:
    """Values are [period, state], relative to a `gain` that is charged in every period.

    `critical` and `first_period` hold the last sweep's decisions and values. Unless `thorough`,
    `first_period` is averaged over the wind at ages where nothing is decided; see `mixing`.
    """

    def __init__(self, model: AgeModel, thorough: bool = True) -> None:
        self._model = model
        self._memory = (np.empty((0, 0)), 0) if thorough else wind_memory(model)
        self._steps = model.discount_factor * model.transitions
        self._steps_by_state = np.ascontiguousarray(self._steps.transpose(1, 2, 0))
        self._factor_by_state = np.ascontiguousarray(model.hazard_factor.T)
        blocked = ~model.workable[:, None]
        self._oldest_risk = np.minimum(model.hazards[-1] * model.hazard_factor, 1)
        self._blocked = Loop(self._steps * blocked)
        self._oldest = Loop(self._steps * blocked * (1 - self._oldest_risk[..., None]))
        self._forced = np.where(blocked, np.inf, np.full_like(self._factor_by_state, model.max_age))
        self.critical = self._forced.copy()
        self.first_period = np.empty((model.max_age + 2 + model.job_periods, len(blocked)))

    def __call__(self, new: Floats, gain: float, improve: bool = True) -> Floats:
        """Without `improve`, the decisions of the last sweep are kept."""
        model, workable = self._model, self._model.workable
        jobs = [new]
        for _ in range(model.job_periods):
            progress = workable * self._expected(jobs[-1])
            jobs.append(self._blocked.solve(model.job_cost - gain + progress))
        repairing = model.corrective_cost + jobs[model.cm_periods]
        failed = self._blocked.solve(np.where(workable, repairing, model.waiting_cost - gain))
        failing = self._expected(failed)
        replacing = np.where(workable, model.preventive_cost + jobs[model.pm_periods], np.inf)
        oldest = self._oldest.solve(
            np.where(workable, replacing, self._oldest_risk * failing - gain)
        )
        self.first_period[model.max_age :] = [row[0] for row in (oldest, failed, *jobs[1:])]
        if improve:
            self.critical = self._forced.copy()
        return values_down_the_ages(
            self._steps_by_state,
            model.hazards,
            self._factor_by_state,
            np.ascontiguousarray(failing.T),
            np.ascontiguousarray(replacing.T),
            float(gain),
            np.ascontiguousarray(np.concatenate([oldest, oldest[:1]]).T),
            self.critical,
            improve,
            self.first_period,
            *self._memory,
        )[:, :-1].T

    def _expected(self, values: Floats) -> Floats:
        return np.einsum("twv,tv->tw", self._steps, np.concatenate([values[1:], values[:1]]))
