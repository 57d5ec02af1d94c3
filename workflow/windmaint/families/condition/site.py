"""The two-stage model of one component at one site."""

import math

import numpy as np

from windmaint.assets.case import Case
from windmaint.assets.environment import calendar_environment, period_costs
from windmaint.families.condition.model import ConditionModel
from windmaint.families.condition.settings import Condition
from windmaint.families.condition.stages import deviation_years, onset_within, wear_lasting
from windmaint.families.condition.wear import Wear
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.periods import PERIODS_PER_YEAR

_WEEKLY_BELOW_YEARS = 2
_WARNING_SHARE = 0.2
_SHORTEST_WARNING_PERIODS = 1.5
_MISFIT = 0.05


def site_model(case: Case, settings: Condition) -> tuple[ConditionModel, list[str]]:
    """The model at p-ARP's seasonal costs, and what its user should know about it."""
    short = case.lifetime.mean_years < _WEEKLY_BELOW_YEARS
    periods = PERIODS_PER_YEAR[settings.period or ("week" if short else "month")]
    calendar = calendar_environment(case, periods)
    costs = period_costs(calendar, case.costs)
    shape, faster = case.lifetime.shape, float(calendar.hazard_factor.mean())
    lifetime = Weibull(case.lifetime.scale_years * faster ** (-1 / shape), shape)
    wear = _wear(lifetime, settings, periods)
    whole_life = settings.lifetime_ends_at == "failure"
    oldest = settings.max_age_years
    model = ConditionModel(
        onset_within(lifetime, wear, periods) if whole_life else lifetime,
        wear,
        settings.detection_probability,
        costs.preventive[:, 0],
        costs.corrective[:, 0],
        acts_on_age=shape > 1 or not whole_life,
        max_age=None if oldest is None else max(round(oldest * periods), 1),
        forced_level=settings.forced_level,
        discount_rate=case.costs.discount_rate,
    )
    notes = _misfit(lifetime, model) if whole_life else []
    if not model.acts_on_age:
        notes.append(
            "The lifetime's shape is at or below 1, so age says nothing against a part. "
            "Only detected defects are acted on."
        )
    return model, notes


def _wear(lifetime: Weibull, settings: Condition, periods: int) -> Wear:
    if settings.wear_shape_per_year is not None:
        return Wear(settings.wear_shape_per_year, settings.wear_scale, settings.defect_levels)
    fitting = min(_WARNING_SHARE * lifetime.mean_years, deviation_years(lifetime))
    warning = settings.warning_years or max(fitting, _SHORTEST_WARNING_PERIODS / periods)
    return wear_lasting(warning, settings.wear_scale, settings.defect_levels, periods)


def _misfit(lifetime: Weibull, model: ConditionModel) -> list[str]:
    warning, variance = model.wear.moments_in_levels(model.periods_per_year)
    ours = model.onset.mean_years + warning, math.sqrt(deviation_years(model.onset) ** 2 + variance)
    stated = lifetime.mean_years, deviation_years(lifetime)
    if np.allclose(ours, stated, rtol=_MISFIT):
        return []
    return [
        f"A warning of {warning:.3g} years does not fit inside the component's lifetime: the two "
        f"stages last {ours[0]:.3g} ± {ours[1]:.2g} years, not {stated[0]:.3g} ± {stated[1]:.2g}. "
        "Shorten `condition.warning_years` or the period, or set `lifetime_ends_at: defect`."
    ]
