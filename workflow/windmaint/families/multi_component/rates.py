"""Long-run cost rates, which price the months after the next replacement.

With flat costs these are equations (1) and (5) of Yu, Carlson and Sagitov (2023). With seasons,
the month in which a cycle starts is the state of a semi-Markov decision process. With
discounting, a rate is the level monthly payment that has the same present value.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.multi_component.failures import MARGIN, FirstFailure, first_failure
from windmaint.families.multi_component.model import Part, System

_NEGLIGIBLE_HAZARD = 40
_LONGEST_SEARCH = 6000  # months; later ages share one hazard that keeps the mean life
_MIXING = 1e-10  # joins the seasons where lifetimes are so regular that no cycle does

# What each working part is charged, as [part, start, step], for these seasons and ages.
Charges = Callable[[Ints, Ints], Floats]


@dataclass(frozen=True)
class CostRate:
    """The least cost per month. Arrays are by the season in which a cycle starts.

    `offset` is what that start adds to the total, and `best_age` is infinite if no visit pays.
    """

    per_month: float
    offset: Floats
    best_age: Floats

    def until(self, system: System, months: Ints, end: int) -> Floats:
        """The price of all that follows a renewal in each of `months`, valued in that month."""
        left = end - months
        offsets = self.offset[system.season(months) % len(self.offset)]
        last = self.offset[system.season(end) % len(self.offset)]
        return system.annuity(left) * self.per_month + offsets - system.discount(left) * last


def part_rate(system: System, index: int) -> CostRate:
    """The least long-run cost rate of one part that bears both set-up costs alone."""
    alone = system.only(index)

    def real(seasons: Ints, ages: Ints) -> Floats:
        return alone.prices.preventive[:, seasons] + alone.prices.ageing[0] * ages

    return least_rate(alone, real)


def best_ages(system: System, index: int, ageing_costs: Floats) -> Floats:
    """One part's best replacement age at yearly mean costs, for each ageing cost."""
    alone = system.only(index).without_seasons()
    parts = (replace(alone.parts[0], ageing_cost=float(cost)) for cost in ageing_costs)
    return np.array([part_rate(replace(alone, parts=(part,)), 0).best_age[0] for part in parts])


def months_to_certain_failure(parts: Sequence[Part]) -> int:
    """After this many months, the chance that all these new parts still work is negligible."""
    years = np.arange(1, _LONGEST_SEARCH) / 12
    total = sum((part.lifetime.cumulative_hazard(years) for part in parts), 0 * years)
    return int(np.searchsorted(total, _NEGLIGIBLE_HAZARD)) + 1


def least_rate(system: System, charges: Charges) -> CostRate:
    """The least rate over cycles from new parts to a failure, or to a visit at a chosen age."""
    count, searched = system.seasons, months_to_certain_failure(system.parts)
    ages = np.arange(1, searched + count + 1)
    seasons = (np.arange(count)[:, None] + ages) % count
    hazards = np.array([part.lifetime.open_hazards(12, searched) for part in system.parts])
    by_step = hazards[:, None, np.minimum(ages - 1, searched)]
    run = first_failure(system, seasons, by_step, charges(seasons, ages))

    # The last round of seasons repeats for ever, as a geometric series.
    repeats = np.ones(len(ages))
    repeats[searched:] = 1 / (1 - ((1 - hazards[:, -1]).prod() * system.discount(1)) ** count)
    before, after = run.before[0] * repeats, run.after[0] * repeats
    cycle = FirstFailure(before, after, run.failure_cost * repeats, run.visit_cost)
    return _policy_iteration(cycle, seasons, searched if system.wears.any() else 0)


def _policy_iteration(cycle: FirstFailure, seasons: Ints, latest_visit: int) -> CostRate:
    """A policy is each start's last step. The very last stands for no visit."""
    count, never = len(seasons), seasons.shape[1] - 1
    lengths = np.cumsum(cycle.before)
    visiting = np.where(np.arange(never + 1) < latest_visit, cycle.after, 0)
    costs = np.cumsum(cycle.failure_cost, axis=1) + visiting * cycle.visit_cost
    failing = cycle.before - cycle.after
    steps, tried = np.full(count, never), set()
    while True:
        tried.add(steps.tobytes())
        moves = np.full((count, count), _MIXING / count)
        for start, step in enumerate(steps):
            ends = np.bincount(seasons[start, : step + 1], failing[: step + 1], count)
            ends[seasons[start, step]] += visiting[step]
            moves[start] += (1 - _MIXING) * ends
        equations = np.eye(count) - moves
        equations[:, 0] = lengths[steps]  # the first offset is 0, so its place holds the rate
        solved = np.linalg.solve(equations, costs[np.arange(count), steps])
        rate, offset = float(solved[0]), np.append(0, solved[1:])

        following = np.cumsum(failing * offset[seasons], axis=1) + visiting * offset[seasons]
        scores = costs - rate * lengths + following
        to_beat = scores[:, never] - MARGIN * abs(rate) * lengths[never]
        scores[:, latest_visit:] = math.inf
        better = np.where(scores.min(axis=1) < to_beat, scores.argmin(axis=1), never)
        if better.tobytes() in tried:
            return CostRate(rate, offset, np.where(steps == never, math.inf, steps + 1.0))
        steps = better
