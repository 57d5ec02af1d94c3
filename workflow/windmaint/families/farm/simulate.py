"""Simulating lives of a farm under a policy, on as many cores as are given."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.assets.costs import annuity_years
from windmaint.families.farm.kernel import records
from windmaint.families.farm.kernel.life import simulate_lives
from windmaint.families.farm.kernel.records import DAY, HOUR, YEAR, Record
from windmaint.families.farm.model import RUNNING, FarmCase
from windmaint.families.farm.policy import FarmPolicy
from windmaint.families.farm.tables import ageing, apply_policy, bits, task_table, vessel_table
from windmaint.families.farm.timeline import Forecast, farm_timeline
from windmaint.families.farm.weather import HOURS_PER_YEAR

T = TypeVar("T")
R = TypeVar("R")


@dataclass(frozen=True)
class Lives:
    """For each life: its totals, its jobs by task, its vessels' totals, its budget and its log."""

    totals: Floats
    jobs: Floats
    stays: Floats
    budgets: Floats
    logs: Ints

    @property
    def cost_keur(self) -> Floats:
        """The present cost of each life."""
        return self.totals[:, : records.COSTS].sum(axis=1)


class Simulator:
    """A farm made ready for the kernel. Life i starts in year i of the weather's loop.

    With `forecast`, the hub wind and waves of the first hours, every life starts in the loop's
    year `year`, and meets that forecast first.
    """

    def __init__(self, case: FarmCase, forecast: Forecast | None = None, year: int = 0) -> None:
        self.case, self.line = case, farm_timeline(case, forecast, year)
        self.years = annuity_years(case.costs.discount_rate, self.line.hours / HOURS_PER_YEAR)
        self._tasks, self._vessels = task_table(case), vessel_table(case, self.line.places)
        self._hire = np.array([np.resize(v.day_rate_keur or 0.0, 12) for v in case.vessels]) / DAY
        fleet = case.fleet
        self._ages = np.zeros((case.turbines, len(case.tasks)), np.int64)
        self._ages[:, : len(case.parts)] = (fleet.ages_years * YEAR).round()
        down = np.flatnonzero(fleet.failed_part != RUNNING)
        down = down[np.argsort(-fleet.down_days[down], kind="stable")]
        failed = [down, fleet.failed_part[down], (-DAY * fleet.down_days[down]).round()]
        self._failed = np.column_stack(failed).astype(np.int64)
        self._ages[down, fleet.failed_part[down]] = 0  # the clock is that of its successor

    def run(
        self,
        policy: FarmPolicy,
        lives: Ints,
        seed: int,
        start: Mapping[str, int] | None = None,
        log_rows: int = 0,
        first_campaign_only: bool = False,
    ) -> Lives:
        """The lives with these numbers. A seed and a number fix every part's life.

        `start` sets fields of the main vessel's record, until that vessel next leaves.
        """
        case, line, count = self.case, self.line, len(lives)
        tasks, vessels = self._tasks.copy(), self._vessels.copy()
        book_at, extra_age = apply_policy(case, policy, tasks, vessels)
        for field, value in (start or {}).items():
            vessels[0][field] = value
        found = Lives(
            np.zeros((count, records.TOTALS)),
            np.zeros((count, len(tasks), 2)),
            np.zeros((count, len(vessels), 3)),
            np.zeros((count, -(-line.hours // HOURS_PER_YEAR))),
            np.zeros((count, log_rows, records.LOG_COLUMNS), np.int64),
        )
        leaves = 1 << (case.turbines - 1).bit_length()
        simulation = records.Simulation(
            self._farm(policy, first_campaign_only),
            tasks,
            vessels.copy(),
            np.zeros(case.turbines, records.TURBINE),
            np.zeros(self._ages.shape, records.CLOCK),
            np.zeros_like(self._ages),
            np.zeros((1 + len(case.parts), 2 * leaves), np.int64),
            line.windows,
            self._hire,
            book_at,
            extra_age,
            **vars(found),
        )
        key = np.random.SeedSequence(seed).generate_state(2, np.uint64) | np.uint64(1)
        seeds = (key[0] + key[1] * lives.astype(np.uint64)).view(np.int64)
        first = records.Start(vessels, self._ages, self._failed, line.periods, line.standstill)
        simulate_lives(simulation, first, lives, seeds)
        return found

    def _farm(self, policy: FarmPolicy, first_campaign_only: bool) -> Record:
        case, line, table = self.case, self.line, np.zeros(1, records.FARM)
        farm = table[0]
        farm["wombat"], farm["ageing"], farm["parts"] = case.wombat, ageing(case), len(case.parts)
        farm["replaces"] = bits(np.isfinite(policy.due_age_years))
        farm["first_tick"], farm["end"] = HOUR * line.first_hour, HOUR * line.hours
        farm["loop_years"], farm["first_campaign_only"] = line.loop_years, first_campaign_only
        farm["fixed_by_tick"] = case.fixed_keur_per_year / YEAR
        if pool := case.technicians:
            farm["technicians"] = policy.logistics.technicians or pool.count
            farm["technicians_by_tick"] = farm["technicians"] * pool.keur_per_year / YEAR
        return table


def in_parallel(work: Callable[[T], R], items: Iterable[T], cores: int) -> Iterator[R]:
    """Results in the items' order, with few held at a time. The kernel frees Python's lock."""
    waiting = iter(items)
    with ThreadPoolExecutor(cores) as pool:
        while some := list(islice(waiting, 8 * cores)):
            yield from pool.map(work, some)
