"""Marginal cost analysis: replace as soon as one more period costs more than the average one."""

from typing import Literal

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.condition.model import ConditionModel, Thresholds
from windmaint.families.condition.quiet import quiet_life
from windmaint.files.errors import InputError
from windmaint.files.limits import require_choice

Variant = Literal["printed", "exact"]
VARIANTS: tuple[Variant, ...] = ("printed", "exact")


def marginal_costs(model: ConditionModel, risks: Floats) -> Floats:
    """What postponing PM by one period costs, as [period, chance of failing in it]."""
    preventive, corrective = model.preventive_cost[:, None], model.corrective_cost[:, None]
    next_period = np.roll(preventive + (corrective - preventive) * risks, -1, axis=0)
    return model.discount_factor * next_period - preventive


def marginal_thresholds(model: ConditionModel, variant: str, cost_per_year: float) -> Thresholds:
    """The first age and level whose marginal cost reaches a period's share of `cost_per_year`.

    The `exact` variant takes a quiet part's true risk. The `printed` one takes equation (26) of
    Sternfeld (2022), which does not condition on the part being quiet, and has one defect level.
    """
    require_choice("The marginal cost variant", variant, VARIANTS)
    periods = model.periods_per_year
    fails = model.wear.step(periods)[1]
    quiet_risks = quiet_life(model).risk[1:]
    if variant == "printed":
        if len(fails) > 1:
            raise InputError(
                f"The printed marginal cost has one defect level, not {len(fails)}. "
                "Use one level, or the exact variant."
            )
        defective = 1 - model.onset.survival(np.arange(len(quiet_risks)) / periods)
        quiet_risks = (1 - model.detection_probability) * defective * fails[0]

    def first(risks: Floats) -> Floats:
        due = marginal_costs(model, risks) >= cost_per_year / periods
        return np.where(due, np.arange(1, len(risks) + 1), np.inf).min(axis=1, initial=np.inf)

    return Thresholds(first(quiet_risks) if model.acts_on_age else first(np.empty(0)), first(fails))
