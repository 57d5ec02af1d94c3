"""Each part on its own: its next replacement, and the virtual cost of leaving it in place."""

from collections import deque
from collections.abc import Iterator, Sequence

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.multi_component.failures import best_steps, first_failure
from windmaint.families.multi_component.model import System
from windmaint.families.multi_component.rates import CostRate, part_rate


def virtual_costs_backwards(
    system: System, rates: Sequence[CostRate], first: int, last: int, oldest: int
) -> Iterator[Floats]:
    """For months `last` down to `first`, a part's future cost less a new one's, as [part, age].

    The life ends at `last`. Ages reach `oldest` in month `first`, and one more in each later one.
    This is equation (6) of Yu, Carlson and Sagitov (2023).
    """
    prices, months = system.prices, np.arange(first, last + 1)
    ages = np.arange(oldest + len(months))
    hazards, seasons = system.hazards(ages[-1]), system.season(months)
    later = np.array([rate.until(system, months, last) for rate in rates])
    failing = prices.corrective_setup[seasons] + prices.corrective[:, seasons] + later
    visiting = prices.preventive_setup[seasons] + prices.preventive[:, seasons] + later
    visiting[~system.wears] = np.inf
    worn = prices.ageing[:, None] * ages

    values, discount = np.zeros_like(hazards), system.discount(1)
    yield values
    for step in range(len(months) - 1, 0, -1):
        width = oldest + step
        working = np.minimum(visiting[:, step, None] + worn[:, 1 : width + 1], values[:, 1:])
        values = discount * (working + hazards[:, :width] * (failing[:, step, None] - working))
        yield values - values[:, :1]


def virtual_costs(
    system: System, rates: Sequence[CostRate], month: int, oldest: int, end: int | None = None
) -> Floats:
    """One month's virtual costs as [part, age]. The life ends at `end`, or as the system's."""
    last = system.life_months if end is None else end
    return deque(virtual_costs_backwards(system, rates, month, last, oldest), maxlen=1)[0]


def plan_alone(system: System, index: int, month: int, age: int) -> tuple[int | None, float]:
    """The month in which to replace a part that shares no visit, if any, and the objective."""
    alone = system.only(index)
    alone.checked_ages(month, [age])
    months = np.arange(month + 1, alone.life_months + 1)
    ages, seasons = age + months - month, alone.season(months)
    hazards, real = alone.hazards(ages[-1])[:, ages - 1], alone.prices.replacing(seasons, ages)
    run = first_failure(alone, seasons[None], hazards[:, None], real[:, None])
    with_visit, without = run.objectives(part_rate(alone, 0).until(alone, months, months[-1]))
    if steps := int(best_steps(with_visit, without, alone.wears)[0]):
        return month + steps, float(with_visit[0, steps - 1])
    return None, float(without[0])
