"""Backward induction along real or forecast days.

Replays compile it. Advice needs only a few days, and runs it as it is to spare Numba's start.
"""

import numpy as np

from windmaint.arrays import Dates, Floats
from windmaint.assets.case import WindWear
from windmaint.assets.costs import Costs, daily_loss_keur
from windmaint.turbine.curve import PowerCurve


def cost_vector(costs: Costs, discount_factor: float = 1.0) -> Floats:
    """The costs as one array, which compiled loops can take."""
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
    """Days in the form that `days_back` takes, when their weather is known."""
    loss = daily_loss_keur(curve.power_kw(hub_speed_ms), costs.price_on(dates))
    return np.column_stack([workable, loss, loss, wear.factor(hub_speed_ms)]).astype(float)


def days_back(
    beyond: Floats, hazards: Floats, rates: Floats, days: Floats, findings: Floats
) -> Floats:
    """The first day's values, from those `beyond` the last.

    Values are by age up to the last of `hazards`, then failed, then days to go in a job. A day is
    the chance that it is workable, the loss if so, the loss if not, and the hazard's factor. Its
    column of `findings` receives the least age at which PM pays, the value of starting PM, and
    that of being failed on the next day.
    """
    day_rate, standby, pm_fixed, cm_fixed = rates[0], rates[1], rates[2], rates[3]
    pm_days, cm_days, discount = rates[4], rates[5], rates[6]
    top = len(hazards) - 1
    tomorrow, values = beyond.copy(), np.empty_like(beyond)
    for number in range(len(days) - 1, -1, -1):
        day, failed = days[number], tomorrow[top + 1]
        chance, workable_loss, blocked_loss, factor = day[0], day[1], day[2], day[3]

        starting = repairing = 0.0
        for to_go in range(1, len(tomorrow) - top - 1):
            row = top + 1 + to_go
            working = day_rate + workable_loss + discount * tomorrow[row - 1 if to_go > 1 else 0]
            standing_by = standby + blocked_loss + discount * tomorrow[row]
            values[row] = chance * working + (1 - chance) * standing_by
            starting = pm_fixed + working if to_go == pm_days else starting
            repairing = cm_fixed + working if to_go == cm_days else repairing
        values[top + 1] = chance * repairing + (1 - chance) * (blocked_loss + discount * failed)

        older, paying = tomorrow[1:], 0.0
        for age in range(top):
            risk = min(hazards[age] * factor, 1.0)
            keeping = discount * (older[age] + risk * (failed - older[age]))
            paying += 1.0 if keeping > starting + 1e-9 else 0.0
            values[age] = keeping + chance * min(starting - keeping, 0.0)
        risk = min(hazards[top] * factor, 1.0)
        keeping = discount * (tomorrow[top] + risk * (failed - tomorrow[top]))
        values[top] = keeping + chance * (starting - keeping)

        # Keeping costs more with age, so the ages at which PM pays are the last ones.
        findings[0, number] = top - paying if chance > 0 else np.inf
        findings[1, number], findings[2, number] = starting, failed
        tomorrow, values = values, tomorrow
    return tomorrow
