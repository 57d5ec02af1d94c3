"""When to replace the component, in plain words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from windmaint.assets.policy import Policy, baseline_of
from windmaint.backtest.result import ISSUED, RULE, Backtest, needs_exact_wind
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
    row = _recommended(backtest)
    if row is None:
        return Decision(
            f"{_rule(part, fixed)} That costs {backtest.baseline[_COST]:,.1f} k€ a year on {days}, "
            "and this wind series proves no other policy cheaper.",
            figures,
            _beyond_life(fixed),
        )
    policy = policies.get(row["policy"], fixed)
    if row["policy"] == ISSUED:
        age = age_words(_youngest(fixed)[0])
        rule = (
            f"Replace {part} in a calm spell, at an age of about {age}. Let `windmaint advise` "
            "pick the day from the forecast."
        )
    elif row["policy"] == RULE:
        rule = f"Replace {part} by a rule of thumb: {thumb_words(row)}."
    else:
        rule = _rule(part, policy)
    return Decision(
        f"{rule} On {days} that costs {row[_COST]:,.1f} k€ a year, "
        f"{row['saving_percent']:.1f}% less than the best fixed age{_interval(row, 'saving')}."
        f"{_against_thumb(row, backtest)}",
        {
            "a year for one turbine": f"{row[_COST]:,.1f} k€",
            "saved over the best fixed age": f"{row['saving_percent']:.1f}%",
        }
        | figures,
        [*_simulated_forecasts(row, backtest), *_beyond_life(policy)],
    )


def thumb_words(row: Mapping[str, Any]) -> str:
    """The rule of thumb's three numbers, from its row of the replay."""
    calm, always = (age_words(float(row[f"rule_{kind}_age_days"])) for kind in ("calm", "any"))
    return (
        f"from an age of {calm}, start on a workable day if the forecast's mean for seven days is "
        f"under {row['rule_calm_ms']:g} m/s at the hub; from {always}, start on any workable day"
    )


def _recommended(backtest: Backtest) -> dict[str, Any] | None:
    """The cheapest proven policy that a planner can follow, or the rule of thumb if no dearer."""
    followable = [row for row in backtest.proven() if not needs_exact_wind(row["policy"])]
    if not followable:
        return None
    thumb = backtest.get(RULE)
    return thumb if thumb and thumb[_COST] <= followable[0][_COST] else followable[0]


def _interval(row: Mapping[str, Any], column: str) -> str:
    low, high = row[f"{column}_low_percent"], row[f"{column}_high_percent"]
    return f" (95% interval {low:.1f} to {high:.1f}%)"


def _against_thumb(row: Mapping[str, Any], backtest: Backtest) -> str:
    thumb, ours = backtest.get(RULE), backtest.get(ISSUED)
    if thumb is None or (row is thumb and ours is None):
        return ""
    compared = ours if ours and row is thumb else row
    gain = f"{compared['gain_over_rule_percent']:.1f}%{_interval(compared, 'gain_over_rule')}"
    if row is thumb:
        return f" windmaint's own forecast policy does no better here: its gain is {gain}."
    text = f" The gain over a tuned rule of thumb is {gain}."
    if row["gain_over_rule_low_percent"] <= 0:
        text += f" That is not proven, so the rule is a fair choice too: {thumb_words(thumb)}."
    return text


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


def _simulated_forecasts(row: Mapping[str, Any], backtest: Backtest) -> list[str]:
    if row["policy"] not in (ISSUED, RULE) or backtest.skill:
        return []
    return [f"{backtest.forecasts} To test yours, give their archive with `--forecasts`."]


def _beyond_life(policy: Policy) -> list[str]:
    if not _FARM_LIFE_YEARS < _youngest(policy)[0] / DAYS_PER_YEAR < np.inf:
        return []
    return [
        "That age lies beyond the life of most farms, and the model assumes that the turbine runs "
        "for ever. In practice, run the part to failure."
    ]
