"""All that is asked of one model: its policies, the value of detection, and the rule of thumb."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from windmaint.assets.case import Case
from windmaint.assets.costs import seasonal_factors
from windmaint.families.condition.exact import evaluate, optimise
from windmaint.families.condition.marginal import VARIANTS, marginal_thresholds
from windmaint.families.condition.model import ConditionModel, Outcome, percent_above
from windmaint.families.condition.site import Monitor, site_model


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


def study_condition(
    case: Case,
    monitor: Monitor,
    detection_probabilities: Sequence[float] = (),
    swings_percent: Sequence[float] = (),
    cross_check: bool = False,
) -> ConditionStudy:
    model, notes = site_model(case, monitor)
    policies = compare_policies(model)
    best = policies["p-CACRP"]
    by_thresholds = evaluate(model, best.thresholds).cost_per_year
    if (loss := percent_above(by_thresholds, best.cost_per_year)) > 0.01:
        notes.append(
            f"p-CACRP's optimum is not a plain threshold policy here. Following its thresholds "
            f"costs {by_thresholds:.4g} k€ a year, {loss:.2g}% more."
        )
    one_level = site_model(case, replace(monitor, defect_levels=1, forced_level=None))[0]
    marginal = [marginal_loss(one_level, "site")]
    for swing in sorted(set(swings_percent)):
        factors = seasonal_factors(model.periods_per_year, swing / 100)
        loss_at_swing = marginal_loss(one_level.at_mean_costs(factors), "cosine")
        marginal.append(replace(loss_at_swing, swing_percent=swing))
    return ConditionStudy(
        model,
        policies,
        detection_values(model, [model.detection_probability, *detection_probabilities]),
        tuple(marginal),
        _confirmed_by_lp(model, best.cost_per_year) if cross_check else None,
        tuple(notes),
    )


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
    blind = optimise(model.without_detection()).cost_per_year
    values = []
    for probability in sorted(set(probabilities)):
        monitored = replace(model, detection_probability=probability)
        best, on_defects = optimise(monitored), optimise(monitored.without_age_limit())
        costs = on_defects.cost_per_year, best.cost_per_year, blind - best.cost_per_year
        values.append(DetectionValue(probability, *costs, best.age_pm_percent))
    return tuple(values)


def marginal_loss(model: ConditionModel, label: str) -> MarginalLoss:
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


def _confirmed_by_lp(model: ConditionModel, cost_per_year: float) -> float:
    from windmaint.families.condition.lp import solve_lp

    by_lp = solve_lp(model)
    if not math.isclose(by_lp, cost_per_year, rel_tol=1e-5, abs_tol=1e-9):
        raise ArithmeticError(f"p-CACRP costs {cost_per_year:.8g}, but {by_lp:.8g} by the LP")
    return by_lp
