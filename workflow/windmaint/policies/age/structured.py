"""The structured solver: a fixed point in the values of a new part, with certified bounds.

The unknowns are one value for each period and wind state, whatever the maximum age. The gain is
tied to their mean, which removes the free constant of relative values.
"""

import numpy as np
from tqdm import tqdm

from windmaint.arrays import Floats
from windmaint.policies.age.model import AgeModel, AgeSolution
from windmaint.policies.age.renewal import rough_optimum
from windmaint.policies.age.sweep import Sweep
from windmaint.policies.anderson import Anderson
from windmaint.policies.memory import require_memory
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
    sweep = Sweep(model)
    values = np.full(model.preventive_cost.shape, rough.cost_per_period * rough.life_periods)
    cheapest = _cheapest_job(model)
    start = state_shares(model.transitions)[0] if model.discount_rate else None
    progress = tqdm(desc=f"Solving {model.size}", unit=" sweeps", delay=5, leave=False)

    def step(values: Floats, improve: bool) -> tuple[Floats, float, float]:
        """The image of `values`, the yearly cost that they imply, and its greatest error."""
        gain = float(values.mean()) / rough.life_periods
        image = sweep(values, gain, improve)
        forgotten = model.periods_per_year * (1 - model.discount_factor)
        cost = model.periods_per_year * gain
        if start is not None:
            cost += forgotten * float(start @ values[0])
        # Each life adds at most `residual` of error. Lives last a period or more, and each
        # costs at least `cheapest`, so the cost itself limits how many there are.
        residual = float(np.abs(image - values).max())
        error = residual * model.periods_per_year
        if cheapest > residual:
            error = min(
                error, residual * (abs(cost) + forgotten * cheapest) / (cheapest - residual)
            )
        progress.set_postfix_str(f"cost {cost:.6g} ± {error:.1e}", refresh=False)
        progress.update()
        return image, cost, error

    def iterate(values: Floats, improve: bool, memory: int, sweeps: int, closed: float) -> Floats:
        mixer, best, least = Anderson(values.size, memory), values, np.inf
        for _ in range(sweeps):
            image, cost, error = step(values, improve)
            if error < least:
                best, least = values, error
            if 2 * error <= closed * abs(cost):
                break
            values = mixer.propose(values, image)
        return best

    with progress:
        values = iterate(values, True, _GREEDY_MEMORY, _GREEDY_SWEEPS, tolerance)
        _, cost, error = step(values, True)
        for _ in range(_IMPROVEMENTS):
            if 2 * error <= tolerance * abs(cost):
                break
            tried = sweep.critical
            values = iterate(values, False, KRYLOV_MEMORY, 2 * KRYLOV_MEMORY, tolerance / 4)
            _, cost, error = step(values, True)
            if np.array_equal(tried, sweep.critical):
                break
    return AgeSolution(cost, (cost - error, cost + error), sweep.critical.T, sweep.first_period)


def require_solver_memory(model: AgeModel) -> None:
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
