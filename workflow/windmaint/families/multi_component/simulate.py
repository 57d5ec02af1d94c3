"""Simulated lives of a turbine whose plan is made anew after every visit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.multi_component.model import System
from windmaint.families.multi_component.planner import Planner
from windmaint.files.errors import InputError
from windmaint.numerics.memory import require_memory

CAUSES = ("failure", "planned", "opportunistic")
_RECORDED_LIVES = 100


@dataclass(frozen=True)
class Replacement:
    """`cause` is one of `CAUSES`. An opportunistic one follows another part's failure."""

    month: int
    part: int
    cause: str


@dataclass(frozen=True)
class Lives:
    """The present value of the money paid in each simulated life, and means per life.

    `replacements` is [cause, part] and `planned_visits` [calendar month]. `typical` is one life
    whose cost is near the median.
    """

    costs: Floats
    replacements: Floats
    planned_visits: Floats
    typical: tuple[Replacement, ...]


def simulate_lives(
    planner: Planner,
    month: int,
    ages: Sequence[float],
    lives: int,
    seed: int = 0,
    paid: System | None = None,
    corrective_only: bool = False,
) -> Lives:
    """Follow the plan from these ages at the end of `month`, at the prices of `paid` if given.

    A seed gives all policies the same draws.
    """
    start, system = planner.checked_ages(month, ages), paid or planner.system
    if lives < 2 or seed < 0:
        raise InputError(f"Cannot simulate {lives} lives from seed {seed}. Give 2 and 0 or more.")
    require_memory(80 * lives * len(start), f"Simulating {lives:,} lives", "Simulate fewer.")
    random, prices, parts = np.random.default_rng(seed), system.prices, np.arange(len(start))
    age = np.repeat(start[:, None], lives, axis=1)
    planned, visited = np.zeros(lives, dtype=np.int64), np.arange(lives)
    costs, counts, visits = np.zeros(lives), np.zeros((len(CAUSES), len(parts))), np.zeros(12)
    history: list[Ints] = []

    for now in range(month + 1, system.life_months + 1):
        if len(visited) and not corrective_only:
            planned[visited] = planner.visit_months(now - 1, age[:, visited])
        failing = random.random(age.shape) < planner.hazards[parts[:, None], age]
        age += 1
        visited = np.flatnonzero(failing.any(axis=0) | (planned == now))
        failed, reached, season = failing[:, visited], age[:, visited], system.season(now)
        broken = failed.any(axis=0)
        chosen = planner.due[parts[:, None], now, reached] & ~failed & (not corrective_only)
        costs[visited] += system.discount(now - month) * (
            np.where(broken, prices.corrective_setup[season], prices.preventive_setup[season])
            + prices.corrective[:, season] @ failed
            + (prices.replacing(season, reached) * chosen).sum(axis=0)
        )
        age[:, visited] = np.where(failed | chosen, 0, reached)

        by_cause = np.array([failed, chosen & ~broken, chosen & broken])
        counts += by_cause.sum(axis=2)
        visits[system.calendar_month(now)] += (~broken).sum()
        cause, part, which = np.nonzero(by_cause[:, :, visited < _RECORDED_LIVES])
        history.append(np.column_stack([visited[which], np.full_like(part, now), part, cause]))

    shown = np.abs(costs[:_RECORDED_LIVES] - np.median(costs)).argmin()
    typical = tuple(
        Replacement(when, part, CAUSES[cause])
        for life, when, part, cause in np.concatenate(history).tolist()
        if life == shown
    )
    return Lives(costs, counts / lives, visits / lives, typical)
