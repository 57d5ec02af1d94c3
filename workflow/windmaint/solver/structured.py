"""The structured solver: a fixed point in the values of a new part, with certified bounds.

The unknowns are one value for each period and wind state, whatever the maximum age. The gain is
tied to their mean, which removes the free constant of relative values.
"""

from dataclasses import replace

import numpy as np
from tqdm import tqdm

from windmaint.arrays import Floats
from windmaint.numerics.anderson import Anderson
from windmaint.numerics.memory import require_memory
from windmaint.solver.model import AgeModel, AgeSolution
from windmaint.solver.renewal import rough_optimum, usual_age
from windmaint.solver.sweep import Sweep
from windmaint.wind.chain import state_shares

TOLERANCE = 1e-9
KRYLOV_MEMORY = 400
_GREEDY_SWEEPS = 80
_GREEDY_MEMORY = 20
_IMPROVEMENTS = 60


def solve_structured(model: AgeModel, tolerance: float = TOLERANCE) -> AgeSolution:
    """Accelerated value iteration over whole lives; policy iteration if that stalls.

    The bounds always hold. Compare `relative_gap` with `tolerance` to see if they closed.
    """
    require_solver_memory(model)
    rough = rough_optimum(model)
    values = np.full(model.preventive_cost.shape, rough.cost_per_period * rough.life_periods)
    with tqdm(
        desc=f"Solving {model.size}", unit=" sweeps", delay=8, mininterval=2, leave=False
    ) as progress:
        # Ages that are hardly ever reached change little, so most sweeps can leave them out.
        thorough = tolerance <= TOLERANCE
        if (usual := usual_age(model)) < 0.7 * model.max_age:
            young = _Search(replace(model, max_age=usual), False, rough.life_periods, progress)
            values = young.iterate(values, True, tolerance / 2)
        search = _Search(model, thorough, rough.life_periods, progress)
        values = search.iterate(values, True, tolerance)
        for _ in range(_IMPROVEMENTS):
            if search.closed(tolerance):
                break
            tried = search.sweep.critical
            values = search.iterate(values, False, tolerance / 4)
            search.step(values, True)
            if np.array_equal(tried, search.sweep.critical):
                break
    bounds = search.cost - search.error, search.cost + search.error
    return AgeSolution(search.cost, bounds, search.sweep.critical.T, search.sweep.first_period)


class _Search:
    """`cost` is the yearly cost that the last step implies, and `error` its greatest error."""

    def __init__(
        self, model: AgeModel, thorough: bool, life_periods: float, progress: tqdm
    ) -> None:
        self._model, self._life_periods, self._progress = model, life_periods, progress
        self._cheapest = _cheapest_job(model)
        self._start = state_shares(model.transitions)[0] if model.discount_rate else None
        self.sweep, self.cost, self.error = Sweep(model, thorough), np.nan, np.inf

    def closed(self, tolerance: float) -> bool:
        return 2 * self.error <= tolerance * abs(self.cost)

    def step(self, values: Floats, improve: bool) -> Floats:
        periods, gain = self._model.periods_per_year, float(values.mean()) / self._life_periods
        image = self.sweep(values, gain, improve)
        forgotten = periods * (1 - self._model.discount_factor)
        self.cost = periods * gain
        if self._start is not None:
            self.cost += forgotten * float(self._start @ values[0])
        # Each life adds at most `residual` of error. Lives last a period or more, and each costs
        # at least the cheapest job, so the cost itself limits how many there are.
        residual, lives = float(np.abs(image - values).max()), float(periods)
        if self._cheapest > residual:
            paid_for = abs(self.cost) + forgotten * self._cheapest
            lives = min(lives, paid_for / (self._cheapest - residual))
        self.error = residual * lives
        self._progress.set_postfix_str(f"cost {self.cost:.6g} ± {self.error:.1e}", refresh=False)
        self._progress.update()
        return image

    def iterate(self, values: Floats, improve: bool, tolerance: float) -> Floats:
        """The best values found. The last step is always taken from them."""
        memory = _GREEDY_MEMORY if improve else KRYLOV_MEMORY
        mixer, best, least = Anderson(values.size, memory), values, np.inf
        for _ in range(_GREEDY_SWEEPS if improve else 2 * KRYLOV_MEMORY):
            image = self.step(values, improve)
            if self.closed(tolerance):
                return values
            if self.error < least:
                best, least = values, self.error
            values = mixer.propose(values, image)
        self.step(best, improve)
        return best


def require_solver_memory(model: AgeModel) -> None:
    """Refuse a model whose solve would not fit in the free memory."""
    periods, states = model.preventive_cost.shape
    rows = 6 * states + 2 * KRYLOV_MEMORY + model.job_periods
    require_memory(
        8 * (periods * states * rows + model.max_age * (states + 8)),
        f"A problem of {model.size}",
        "Lower the maximum age, the number of wind states or the cycle's years.",
    )


def _cheapest_job(model: AgeModel) -> float:
    """What every life costs at least, discounted to its end; 0 if some cost is negative."""
    if min(model.job_cost.min(), model.waiting_cost.min()) < 0:
        return 0.0
    work = model.job_cost[:, model.workable].min()
    preventive = model.preventive_cost[:, model.workable].min() + model.pm_periods * work
    corrective = model.corrective_cost[:, model.workable].min() + model.cm_periods * work
    return float(min(preventive, corrective))
