"""Simulating lives of a farm under a policy, on as many cores as are given."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.assets.costs import annuity_years, daily_loss_keur
from windmaint.families.farm import kernel
from windmaint.families.farm.kernel import NEVER, YEAR
from windmaint.families.farm.model import RUNNING, FarmCase
from windmaint.families.farm.policy import FarmPolicy
from windmaint.families.farm.weather import workable_hours
from windmaint.files.errors import InputError
from windmaint.wind.periods import COMMON_YEAR, period_of

T = TypeVar("T")
R = TypeVar("R")
Forecast = tuple[Floats, Floats | None]


@dataclass(frozen=True)
class Lives:
    """For each life: the kernel's totals, its spending by year in k€, and its log."""

    totals: Floats
    budgets: Floats
    logs: Ints

    @property
    def cost_keur(self) -> Floats:
        """The present cost of each life."""
        return self.totals[:, : kernel.COSTS].sum(axis=1)


class Simulator:
    """A farm made ready for the kernel. Life i starts in year i of the weather's loop.

    With `forecast`, the hub wind and waves of the first hours, every life starts in the loop's
    year `year`, and meets that forecast first.
    """

    def __init__(self, case: FarmCase, forecast: Forecast | None = None, year: int = 0) -> None:
        self.case, self.line = case, _timeline(case, forecast, year)
        self.years = annuity_years(case.costs.discount_rate, self.line.end / YEAR)
        parts, vessel, fleet = case.parts, case.vessel, case.fleet
        lives = np.array(
            [(w.scale_years * YEAR, w.shape, w.mean_years * YEAR) for w in case.lifetimes]
        )
        self._assets = kernel.Assets(
            lives[:, 0].copy(),
            lives[:, 1].copy(),
            lives[:, 2].copy(),
            np.array([[p.pm_hours for p in parts], [p.cm_hours for p in parts]]),
            np.array([[p.pm_keur for p in parts], [p.cm_keur for p in parts]], dtype=float),
            np.array([round(24 * p.spare_lead_days) for p in parts]),
            np.array([p.salvage_keur for p in parts], dtype=float),
            np.resize(np.array(vessel.day_rate_keur, dtype=float), 12) / 24,
            float(vessel.mobilisation_keur),
            round(24 * vessel.lead_days),
            round(24 * vessel.charter_days),
        )
        down = np.flatnonzero(fleet.failed_part != RUNNING)
        self.start = kernel.Start(
            np.ascontiguousarray((fleet.ages_years * YEAR).round(), dtype=np.int64),
            fleet.failed_part.astype(np.int64),
            down[np.argsort(-fleet.down_days[down], kind="stable")],
            (24 * fleet.down_days).round().astype(np.int64),
            vessel=kernel.AWAY,
            arrival=0,
            paid_until=0,
            book_from=0,
            leave_at=NEVER,
        )

    def run(
        self,
        policy: FarmPolicy,
        lives: Ints,
        seed: int,
        start: kernel.Start | None = None,
        log_rows: int = 0,
        first_campaign_only: bool = False,
    ) -> Lives:
        """The lives with these numbers. A seed and a number fix every part's life."""
        count, years = len(lives), -(-self.line.end // YEAR)
        found = Lives(
            np.zeros((count, kernel.TOTALS)),
            np.zeros((count, years)),
            np.zeros((count, log_rows, 5), dtype=np.int64),
        )
        key = np.random.SeedSequence(seed).generate_state(2, np.uint64) | np.uint64(1)
        seeds = (key[0] + key[1] * lives.astype(np.uint64)).view(np.int64)
        kernel.simulate_lives(
            self.line, self._assets, _rule(policy), start or self.start, lives, seeds,
            found.totals, found.budgets, found.logs, first_campaign_only,
        )  # fmt: skip
        return found


def in_parallel(work: Callable[[T], R], items: Iterable[T], cores: int) -> Iterator[R]:
    """Results in the items' order, with few held at a time. The kernel frees Python's lock."""
    waiting = iter(items)
    with ThreadPoolExecutor(cores) as pool:
        while some := list(islice(waiting, 8 * cores)):
            yield from pool.map(work, some)


def _rule(policy: FarmPolicy) -> kernel.Rule:
    def hours(years: Floats) -> Floats:
        return np.ascontiguousarray(np.clip(years * YEAR, 1, NEVER))

    return kernel.Rule(
        policy.book_at.astype(float),
        hours(policy.due_age_years),
        hours(policy.extra_age_years),
        np.minimum(policy.last_pm_years * float(YEAR), NEVER),
        float(policy.due_points),
        max(policy.least_turbine_years * YEAR, -1e300),
        float(policy.last_repair_years * YEAR),
        float(min(policy.patience_hours, NEVER)),
    )


def _timeline(case: FarmCase, forecast: Forecast | None, year: int) -> kernel.Timeline:
    weather, vessel = case.weather, case.vessel
    first, end = 24 * case.start_day, round(case.years_left * YEAR)
    loop_years = 1 if forecast else len(weather.years)
    hours = (np.arange((loop_years + 2) * YEAR + end) + year * YEAR) % len(weather.hub_speed_ms)
    speeds = weather.hub_speed_ms[hours]
    waves = None if weather.wave_m is None else weather.wave_m[hours]
    limits = vessel.wind_limit_ms, vessel.wave_limit_m
    workable = workable_hours(speeds, waves, limits, vessel.min_window_hours)
    if not workable.any():
        raise InputError(
            f"No spell of weather within the {vessel.name}'s limits lasts "
            f"{vessel.min_window_hours} hour(s), so no job could ever be done. Raise the limits "
            "under farm.vessel, or lower its min_window_hours."
        )
    if forecast:
        ahead = slice(first, first + len(forecast[0]))
        speeds[ahead], workable[ahead] = forecast[0], workable_hours(*forecast, limits, 1)
    energy = case.curve.power_kw(speeds) / 1000
    price = np.repeat(case.costs.price_on(COMMON_YEAR), 24)[hours % YEAR]
    standstill = np.zeros((len(hours) + 1, 2))
    np.cumsum(daily_loss_keur(1000 * energy, price) / 24, out=standstill[1:, 0])
    np.cumsum(energy, out=standstill[1:, 1])
    month = np.repeat(period_of(COMMON_YEAR, 12), 24)[(first + np.arange(end + YEAR)) % YEAR]
    month_ends = np.flatnonzero(np.diff(month)) + 1
    middles = (month_ends + np.append(0, month_ends[:-1])) / 2
    return kernel.Timeline(
        standstill,
        np.append(0, np.cumsum(workable)).astype(np.int32),
        np.append(np.flatnonzero(workable), len(hours)).astype(np.int32),
        month_ends,
        month[month_ends - 1],
        (1 + case.costs.discount_rate) ** (-middles / YEAR),
        first,
        loop_years,
        end,
    )
