"""Every policy on the same days, as the rows of a table."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from windmaint.arrays import Floats
from windmaint.policies.age.valued import DailySolution
from windmaint.policies.case import Case
from windmaint.policies.policy import Policy
from windmaint.replay.forecast import forecast_critical_ages
from windmaint.replay.foresight import foresight
from windmaint.replay.push import replay
from windmaint.replay.savings import saving_interval, state_values, yearly_costs


@dataclass(frozen=True)
class Entrant:
    """Anything that gives each day a critical age in days can be replayed."""

    name: str
    told: str
    critical_age_days: Floats


def enter(policy: Policy, case: Case) -> Entrant:
    return Entrant(policy.name, policy.told, policy.daily_critical_ages(case.weather))


def enter_forecast(
    solution: DailySolution, case: Case, horizon: int, error_ms: float = 0
) -> Entrant:
    quality = f"with an error of {error_ms:g} m/s × √(days ahead)" if error_ms else "exactly"
    return Entrant(
        f"forecast-{horizon}",
        f"today's wind, and the next {horizon} days' {quality}",
        forecast_critical_ages(solution, case.weather, horizon, error_ms),
    )


def enter_foresight(case: Case) -> Entrant:
    return Entrant("foresight", "all future wind (a bound, not a policy)", foresight(case)[0])


def replay_policy(policy: Policy, case: Case) -> dict[str, float]:
    """The yearly cost and the operator's figures of a policy on the case's days."""
    played = replay(case, policy.daily_critical_ages(case.weather))
    return {"cost_keur_per_year": played.cost_keur_per_year, **played.operations()}


def compare(case: Case, baseline: Entrant, entrants: Iterable[Entrant]) -> list[dict[str, Any]]:
    """Cost, operator's figures and saving over `baseline` of each entrant."""
    values = state_values(case)
    reference = replay(case, baseline.critical_age_days)
    reference_years = yearly_costs(reference, values)
    rows = []
    for entrant in entrants:
        played = replay(case, entrant.critical_age_days)
        low, high = saving_interval(reference_years, yearly_costs(played, values))
        rows.append(
            {
                "policy": entrant.name,
                "cost_keur_per_year": played.cost_keur_per_year,
                "saving_percent": 100
                * (1 - played.cost_keur_per_year / reference.cost_keur_per_year),
                "saving_low_percent": low,
                "saving_high_percent": high,
                **played.operations(),
                "told_in_advance": entrant.told,
            }
        )
    return rows
