"""Choosing among schedules.

Cost jumps whenever one more inspection fits in the life, so every candidate is evaluated.
"""

from collections.abc import Iterable, Sequence

from windmaint.families.inspection.model import Schedule
from windmaint.families.inspection.outcome import Outcome


def cheapest(outcomes: Iterable[Outcome]) -> Outcome:
    return min(outcomes, key=lambda outcome: outcome.cost_keur)


def least_downtime(outcomes: Iterable[Outcome]) -> Outcome:
    return min(outcomes, key=lambda outcome: outcome.downtime_hours)


def near_best(outcomes: Sequence[Outcome], margin: float = 0.01) -> list[Outcome]:
    limit = (1 + margin) * cheapest(outcomes).cost_keur
    return [outcome for outcome in outcomes if outcome.cost_keur <= limit]


def shifted_schedules(interval_years: float) -> list[Schedule]:
    """The first inspection moved by whole months, through one interval or one year."""
    months = [month for month in range(-5, 7) if abs(month) / 12 <= interval_years / 2 + 1e-9]
    return [Schedule(interval_years, interval_years + month / 12) for month in months]
