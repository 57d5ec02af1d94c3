"""A model's policies, the value of detection and marginal cost analysis, and their tables."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from windmaint.families.condition.exact import evaluate, optimise
from windmaint.families.condition.marginal import VARIANTS, marginal_thresholds
from windmaint.families.condition.model import ConditionModel, Outcome, percent_above
from windmaint.wind.periods import PERIOD_NAMES

_IN_WORDS = {
    "corrective-only": "Run to failure, with two-stage wear",
    "ARP-2stage": "One fixed age, without a monitor",
    "CRP": "Detected defects",
    "CACRP": "Detected defects and age",
    "p-ARP-2stage": "Age and season, without a monitor",
    "p-CRP": "Detected defects and season",
    "p-CACRP": "Detected defects, age and season",
}


@dataclass(frozen=True)
class DetectionValue:
    """Yearly costs at one detection probability, and what p-CACRP saves against no detection."""

    detection_probability: float
    defects_only_keur_per_year: float
    defects_and_age_keur_per_year: float
    saving_keur_per_year: float
    age_pm_percent: float | None


@dataclass(frozen=True)
class MarginalLoss:
    """What each variant of marginal cost analysis costs above the optimum, with one level."""

    costs: str
    swing_percent: float
    optimum_keur_per_year: float
    printed_loss_percent: float
    exact_loss_percent: float


@dataclass(frozen=True)
class ConditionStudy:
    """`marginal` starts with the site's own costs. `lp_keur_per_year` is p-CACRP's, if checked."""

    model: ConditionModel
    policies: dict[str, Outcome]
    detection: tuple[DetectionValue, ...]
    marginal: tuple[MarginalLoss, ...]
    lp_keur_per_year: float | None
    notes: tuple[str, ...]


def compare_policies(model: ConditionModel) -> dict[str, Outcome]:
    """The prefix p- marks seasonal costs. The others are solved at the yearly mean costs."""
    policies = {"corrective-only": optimise(model.without_detection().without_age_limit())}
    for prefix, priced in (("", model.at_mean_costs()), ("p-", model)):
        policies[f"{prefix}ARP-2stage"] = optimise(priced.without_detection())
        policies[f"{prefix}CRP"] = optimise(priced.without_age_limit())
        policies[f"{prefix}CACRP"] = optimise(priced)
    return policies


def detection_values(
    model: ConditionModel, probabilities: Sequence[float]
) -> tuple[DetectionValue, ...]:
    """The optima at each detection probability, in rising order."""
    unmonitored = optimise(model.without_detection()).cost_per_year
    values = []
    for probability in sorted(set(probabilities)):
        monitored = replace(model, detection_probability=probability)
        best, on_defects = optimise(monitored), optimise(monitored.without_age_limit())
        costs = on_defects.cost_per_year, best.cost_per_year, unmonitored - best.cost_per_year
        values.append(DetectionValue(probability, *costs, best.age_pm_percent))
    return tuple(values)


def marginal_loss(model: ConditionModel, label: str) -> MarginalLoss:
    """Try both variants of marginal cost analysis on a model whose costs `label` names."""
    least, costs = optimise(model).cost_per_year, model.preventive_cost
    printed, exact = (
        evaluate(model, marginal_thresholds(model, variant, least)).cost_per_year
        for variant in VARIANTS
    )
    return MarginalLoss(
        label,
        percent_above(float(costs.max()), float(costs.max() + costs.min()) / 2),
        least,
        max(percent_above(printed, least), 0.0),
        max(percent_above(exact, least), 0.0),
    )


def policy_rows(study: ConditionStudy) -> list[dict[str, Any]]:
    """Each policy as a row of the summary."""
    return [
        {
            "policy": name,
            "cost_keur_per_year": outcome.cost_per_year,
            "age_pms_per_year": outcome.age_pms_per_year,
            "defect_pms_per_year": outcome.defect_pms_per_year,
            "failures_per_year": outcome.failures_per_year,
            "in_words": f"{_IN_WORDS[name]} ({name})",
        }
        for name, outcome in study.policies.items()
    ]


def threshold_rows(study: ConditionStudy) -> list[dict[str, Any]]:
    """Periods count from 1. A policy that sees no defects has no critical level."""
    periods = study.model.periods_per_year
    return [
        {
            "policy": name,
            "period": period + 1,
            "period_length": PERIOD_NAMES[periods],
            "critical_age_periods": _or_never(outcome.thresholds.critical_age[period]),
            "critical_level": _or_never(outcome.thresholds.critical_level[period])
            if name.endswith("CRP")
            else "never",
        }
        for name, outcome in study.policies.items()
        for period in range(periods)
    ]


def _or_never(threshold: float) -> int | str:
    return int(threshold) if math.isfinite(threshold) else "never"
