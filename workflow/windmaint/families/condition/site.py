"""The two-stage model of one component at one site."""

import math
from dataclasses import dataclass

import numpy as np

from windmaint.assets.case import Case
from windmaint.assets.environment import calendar_environment, period_costs
from windmaint.families.condition.model import ConditionModel
from windmaint.families.condition.stages import onset_within, spread_years, wear_lasting
from windmaint.families.condition.wear import Wear
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.periods import PERIODS_PER_YEAR

_WEEKLY_BELOW_YEARS = 2
_WARNING_SHARE = 0.2
_SHORTEST_WARNING_PERIODS = 1.5
_MISFIT = 0.05


@dataclass(frozen=True)
class Monitor:
    """How defects grow and are seen. The fields are the settings of the same names."""

    detection_probability: float = 0.6
    defect_levels: int = 3
    warning_years: float | None = None
    wear_shape_per_year: float | None = None
    wear_scale: float = 1.0
    lifetime_ends_at: str = "failure"
    period: str | None = None
    max_age_years: float | None = None
    forced_level: int | None = None


def site_model(case: Case, monitor: Monitor) -> tuple[ConditionModel, list[str]]:
    """The model at p-ARP's seasonal costs, and what its user should know about it."""
    short = case.lifetime.mean_years < _WEEKLY_BELOW_YEARS
    periods = PERIODS_PER_YEAR[monitor.period or ("week" if short else "month")]
    calendar = calendar_environment(case, periods)
    costs = period_costs(calendar, case.costs)
    shape, faster = case.lifetime.shape, float(calendar.hazard_factor.mean())
    lifetime = Weibull(case.lifetime.scale_years * faster ** (-1 / shape), shape)
    wear = _wear(lifetime, monitor, periods)
    whole_life = monitor.lifetime_ends_at == "failure"
    oldest = monitor.max_age_years
    model = ConditionModel(
        onset_within(lifetime, wear, periods) if whole_life else lifetime,
        wear,
        monitor.detection_probability,
        costs.preventive[:, 0],
        costs.corrective[:, 0],
        acts_on_age=shape > 1 or not whole_life,
        max_age=None if oldest is None else max(round(oldest * periods), 1),
        forced_level=monitor.forced_level,
        discount_rate=case.costs.discount_rate,
    )
    notes = _misfit(lifetime, model) if whole_life else []
    if not model.acts_on_age:
        notes.append(
            "The lifetime's shape is at or below 1, so age says nothing against a part. "
            "Only detected defects are acted on."
        )
    return model, notes


def _wear(lifetime: Weibull, monitor: Monitor, periods: int) -> Wear:
    if monitor.wear_shape_per_year is not None:
        return Wear(monitor.wear_shape_per_year, monitor.wear_scale, monitor.defect_levels)
    fitting = min(_WARNING_SHARE * lifetime.mean_years, spread_years(lifetime))
    warning = monitor.warning_years or max(fitting, _SHORTEST_WARNING_PERIODS / periods)
    return wear_lasting(warning, monitor.wear_scale, monitor.defect_levels, periods)


def _misfit(lifetime: Weibull, model: ConditionModel) -> list[str]:
    warning, variance = model.wear.moments_in_levels(model.periods_per_year)
    ours = model.onset.mean_years + warning, math.sqrt(spread_years(model.onset) ** 2 + variance)
    stated = lifetime.mean_years, spread_years(lifetime)
    if np.allclose(ours, stated, rtol=_MISFIT):
        return []
    return [
        f"A warning of {warning:.3g} years does not fit inside the component's lifetime: the two "
        f"stages last {ours[0]:.3g} ± {ours[1]:.2g} years, not {stated[0]:.3g} ± {stated[1]:.2g}. "
        "Shorten `condition.warning_years` or the period, or set `lifetime_ends_at: defect`."
    ]
