"""One real or forecast day of backward induction.

Replays compile it. Advice needs only a few days, and runs it as it is to spare Numba's start.
"""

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
    tomorrow: Floats, hazards: Floats, terms: Floats, day: Floats
) -> tuple[Floats, float, float]:
    """Today's values, the value of starting PM today, and the least age at which that pays.

    Values are by age up to the last of `hazards`, then failed, then days to go in a job. `day` is
    the chance that it is workable, the loss if so, the loss if not, and the hazard's factor.
    """
    day_rate, standby, pm_fixed, cm_fixed = terms[0], terms[1], terms[2], terms[3]
    pm_days, cm_days, discount = terms[4], terms[5], terms[6]
    chance, workable_loss, blocked_loss, factor = day[0], day[1], day[2], day[3]
    top = len(hazards) - 1
    values, failed = np.empty_like(tomorrow), tomorrow[top + 1]

    starting = repairing = 0.0
    for to_go in range(1, len(tomorrow) - top - 1):
        row = top + 1 + to_go
        working = day_rate + workable_loss + discount * tomorrow[row - 1 if to_go > 1 else 0]
        standing_by = standby + blocked_loss + discount * tomorrow[row]
        values[row] = chance * working + (1 - chance) * standing_by
        starting = pm_fixed + working if to_go == pm_days else starting
        repairing = cm_fixed + working if to_go == cm_days else repairing
    values[top + 1] = chance * repairing + (1 - chance) * (blocked_loss + discount * failed)

    older, paying = tomorrow[1:], 0
    for age in range(top):
        keeping = discount * (older[age] + min(hazards[age] * factor, 1.0) * (failed - older[age]))
        paying += keeping > starting + 1e-9
        values[age] = keeping + chance * min(starting - keeping, 0.0)
    keeping = discount * (
        tomorrow[top] + min(hazards[top] * factor, 1.0) * (failed - tomorrow[top])
    )
    values[top] = keeping + chance * (starting - keeping)
    # Keeping costs more with age, so the ages at which PM pays are the last ones.
    return values, starting, float(top - paying) if chance > 0 else np.inf
