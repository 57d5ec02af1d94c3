"""What a schedule costs and does over one life."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.inspection.model import Schedule
from windmaint.families.inspection.tables import Tables
from windmaint.files.errors import InputError


@dataclass(frozen=True)
class ModeOutcome:
    """One failure mode's share of a life.

    `reports` counts how often each state was reported, from 1 to failed. `wear_ratio` is the wear
    that took place over the wear that its stated rates imply.
    """

    name: str
    downtime_hours: float
    reports: tuple[float, ...]
    years_in_state: tuple[float, ...]
    wear_ratio: float | None


@dataclass(frozen=True)
class Outcome:
    """Means over a life. Only money is discounted. `simulated_lifetimes` is None if exact."""

    schedule: Schedule
    simulated_lifetimes: int | None
    cost_keur: float
    cost_sd_keur: float
    downtime_sd_hours: float
    inspection_keur: float
    maintenance_keur: float
    production_keur: float
    corrective_keur: float
    downtime_hours: float
    wait_hours: float
    failures: float
    repairs: float
    inspections: float
    modes: tuple[ModeOutcome, ...]

    @property
    def standard_error_keur(self) -> float:
        """Of the mean cost; 0 if it is exact."""
        return self.cost_sd_keur / math.sqrt(self.simulated_lifetimes or math.inf)

    @property
    def preventive_keur(self) -> float:
        """All that scheduled visits cost."""
        return max(self.cost_keur - self.corrective_keur, 0.0)

    def row(self) -> dict[str, Any]:
        """The columns of inspection-intervals.csv."""
        error = self.standard_error_keur
        own = {name: value for name, value in vars(self).items() if name not in _NESTED}
        return {
            **vars(self.schedule),
            **own,
            "preventive_keur": self.preventive_keur,
            "standard_error_keur": error,
            "cost_low_keur": self.cost_keur - 1.96 * error,
            "cost_high_keur": self.cost_keur + 1.96 * error,
            "variation": self.cost_sd_keur / self.cost_keur if self.cost_keur else None,
        }


_NESTED = ("schedule", "modes")


def cheapest(outcomes: Iterable[Outcome]) -> Outcome:
    """The outcome of least expected cost."""
    return min(outcomes, key=lambda outcome: outcome.cost_keur)


def least_downtime(outcomes: Iterable[Outcome]) -> Outcome:
    """The outcome of least expected downtime."""
    return min(outcomes, key=lambda outcome: outcome.downtime_hours)


@dataclass(frozen=True)
class Totals:
    """Expectations over a life: of `Tables.money` and `Tables.counts`, and of the wear itself."""

    money: Floats
    counts: Floats
    years_in_state: Floats
    wear_steps: Floats
    cost_variance: float
    downtime_variance: float


def outcome_of(
    tables: Tables, schedule: Schedule, totals: Totals, lifetimes: int | None = None
) -> Outcome:
    """Name a solver's totals. `lifetimes` is the number simulated, if any."""
    if not np.isfinite(np.hstack(list(vars(totals).values()))).all():
        raise InputError("The rates, prices or durations are too large to add up. Check the units.")
    inspection, maintenance, production, corrective = totals.money.tolist()
    downtime, wait, failures, repairs, inspections = totals.counts[:5].tolist()
    return Outcome(
        schedule=schedule,
        simulated_lifetimes=lifetimes,
        cost_keur=inspection + maintenance + production,
        cost_sd_keur=math.sqrt(max(totals.cost_variance, 0)),
        downtime_sd_hours=math.sqrt(max(totals.downtime_variance, 0)),
        inspection_keur=inspection,
        maintenance_keur=maintenance,
        production_keur=production,
        corrective_keur=corrective,
        downtime_hours=downtime,
        wait_hours=wait,
        failures=failures,
        repairs=repairs,
        inspections=inspections,
        modes=tuple(_modes(tables, totals)),
    )


def _modes(tables: Tables, totals: Totals) -> Sequence[ModeOutcome]:
    modes = tables.model.modes
    downtime, reports = totals.counts[5:], totals.counts[5 + len(modes) :]
    found = []
    for number, mode in enumerate(modes):
        years = np.bincount(tables.states[: tables.working, number], totals.years_in_state)
        expected_steps = years @ mode.wear_per_year
        found.append(
            ModeOutcome(
                mode.name,
                float(downtime[number]),
                tuple(reports.reshape(len(modes), -1)[number].tolist()),
                tuple(years.tolist()),
                float(totals.wear_steps[number] / expected_steps) if expected_steps else None,
            )
        )
    return found
