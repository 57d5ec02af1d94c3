"""Monitored cycles drawn one by one, as a check on the integrals."""

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.monitoring.costs import discounted_months
from windmaint.families.monitoring.monitored import MonitoredCrack
from windmaint.families.monitoring.outcomes import OUTCOMES
from windmaint.families.monitoring.search import require_interval
from windmaint.files.limits import require_between
from windmaint.numerics.estimates import Estimate, estimate
from windmaint.numerics.memory import require_memory


def simulate_cycles(
    model: MonitoredCrack, interval_months: float, cycles: int, seed: int = 0
) -> dict[str, Estimate]:
    """The share of each of `OUTCOMES`, and the means that a `Cycle` has, under the same names."""
    require_interval(interval_months)
    require_between("The number of simulated cycles", cycles, low=2)
    require_memory(120 * cycles, f"Simulating {cycles:,} cycles", "Simulate fewer.")
    crack, costs, random = model.crack, model.costs, np.random.default_rng(seed)

    def worth(months: Floats) -> Floats:
        return (1 + costs.discount_rate) ** (-months / 12)

    def discounted(months: Floats) -> Floats:
        return discounted_months(months, costs.discount_rate)

    rate = crack.rate_exceeded_by(1 - random.random(cycles))
    alarm_size = np.maximum(crack.threshold_cm - random.normal(0, model.noise_cm, cycles), 0)
    failure = crack.months_to_reach(crack.threshold_cm, rate)
    alarm = crack.months_to_reach(alarm_size, rate)

    failed, alarmed = failure <= interval_months, alarm <= interval_months
    detected, missed = failed & alarmed, failed & ~alarmed
    ends = (~failed & ~alarmed, ~failed & alarmed, detected, missed)
    length = np.minimum(alarm, interval_months)
    down = discounted(length) - discounted(np.minimum(failure, length))
    downtime_cost = costs.downtime_keur_per_month * down
    cost = np.where(alarmed, costs.false_alarm_keur, costs.planned_keur) * worth(length)
    if model.accounting == "causal":
        cost = np.where(failure <= length, costs.repair_keur * worth(length) + downtime_cost, cost)
        length = discounted(length)
    else:
        failure = np.minimum(failure, interval_months)
        repair = costs.repair_keur * worth(failure)
        cost = np.select([detected, missed], [repair, downtime_cost], cost)
        length = discounted(np.where(detected, failure, length))
        if model.accounting == "printed":
            length = np.where(missed, down, length)

    ratio = cost.mean() / length.mean()
    ratio_error = estimate(cost - ratio * length).standard_error / length.mean()
    return {name: estimate(end.astype(float)) for name, end in zip(OUTCOMES, ends, strict=True)} | {
        "cost_keur": estimate(cost),
        "length_months": estimate(length),
        "cost_keur_per_month": Estimate(float(ratio), float(ratio_error)),
    }
