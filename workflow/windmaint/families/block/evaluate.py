"""What a given calendar costs, by pushing the distribution forward until it repeats."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.block.calendar import Calendar
from windmaint.families.block.model import (
    followed_hazards,
    longest_wait,
    require_block_model,
    run_to_failure_cost,
)
from windmaint.files.errors import InputError
from windmaint.numerics.anderson import Anderson
from windmaint.solver.flows import Flows
from windmaint.solver.model import AgeModel
from windmaint.solver.optimum import run_to_failure
from windmaint.wind.chain import state_shares

_TOLERANCE = 1e-10
_MOST_CYCLES = 2000
_MEMORY = 40


def calendar_cost(model: AgeModel, calendar: Calendar) -> float:
    """The long-run yearly cost. If discounted: the annuity, from a new part in the first period."""
    _require_match(model, calendar)
    if not calendar.blocks:
        return run_to_failure_cost(model)
    return _settled(model, calendar, model.discount_factor).cost_per_year(model)


def calendar_flows(model: AgeModel, calendar: Calendar) -> Flows:
    """The long-run yearly jobs and waits, undiscounted."""
    _require_match(model, calendar)
    return _settled(model, calendar, 1.0) if calendar.blocks else run_to_failure(model).flows


def _require_match(model: AgeModel, calendar: Calendar) -> None:
    require_block_model(model)
    if calendar.periods_per_year != model.periods_per_year:
        raise InputError(
            f"The calendar has {calendar.periods_per_year} periods a year and the model "
            f"{model.periods_per_year}. Use the same."
        )


def _settled(model: AgeModel, calendar: Calendar, discount: float) -> Flows:
    wait = longest_wait(model)
    oldest = max(calendar.critical_ages) + max(calendar.gaps) + wait
    hazards = followed_hazards(model, oldest, calendar.length)
    start = np.zeros((2, len(model.workable), len(hazards) + 1))
    start[0, :, 1] = state_shares(model.transitions)[0]
    weights = discount ** np.arange(calendar.length)
    remembered = discount**calendar.length
    mass, mixer = start, Anderson(start.size, _MEMORY)
    for _ in range(_MOST_CYCLES):
        end, counts = _cycle(model, calendar, hazards, mass.copy())
        image = (1 - remembered) * start + remembered * end
        if np.abs(image - mass).sum() < _TOLERANCE:
            break
        mass = mixer.propose(mass, image)
    else:
        raise InputError(
            "This calendar's cost does not settle from cycle to cycle. Lower its critical ages."
        )
    counts *= (weights * model.periods_per_year / weights.sum())[:, None]
    yearly = counts.reshape(2, calendar.years, model.periods_per_year, -1).sum(axis=1)
    replaced, failed = np.maximum(yearly, 0)
    return Flows(replaced, failed * model.workable, 0 * failed, failed * ~model.workable, 0.0)


def _cycle(
    model: AgeModel, calendar: Calendar, hazards: Floats, mass: Floats
) -> tuple[Floats, Floats]:
    """`mass` is [order open, wind state, failed or 1 + age]. Also counts PMs and failed parts."""
    workable = np.flatnonzero(model.workable)
    due = dict(zip(calendar.blocks, calendar.critical_ages, strict=True))
    critical_age = calendar.critical_ages[-1]
    counts = np.zeros((2, calendar.length, len(model.workable)))
    for period in range(calendar.length):
        season = period % model.periods_per_year
        if period in due:
            critical_age = due[period]
            mass[1] += mass[0]
            mass[0] = 0
        counts[1, period] = mass[0, :, 0] + mass[1, :, 0]
        closing = mass[1, workable]
        counts[0, period, workable] = closing[:, 1 + critical_age :].sum(axis=1)
        closing[:, 1 + critical_age :] = 0
        mass[0, workable] += closing
        mass[1, workable] = mass[0, workable, 0] = 0
        mass[0, :, 1] += counts[0, period] + counts[1, period] * model.workable
        failing = mass[..., 1:] * np.minimum(model.hazard_factor[season][:, None] * hazards, 1)
        surviving = mass[..., 1:] - failing
        mass[..., 0] += failing.sum(axis=2)
        mass[..., 1], mass[..., 2:] = 0, surviving[..., :-1]
        mass[..., -1] += surviving[..., -1]
        mass = model.transitions[season].T @ mass
    return mass, counts
