"""The expected present value of the money paid until the end of the life, without simulation.

The dynamic programmes have one axis for each part. After k months it holds the ages 0 to k − 1
of a replacement, and then the age of the part that was there at the start.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.multi_component.failures import month_of_failures
from windmaint.families.multi_component.model import System
from windmaint.families.multi_component.planner import Planner
from windmaint.files.errors import InputError
from windmaint.numerics.memory import require_memory

_MOST_WORK = 3e9  # states times sets of failed parts, over all months
_MOST_PARTS = 8

# For a working part at a visit: its index, and the values if it is kept and if it is replaced.
Choice = Callable[[int, Floats, Floats], Floats]


@dataclass(frozen=True)
class _Month:
    """Each list holds one array for each part, along that part's axis."""

    number: int
    season: int
    ages: list[Ints]
    hazards: list[Floats]
    real: list[Floats]


def corrective_cost(system: System, month: int, ages: Sequence[float]) -> float:
    """The cost if parts are only ever replaced on failure."""
    start, count = system.checked_ages(month, ages), system.life_months - month
    renewals = []
    for age, hazards in zip(start, system.hazards(start.max() + count), strict=True):
        first, new = _failure_months(hazards[age : age + count]), _failure_months(hazards[:count])
        for step in range(count - 1):
            first[step + 1 :] += first[step] * new[: count - step - 1]
        renewals.append(first)
    chances, prices = np.array(renewals), system.prices
    seasons = system.season(month + 1 + np.arange(count))
    setups = prices.corrective_setup[seasons] * (1 - (1 - chances).prod(axis=0))
    by_month = setups + (prices.corrective[:, seasons] * chances).sum(axis=0)
    return float(by_month @ system.discount(np.arange(1, count + 1)))


def optimal_cost(system: System, month: int, ages: Sequence[float]) -> float:
    """The cost of the best of all policies. Meant for two parts; more fit only a short life."""
    values = np.zeros(())
    for now in _months_backwards(system, month, system.checked_ages(month, ages)):
        values = np.broadcast_to(values, [age.size + 1 for age in now.ages])
        failing, none, visiting = _outcomes(system, now, values, _cheaper)
        values = system.discount(1) * (failing + none * np.minimum(visiting, _untouched(values)))
    return float(values.item())


def rolled_cost(
    planner: Planner, month: int, ages: Sequence[float], paid: System | None = None
) -> float:
    """The cost if the plan is made anew after every visit, at the prices of `paid` if given."""
    system, prices = planner.system, planner.system.prices
    values, objective = np.zeros(()), np.zeros(())
    for now in _months_backwards(paid or system, month, planner.checked_ages(month, ages)):
        shape, season = [age.size + 1 for age in now.ages], system.season(now.number)
        values, objective = np.broadcast_to(values, shape), np.broadcast_to(objective, shape)
        due = [planner.due[part, now.number, age] for part, age in enumerate(now.ages)]
        charges = _stacked(
            [
                np.where(
                    due[part],
                    prices.preventive[part, season] + prices.ageing[part] * age,
                    planner.virtual[part, now.number, age],
                )
                for part, age in enumerate(now.ages)
            ]
        )
        later, waiting = planner.later_cost[now.number], _untouched(objective)
        at_once = prices.preventive_setup[season] + charges.sum(axis=0) + later
        visits = _stacked(due).any(axis=0) & (at_once <= waiting)

        failing, none, visiting = _outcomes(paid or system, now, values, _where(due))
        values = failing + none * np.where(visits, visiting, _untouched(values))
        values = values * (paid or system).discount(1)
        corrective = prices.corrective[:, season].reshape(-1, *[1] * len(due))
        _, charged = month_of_failures(
            _stacked(now.hazards), charges, corrective, prices.corrective_setup[season]
        )
        objective = charged + (1 - none) * later + none * np.where(visits, at_once, waiting)
        objective = objective * system.discount(1)
    return float(values.item())


def _months_backwards(system: System, month: int, start: Ints) -> Iterator[_Month]:
    count, parts, prices = system.life_months - month, len(start), system.prices
    problem = f"The exact cost of {parts} parts over {count} months"
    if parts > _MOST_PARTS or sum((2 * k) ** parts for k in range(count + 1)) > _MOST_WORK:
        raise InputError(f"{problem} has too many states. Take two parts, or fewer months.")
    require_memory(8 * (5 * parts + 10) * (count + 1) ** parts, problem, "Take fewer parts.")
    hazards = system.hazards(start.max() + count)
    for step in range(count, 0, -1):
        season = int(system.season(month + step))
        ages = list(np.ix_(*(np.append(np.arange(1, step), age + step) for age in start)))
        yield _Month(
            month + step,
            season,
            ages,
            [hazards[part, age - 1] for part, age in enumerate(ages)],
            [prices.preventive[p, season] + prices.ageing[p] * age for p, age in enumerate(ages)],
        )


def _outcomes(
    system: System, now: _Month, values: Floats, choose: Choice
) -> tuple[Floats, Floats, Floats]:
    """The expected value of the month's failures, the chance of none, and a visit's value."""
    prices = system.prices

    def branch(part: int, chance: Floats, value: Floats) -> Iterator[tuple[Floats, Floats]]:
        """Every set of failures among this part and the later ones. The empty set is first."""
        if part == len(now.ages):
            yield chance, value
            return
        renewed, kept = np.split(value, [1], axis=part)
        hazard, corrective = now.hazards[part], prices.corrective[part, now.season]
        working = choose(part, kept, renewed + now.real[part])
        yield from branch(part + 1, chance * (1 - hazard), working)
        yield from branch(part + 1, chance * hazard, renewed + corrective)

    sets = branch(0, np.ones(()), values)
    none, visiting = next(sets)
    setup = prices.corrective_setup[now.season]
    failing = sum((chance * (setup + value) for chance, value in sets), np.zeros(()))
    return failing, none, prices.preventive_setup[now.season] + visiting


def _cheaper(_: int, kept: Floats, replaced: Floats) -> Floats:
    return np.minimum(kept, replaced)


def _where(due: Sequence[np.ndarray]) -> Choice:
    return lambda part, kept, replaced: np.where(due[part], replaced, kept)


def _untouched(values: Floats) -> Floats:
    return values[(slice(1, None),) * values.ndim]


def _stacked(arrays: Sequence[np.ndarray]) -> np.ndarray:
    return np.array(np.broadcast_arrays(*arrays))


def _failure_months(hazards: Floats) -> Floats:
    return hazards * np.append(1, np.cumprod(1 - hazards[:-1]))
