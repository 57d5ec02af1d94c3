"""What a given calendar costs, by propagating the age distribution until it repeats."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.block.calendar import Calendar
from windmaint.families.block.model import (
    NEGLIGIBLE,
    followed_hazards,
    longest_wait,
    require_block_model,
)
from windmaint.files.errors import InputError
from windmaint.numerics.anderson import Anderson
from windmaint.solver.flows import Flows
from windmaint.solver.model import AgeModel
from windmaint.solver.optimum import oldest_age, run_to_failure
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


def run_to_failure_cost(model: AgeModel) -> float:
    """The yearly cost of the calendar without blocks."""
    if len(model.workable) > 1 or model.discount_rate or (model.hazard_factor != 1).any():
        found = run_to_failure(model)
        if not model.discount_rate or found.flows.share_reaching_max_age < _TOLERANCE:
            return found.solution.cost_per_year
        # That ends every life at the solver's maximum age, which a calendar's cost does not.
        unused = Calendar(model.periods_per_year, 20, (0,), (found.model.max_age + 1,))
        return calendar_cost(model, unused)
    # Failures then fall evenly over the year, one in each mean life.
    hazards = model.lifetime.open_hazards(model.periods_per_year, oldest_age(model, NEGLIGIBLE))
    survival = np.cumprod(np.append(1, 1 - hazards[:-1]))
    life = survival[:-1].sum() + survival[-1] / hazards[-1]
    return float(model.corrective_cost.sum() / life)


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
    propagate = _cycle if len(model.workable) > 1 else _cycle_without_wind
    mass, mixer = start, Anderson(start.size, _MEMORY)
    for _ in range(_MOST_CYCLES):
        end, counts = propagate(model, calendar, hazards, mass.copy())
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


def _cycle_without_wind(
    model: AgeModel, calendar: Calendar, hazards: Floats, mass: Floats
) -> tuple[Floats, Floats]:
    """`_cycle` where no order waits. Parts age by a window sliding over them, with no copying."""
    length, ages = calendar.length, len(hazards)
    due = dict(zip(calendar.blocks, calendar.critical_ages, strict=True))
    risks = {factor: np.minimum(factor * hazards, 1) for factor in model.hazard_factor[:, 0]}
    by_season = [(risks[factor], 1 - risks[factor]) for factor in model.hazard_factor[:, 0]]
    parts, failed = np.append(np.zeros(length), mass[0, 0, 1:]), mass[0, 0, 0]
    counts = np.zeros((2, length, 1))
    for period in range(length):
        working, replaced = parts[length - period :][:ages], 0.0
        if period in due:
            replaced = working[due[period] :].sum()
            working[due[period] :] = 0
        counts[0, period, 0], counts[1, period, 0] = replaced, failed
        working[0] += replaced + failed
        risk, survival = by_season[period % model.periods_per_year]
        failed = working @ risk
        working *= survival
        working[-2] += working[-1]  # the oldest age stands for all higher ones
    mass[0, 0, 0], mass[0, 0, 1:] = failed, parts[:ages]
    return mass, counts
