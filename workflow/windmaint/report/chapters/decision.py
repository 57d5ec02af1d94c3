"""When to replace the component, in plain words."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from windmaint.assets.policy import Policy, baseline_of
from windmaint.backtest.result import Backtest
from windmaint.drawing.wording import age_words
from windmaint.wind.periods import DAYS_PER_YEAR, MONTH_NAMES, PERIOD_DAYS, PERIOD_NAMES

_COST = "cost_keur_per_year"
_FARM_LIFE_YEARS = 30


@dataclass(frozen=True)
class Decision:
    """What to do in words, the figures to show under it, and what could change it."""

    text: str
    figures: dict[str, str] = field(default_factory=dict)
    cautions: list[str] = field(default_factory=list)


def decide(
    part: str, policies: Mapping[str, Policy], backtest: Backtest | None, days: str
) -> Decision:
    """The cheapest policy whose saving the replay proves, or else the best fixed age."""
    failing = (backtest or {"run-to-failure": vars(policies["run-to-failure"])})["run-to-failure"]
    if all(np.isinf(policy.critical_age).all() for policy in policies.values()):
        return Decision(
            f"Run to failure: for this lifetime and these costs, replacing {part} preventively "
            f"never pays. It costs {failing[_COST]:,.1f} k€ a year."
        )
    if backtest is None:
        best = policies.get("w-ARP-daily") or policies["w-ARP"]
        return Decision(
            f"{_rule(part, best)} Its model expects {best.cost_keur_per_year:,.1f} k€ a year. The "
            "replay is switched off, so no saving is claimed.",
            cautions=_beyond_life(best),
        )
    fixed = policies[baseline_of(policies)]
    others = {
        f"a year at the best fixed age ({age_words(_youngest(fixed)[0])})": backtest.baseline[
            _COST
        ],
        "a year if run to failure": failing[_COST],
    }
    figures = {name: f"{cost:,.1f} k€" for name, cost in others.items()}
    if not (proven := backtest.proven()):
        return Decision(
            f"{_rule(part, fixed)} That costs {backtest.baseline[_COST]:,.1f} k€ a year on {days}, "
            "and this wind series proves no other policy cheaper.",
            figures,
            _beyond_life(fixed),
        )
    row = proven[0]
    by_forecast = row["policy"].startswith("forecast-")
    policy = policies["w-ARP-daily" if by_forecast else row["policy"]]
    forecast = " Let `windmaint advise` pick the day from the forecast." if by_forecast else ""
    return Decision(
        f"{_rule(part, policy)}{forecast} On {days} that costs {row[_COST]:,.1f} k€ a year, "
        f"{row['saving_percent']:.1f}% less than the best fixed age (95% interval "
        f"{row['saving_low_percent']:.1f} to {row['saving_high_percent']:.1f}%).",
        {
            "a year for one turbine": f"{row[_COST]:,.1f} k€",
            "saved over the best fixed age": f"{row['saving_percent']:.1f}%",
        }
        | figures,
        [*_assumed_knowledge(row["policy"], backtest), *_beyond_life(policy)],
    )


def _rule(part: str, policy: Policy) -> str:
    days, month = _youngest(policy)
    if np.isinf(days):
        return f"Replace {part} only after a failure."
    if policy.work_orders:
        return f"Replace {part} on the fixed dates of {policy.name}, which its chapter lists."
    if policy.states is None and (policy.critical_age == policy.critical_age[0]).all():
        return f"Replace {part} on the first workable day once it is {age_words(days)} old."
    where, otherwise = f"on a workable day in {month}", "other months"
    if policy.states is not None:
        period, wind = PERIOD_NAMES[policy.periods_per_year], policy.states.labels()[0]
        where = (
            f"{'on' if period == 'day' else 'in'} a calm {period} ({wind} at the hub) in {month}"
        )
        otherwise = "other months or more wind"
    return (
        f"Replace {part} {where} once it is {age_words(days)} old; in {otherwise}, wait until it "
        "is older."
    )


def _youngest(policy: Policy) -> tuple[float, str]:
    """The least critical age in days, and the month in which it holds."""
    calmest, periods = policy.critical_age[:, 0], policy.periods_per_year
    month = int((calmest.argmin() % periods + 0.5) * 12 / periods)
    return float(calmest.min() * PERIOD_DAYS[periods]), MONTH_NAMES[month]


def _assumed_knowledge(name: str, backtest: Backtest) -> list[str]:
    if not name.startswith("forecast-") and name != "w-ARP":
        return []
    text = f"That saving needs {backtest[name]['told_in_advance']}, which no real forecast gives."
    if plain := next((row for row in backtest.rows if row["policy"] == "w-ARP-daily"), None):
        text += f" With today's wind alone, the saving is {plain['saving_percent']:.1f}%."
    return [text]


def _beyond_life(policy: Policy) -> list[str]:
    if not _FARM_LIFE_YEARS < _youngest(policy)[0] / DAYS_PER_YEAR < np.inf:
        return []
    return [
        "That age lies beyond the life of most farms, and the model assumes that the turbine runs "
        "for ever. In practice, run the part to failure."
    ]
