"""Condition-based replacement of one component at one site."""

import math
from dataclasses import replace
from typing import Any

from windmaint.assets.case import Case
from windmaint.assets.costs import seasonal_factors
from windmaint.families.condition.exact import evaluate
from windmaint.families.condition.model import ConditionModel, percent_above
from windmaint.families.condition.settings import Condition
from windmaint.families.condition.site import site_model
from windmaint.families.condition.study import (
    ConditionStudy,
    compare_policies,
    detection_values,
    marginal_loss,
)


def study_condition(case: Case, **settings: Any) -> ConditionStudy:
    """When to replace a part whose defects are sometimes detected, and what detection is worth.

    The model is that of Sternfeld (2022). A defect appears at a Weibull age and is detected then
    or never; wear then grows as a gamma process until the part fails. Each policy minimises

        E[cost of a life's replacement] / E[length of a life]

    over the long run, with the preventive or corrective cost of the period in which a life ends.
    With a discount rate it minimises the equivalent annual cost from a new part in January.

    Args:
        case: The weather, power curve, lifetime and costs. Jobs never wait for weather, so the
            access limits and the standby rate have no effect; nor has the horizon.
        **settings: The keys of the config's `condition` section, with the same defaults. The main
            ones are `detection_probability` (0 to 1), `warning_years` (the P-F interval: mean
            years from defect to failure), `defect_levels` and `period` ("month" or "week").

    Returns:
        The study. `policies["p-CACRP"]` is the best policy by age, defect level and season, with
        `cost_per_year` in k€ and `thresholds` for each period of the year (ages in periods).
        `detection` gives the yearly saving at each detection probability.

    Raises:
        InputError: A setting is unknown or out of range, or the warning is shorter than a period.
    """
    chosen = Condition.checked(settings)
    model, notes = site_model(case, chosen)
    policies = compare_policies(model)
    best = policies["p-CACRP"]
    by_thresholds = evaluate(model, best.thresholds).cost_per_year
    if (loss := percent_above(by_thresholds, best.cost_per_year)) > 0.01:
        notes.append(
            f"p-CACRP's optimum is not a plain threshold policy here. Following its thresholds "
            f"costs {by_thresholds:.4g} k€ a year, {loss:.2g}% more."
        )
    single = chosen.model_copy(update={"defect_levels": 1, "forced_level": None})
    one_level = site_model(case, single)[0]
    marginal = [marginal_loss(one_level, "site")]
    for swing in sorted(set(chosen.swings_percent)):
        factors = seasonal_factors(model.periods_per_year, swing / 100)
        loss_at_swing = marginal_loss(one_level.at_mean_costs(factors), "cosine")
        marginal.append(replace(loss_at_swing, swing_percent=swing))
    return ConditionStudy(
        model,
        policies,
        detection_values(model, [model.detection_probability, *chosen.detection_probabilities]),
        tuple(marginal),
        _confirmed_by_lp(model, best.cost_per_year) if chosen.cross_check else None,
        tuple(notes),
    )


def _confirmed_by_lp(model: ConditionModel, cost_per_year: float) -> float:
    from windmaint.families.condition.lp import solve_lp

    by_lp = solve_lp(model)
    if not math.isclose(by_lp, cost_per_year, rel_tol=1e-5, abs_tol=1e-9):
        raise ArithmeticError(
            f"p-CACRP costs {cost_per_year:.8g}, but {by_lp:.8g} by the LP. If nearly every part "
            "reaches the maximum age, the LP is the less precise; see docs/condition.md."
        )
    return by_lp
