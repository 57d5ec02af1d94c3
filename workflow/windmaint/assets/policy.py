"""A replacement policy, in the one form that is stored, summarised and replayed."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.store import load
from windmaint.wind.periods import PERIOD_DAYS, PERIOD_NAMES, period_of
from windmaint.wind.states import WindStates
from windmaint.wind.weather import Weather

UNCAPPED = "ARP-uncapped"


@dataclass(frozen=True)
class Policy:
    """Replace at or above `critical_age[period of the cycle, wind state]` periods; inf is never.

    Without `states` there is one column. With `work_orders`, a finite age opens an order on the
    period's first day, and only the first workable day from then on acts on it. The cost
    is the model's own; `details` become further columns of the summary. A policy that only makes
    sense inside its model is not `replayed`.
    """

    name: str
    periods_per_year: int
    critical_age: Floats
    cost_keur_per_year: float
    states: WindStates | None = None
    work_orders: bool = False
    replayed: bool = True
    details: dict[str, Any] = field(default_factory=dict)

    @property
    def information(self) -> str:
        """What the policy knows when it decides."""
        if self.states is None:
            return "the date, and whether today is workable"
        period = PERIOD_NAMES[self.periods_per_year]
        return "today's wind" if period == "day" else f"the whole {period}'s mean wind, in advance"

    @property
    def cycle_years(self) -> int:
        """The years after which the policy repeats."""
        return len(self.critical_age) // self.periods_per_year

    def daily_critical_ages(self, weather: Weather, cycle_year: int = 0) -> Floats:
        """For each day, the age in days from which PM starts if the day is workable.

        The weather's first year is `cycle_year` of the cycle, counted from 0.
        """
        within_year = period_of(weather.dates, self.periods_per_year)
        year = cycle_year + np.cumsum(np.diff(within_year, prepend=0) < 0)
        serial = year * self.periods_per_year + within_year
        period = serial % len(self.critical_age)
        state = 0 if self.states is None else self.states.of_days(weather)
        ages = self.critical_age[period, state] * PERIOD_DAYS[self.periods_per_year]
        if not self.work_orders:
            return ages
        opened = np.flatnonzero(np.isfinite(ages) & (np.diff(serial, prepend=-1) != 0))
        workable = np.append(np.flatnonzero(weather.workable), len(ages))
        orders = np.full(len(ages) + 1, np.inf)
        for day in opened:  # a later order supersedes one that is still open
            orders[workable[np.searchsorted(workable, day)]] = ages[day]
        return orders[:-1]


@dataclass(frozen=True)
class Policies:
    """What one family stores for a case."""

    policies: tuple[Policy, ...]
    notes: tuple[str, ...] = ()

    def __getitem__(self, name: str) -> Policy:
        return {policy.name: policy for policy in self.policies}[name]

    def critical_age_rows(self) -> list[dict[str, Any]]:
        """A table to open in a spreadsheet. Periods count from 1."""
        return [
            {
                "policy": policy.name,
                "period": period,
                "period_length": PERIOD_NAMES[policy.periods_per_year],
                "wind_state": label,
                "critical_age_periods": age if np.isfinite(age) else "never",
            }
            for policy in self.policies
            for labels in [policy.states.labels() if policy.states else ["any"]]
            for period, ages in enumerate(policy.critical_age, 1)
            for label, age in zip(labels, ages, strict=True)
        ]


def baseline_of(names: Collection[str]) -> str:
    """The fixed-age rule that savings are measured against."""
    return UNCAPPED if UNCAPPED in names else "ARP"


def load_policies(path: Path | str) -> Policies:
    """A `*-policies.json` file of a run. Take a policy from it by name."""
    return load(Path(path), Policies)
