"""One real or forecast day of backward induction. Plain NumPy that Numba can also compile."""

import numpy as np

from windmaint.arrays import Dates, Floats
from windmaint.policies.case import WindWear
from windmaint.policies.costs import Costs, daily_loss_keur
from windmaint.turbine.curve import PowerCurve


def job_terms(costs: Costs, discount_factor: float = 1.0) -> Floats:
    rates = costs.day_rate_keur, costs.standby_rate_keur, costs.pm_fixed_keur, costs.cm_fixed_keur
    return np.array([*rates, costs.pm_days, costs.cm_days, discount_factor], dtype=float)


def certain_days(
    dates: Dates,
    hub_speed_ms: Floats,
    workable: np.ndarray,
    curve: PowerCurve,
    costs: Costs,
    wear: WindWear,
) -> Floats:
    """Days in the form that `day_back` takes, when their weather is known."""
    loss = daily_loss_keur(curve.power_kw(hub_speed_ms), costs.price_on(dates))
    return np.column_stack([workable, loss, loss, wear.factor(hub_speed_ms)]).astype(float)


def day_back(
    tomorrow: Floats, hazards: Floats, terms: Floats, day: Floats, may_start: bool
) -> tuple[Floats, float, float]:
    """Today's values, the value of starting PM today, and the least age at which that pays.

    Values are by age up to the last of `hazards`, then failed, then days to go in a job. `day` is
    the chance that it is workable, the loss if so, the loss if not, and the hazard's factor.
    """
    day_rate, standby, pm_fixed, cm_fixed, pm_days, cm_days, discount = terms
    chance, workable_loss, blocked_loss, factor = day
    top = len(hazards) - 1
    values = np.empty_like(tomorrow)
    failed = tomorrow[top + 1]
    older = tomorrow[1 : top + 1]
    values[:top] = discount * (older + np.minimum(hazards[:top] * factor, 1.0) * (failed - older))
    risk = min(hazards[top] * factor, 1.0)
    values[top] = discount * (tomorrow[top] + risk * (failed - tomorrow[top]))

    working = day_rate + workable_loss + discount * tomorrow[top + 1 : -1]
    working[0] = day_rate + workable_loss + discount * tomorrow[0]
    standing_by = standby + blocked_loss + discount * tomorrow[top + 2 :]
    values[top + 2 :] = chance * working + (1 - chance) * standing_by
    repairing = cm_fixed + working[int(cm_days) - 1]
    values[top + 1] = chance * repairing + (1 - chance) * (blocked_loss + discount * failed)

    starting, critical = pm_fixed + working[int(pm_days) - 1], np.inf
    if may_start and chance > 0:
        keeping = values[1 : top + 1]
        # Keeping costs more with age, so the ages at which PM pays are the last ones.
        critical = float(min(top + 1 - (keeping > starting + 1e-9).sum(), top))
        values[top] += chance * (starting - values[top])
        values[1:top] += chance * np.minimum(starting - values[1:top], 0.0)
    return values, starting, critical
