"""The policies without a sensor: visits on a fixed calendar, and running to a catastrophe."""

from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.monitoring.costs import CrackCosts, ServiceLife, discounted_months
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.outcomes import cycle_outcomes
from windmaint.families.monitoring.search import MOST_MONTHS, IntervalRange, Optimum, minimise
from windmaint.files.errors import InputError


@dataclass(frozen=True)
class Predetermined:
    """A visit every so many months (equations A1–A4). A failure stands until the next one.

    With no downtime cost, this stands for failures that reveal themselves.
    """

    crack: Crack
    costs: CrackCosts
    life: ServiceLife

    def crack_cost_keur(self, interval_months: Floats | float) -> Floats:
        """The mean cost of a crack that is visited this long after it starts, valued then."""
        months, costs = np.asarray(interval_months, float), self.costs
        ends = cycle_outcomes(self.crack, 0, months, costs.discount_rate)
        interval = discounted_months(months, costs.discount_rate)
        visit = costs.planned_keur * ends.planned_maintenance + costs.repair_keur * ends.failure
        months_down = interval * ends.failure - ends.months_to_detected_failure
        at_visit = costs.present_value(np.ones_like(interval), interval)
        return visit * at_visit + costs.downtime_keur_per_month * months_down

    def lifetime_cost_keur(self, interval_months: Floats | float) -> Floats:
        """The present cost of all cracks, and of the visits that find none."""
        crack_cost = self.crack_cost_keur(interval_months)
        self._require_visit_per_crack(float(np.max(interval_months)))
        empty_visits = np.maximum(self.life.months_between_cracks / interval_months - 1, 0)
        cracks = self.life.discounted_cracks(self.costs.discount_rate)
        return cracks * (crack_cost + empty_visits * self.costs.empty_visit_keur)

    def best_interval(self, intervals: IntervalRange) -> Optimum:
        """The least lifetime cost in k€. The range ends at the mean time between cracks."""
        self._require_visit_per_crack(intervals.shortest_months)
        longest = min(intervals.longest_months, self.life.months_between_cracks)
        allowed = replace(intervals, longest_months=max(longest, intervals.shortest_months))
        return minimise(self.lifetime_cost_keur, allowed, self.crack.typical_failure_months)

    def _require_visit_per_crack(self, interval_months: float) -> None:
        if interval_months > (limit := self.life.months_between_cracks) * (1 + 1e-12):
            raise InputError(
                f"Visits every {interval_months:g} months are fewer than the cracks, which start "
                f"every {limit:g} months. Give an interval of at most {limit:g} months."
            )


def corrective_cost_keur(crack: Crack, costs: CrackCosts, life: ServiceLife) -> float:
    """The present cost over the service life, if every crack ends in a catastrophic failure."""
    rate, for_ever = costs.discount_rate, np.array([MOST_MONTHS])
    ends = cycle_outcomes(crack, 0, for_ever, rate)
    lasting = discounted_months(for_ever, rate) * ends.planned_maintenance
    at_failure = costs.present_value(np.ones(1), ends.months_to_detected_failure + lasting)
    return life.discounted_cracks(rate) * costs.catastrophe_keur * float(at_failure[0])
