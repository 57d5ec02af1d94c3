"""When to book the vessel, what it replaces and when it leaves; and the means for daily work."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

import numpy as np

from windmaint.arrays import Floats


@dataclass(frozen=True)
class Logistics:
    """Where a policy departs from the stated support vessels, technicians and service.

    `boats` has the number of a permanent vessel, and `book_at` the waiting jobs at which one on
    request is booked, both by name. Yearly services start in `service_months`, with 1 for January.
    """

    boats: dict[str, int] = field(default_factory=dict)
    book_at: dict[str, int] = field(default_factory=dict)
    technicians: int | None = None
    service_months: tuple[int, ...] = ()


@dataclass(frozen=True)
class FarmPolicy:
    """Arrays are by month from January, by part, or [month, part]. Infinity means never.

    - Book when the points reach `book_at`. A job that waits is one point. A part that is due
      adds `due_points`; these are counted on the first of each month and when the vessel leaves.
    - Near the end, book only if points × years left after arrival reach `least_turbine_years`.
    - On site, repair first, longest down first, unless under `last_repair_years` are left.
    - Then replace the part that is furthest beyond its age: `due_age_years` on the charter's paid
      days, and `extra_age_years` after them. No part is due in its `last_pm_years`.
    - After the paid days, leave when there is no such work. For preventive work alone, wait at
      most `patience_hours` for the weather.
    - `book_at_output` and `extend` are as in a vessel's settings. Only stated rules use them.
    """

    book_at: Floats
    due_age_years: Floats
    extra_age_years: Floats
    last_pm_years: Floats
    due_points: float = 0.0
    least_turbine_years: float = -inf
    last_repair_years: float = 0.0
    patience_hours: float = inf
    book_at_output: float | None = None
    extend: bool = True
    logistics: Logistics = field(default_factory=Logistics)


def batch_rule(
    parts: int, book_at: float, pm_age_years: Sequence[float] | Floats = ()
) -> FarmPolicy:
    """Book when so many turbines are down, and on site also replace the parts over these ages."""
    ages = np.array(pm_age_years, dtype=float) if len(pm_age_years) else np.full(parts, inf)
    return FarmPolicy(np.full(12, float(book_at)), ages, np.tile(ages, (12, 1)), np.zeros(parts))
