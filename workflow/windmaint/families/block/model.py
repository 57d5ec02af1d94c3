"""What the block solvers need of an `AgeModel`: one year's arrays, and jobs that take no time."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError
from windmaint.numerics.memory import require_memory
from windmaint.solver.model import AgeModel
from windmaint.solver.optimum import oldest_age, run_to_failure

_NEGLIGIBLE = 1e-12
_LONGEST_WAIT_YEARS = 500
_MOST_STATES = 3e9
SMALLER = "Use longer periods, fewer wind states or a shorter cycle."


def require_block_model(model: AgeModel) -> None:
    if model.job_periods or len(model.transitions) != model.periods_per_year:
        raise InputError("A calendar needs a model of one year, with jobs that take no time.")


def longest_wait(model: AgeModel) -> int:
    """The periods after which a work order is all but sure to be closed; 0 if nothing blocks."""
    blocked = ~model.workable
    steps = model.transitions[:, blocked][:, :, blocked]
    waiting = np.ones(steps.shape[:2])
    for wait in range(_LONGEST_WAIT_YEARS * model.periods_per_year):
        if waiting.max(initial=0) < _NEGLIGIBLE:
            return wait
        waiting = np.einsum("twv,tv->tw", steps, np.roll(waiting, -1, axis=0))
    raise InputError(
        "The wind can block work for centuries on end. Raise the work limit, or give each blocked "
        "state a chance to end."
    )


def followed_hazards(model: AgeModel, oldest: int, cycle: int) -> Floats:
    """Up to the `oldest` age that a calendar allows, or that a part could live to see."""
    top = min(oldest, oldest_age(model, _NEGLIGIBLE))
    problem = f"A calendar of {cycle:,} periods with {top:,} ages"
    if cycle * top * len(model.workable) > _MOST_STATES:
        raise InputError(f"{problem} is too large. {SMALLER}")
    require_memory(8 * 200 * (top + cycle) * len(model.workable), problem, SMALLER)
    return model.lifetime.open_hazards(model.periods_per_year, top)


def run_to_failure_cost(model: AgeModel) -> float:
    """The yearly cost of the calendar without blocks."""
    if len(model.workable) > 1 or model.discount_rate or (model.hazard_factor != 1).any():
        return run_to_failure(model).solution.cost_per_year
    # Failures then fall evenly over the year, one in each mean life.
    hazards = model.lifetime.open_hazards(model.periods_per_year, oldest_age(model, _NEGLIGIBLE))
    survival = np.cumprod(np.append(1, 1 - hazards[:-1]))
    life = survival[:-1].sum() + survival[-1] / hazards[-1]
    return float(model.corrective_cost.sum() / life)


def kernel_arrays(model: AgeModel) -> tuple[Floats, Floats]:
    """The discounted wind steps, and for each [period, state] its costs and hazard factor."""
    terms = model.preventive_cost, model.corrective_cost, model.waiting_cost, model.hazard_factor
    steps = np.ascontiguousarray(model.discount_factor * model.transitions, dtype=float)
    return steps, np.ascontiguousarray(np.stack(terms, axis=-1), dtype=float)
