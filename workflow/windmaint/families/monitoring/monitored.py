"""The cost of a monitored cycle under each way of accounting, and the best interval."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.monitoring.costs import CrackCosts, discounted_months
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.outcomes import cycle_outcomes
from windmaint.families.monitoring.search import IntervalRange, Optimum, minimise
from windmaint.files.limits import require_between, require_choice

ACCOUNTINGS = ("printed", "corrected", "causal")


@dataclass(frozen=True)
class Cycle:
    """Means from a crack's start to the renewal, one for each interval.

    With discounting, they are the present values of the cost and of 1 a month while it lasts.
    """

    cost_keur: Floats
    length_months: Floats

    @property
    def cost_keur_per_month(self) -> Floats:
        """The level monthly payment that equals an endless run of such cycles."""
        return self.cost_keur / self.length_months


@dataclass(frozen=True)
class MonitoredCrack:
    """A crack under a sensor whose error has standard deviation `noise_cm`.

    `printed` accounting is the paper's, in which a missed failure's cycle lasts only its downtime.
    `corrected` lets it last the whole interval. `causal` ends every cycle at the alarm or the
    planned visit, and charges a repair and the downtime if the part has failed by then.
    """

    crack: Crack
    noise_cm: float
    costs: CrackCosts
    accounting: str = "corrected"

    def __post_init__(self) -> None:
        require_between("The sensor noise", self.noise_cm)
        require_choice("The accounting variant", self.accounting, ACCOUNTINGS)

    def cycle(self, interval_months: Floats | float) -> Cycle:
        """Equations 30 and 37, for maintenance planned this long after the crack starts."""
        months, costs = np.asarray(interval_months, float), self.costs
        ends = cycle_outcomes(self.crack, self.noise_cm, months, costs.discount_rate)
        interval, worth = discounted_months(months, costs.discount_rate), costs.present_value
        planned, missed = interval * ends.planned_maintenance, interval * ends.missed_failure
        cost = (
            costs.planned_keur * worth(ends.planned_maintenance, planned)
            + costs.false_alarm_keur * worth(ends.false_alarm, ends.months_to_false_alarm)
            + costs.downtime_keur_per_month * ends.months_down_missed
        )
        length = planned + ends.months_to_false_alarm
        if self.accounting == "causal":
            failing = ends.months_to_true_alarm + missed
            early = worth(ends.early_alarm, ends.months_to_early_alarm)
            cost += (
                costs.false_alarm_keur * early
                + costs.repair_keur * (worth(ends.failure, failing) - early)
                + costs.downtime_keur_per_month * ends.months_down_until_alarm
            )
            return Cycle(cost, length + failing)
        detected = ends.months_to_detected_failure
        cost += costs.repair_keur * worth(ends.detected_failure, detected)
        if self.accounting == "printed":
            missed = ends.months_down_missed
        return Cycle(cost, length + detected + missed)

    def best_interval(self, intervals: IntervalRange) -> Optimum:
        """The least cost per month of cycle, in k€ (equation 22).

        The lifetime cost is no objective: it counts a fixed number of cycles however short they
        are, so it would drive the interval to 0.
        """
        return minimise(
            lambda months: self.cycle(months).cost_keur_per_month,
            intervals,
            self.crack.typical_failure_months,
        )
