"""One case in full: the best interval, its rivals, its sensitivity to noise, and its check."""

import math
from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.costs import annuity_years
from windmaint.families.monitoring.costs import ServiceLife
from windmaint.families.monitoring.monitored import ACCOUNTINGS, MonitoredCrack
from windmaint.families.monitoring.outcomes import OUTCOMES, cycle_outcomes
from windmaint.families.monitoring.search import IntervalRange
from windmaint.families.monitoring.simulation import simulate_cycles
from windmaint.families.monitoring.unmonitored import Predetermined, corrective_cost_keur

POLICY_WORDS = {
    "monitored": "Sensor and planned maintenance",
    "predetermined": "Fixed visits, no sensor",
    "predetermined-revealed": "Fixed visits, if failures lose no production",
    "corrective": "Run to failure",
}
_CYCLE_MEANS = ("cost_keur", "length_months", "cost_keur_per_month")


@dataclass(frozen=True)
class Choice:
    """The best interval for one accounting and sensor."""

    accounting: str
    noise_cm: float
    interval_months: float
    cost_keur_per_month: float
    boundary: str | None


@dataclass(frozen=True)
class Strategy:
    """A policy at its best interval, with its present cost and its equivalent annual cost."""

    policy: str
    interval_months: float | None
    lifetime_cost_keur: float
    cost_keur_per_year: float
    boundary: str | None


@dataclass(frozen=True)
class Check:
    """One quantity at the best interval, by both methods."""

    quantity: str
    exact: float
    simulated: float
    standard_error: float
    agrees: bool


@dataclass(frozen=True)
class MonitoringStudy:
    """The best interval for a monitored crack, and the policies without a sensor beside it.

    `mean_wait_days` is the site's mean wait for a workable day, if a job was priced from it.
    """

    model: MonitoredCrack
    life: ServiceLife
    intervals: IntervalRange
    best: Choice
    by_accounting: tuple[Choice, ...]
    by_noise: tuple[Choice, ...]
    strategies: tuple[Strategy, ...]
    simulated_cycles: int
    checks: tuple[Check, ...]
    mean_wait_days: float | None = None

    def exact(self, quantity: str) -> float:
        """The computed value of a checked quantity at the best interval."""
        return next(check.exact for check in self.checks if check.quantity == quantity)

    def strategy(self, policy: str) -> Strategy:
        """The result of one of the policies in `POLICY_WORDS`."""
        return next(strategy for strategy in self.strategies if strategy.policy == policy)

    def summary_rows(self) -> list[dict[str, str | float]]:
        """Each policy's equivalent annual cost in k€."""
        return [
            {
                "policy": f"crack-{found.policy}",
                "in_words": f"Crack: {POLICY_WORDS[found.policy].lower()}",
                "cost_keur_per_year": found.cost_keur_per_year,
            }
            for found in self.strategies
        ]

    @property
    def cracks_overlap(self) -> bool:
        """Whether a monitored crack lasts longer than the mean time between cracks."""
        undiscounted = replace(self.model, costs=replace(self.model.costs, discount_rate=0.0))
        length = undiscounted.cycle(self.best.interval_months).length_months[0]
        return bool(length > self.life.months_between_cracks)

    @property
    def cautions(self) -> list[str]:
        """Why the best interval or the comparison should not be taken at face value."""
        found = []
        if end := self.best.boundary:
            found.append(
                f"The best monitored interval, {self.best.interval_months:.3g} months, is the "
                f"{end} that was tried, so it is a limit of the search and no true optimum. "
                f"Change monitoring.{end}_interval_months to look further."
            )
        if self.cracks_overlap:
            found.append(
                "A monitored crack lasts longer than the mean time between cracks. The lifetime "
                "costs count each crack alone, so they do not hold here."
            )
        if self.model.costs.catastrophe_keur < self.model.costs.repair_keur:
            found.append(
                "A crack that is run to failure costs less than a repair after failure, which "
                "favours running to failure. Check monitoring.costs.catastrophe_keur."
            )
        if wrong := [check.quantity for check in self.checks if not check.agrees]:
            found.append(
                f"The simulated monitoring check disagrees on {', '.join(wrong)}. A rare, costly "
                "outcome can cause this: raise monitoring.simulated_cycles."
            )
        return found


def study_crack(
    model: MonitoredCrack, life: ServiceLife, intervals: IntervalRange, cycles: int, seed: int
) -> MonitoringStudy:
    """Optimise and compare the policies, and check the best on `cycles` simulated cracks."""

    def choose(accounting: str, noise_cm: float) -> Choice:
        found = replace(model, accounting=accounting, noise_cm=noise_cm).best_interval(intervals)
        return Choice(accounting, noise_cm, found.interval_months, found.cost, found.boundary)

    by_accounting = {name: choose(name, model.noise_cm) for name in ACCOUNTINGS}
    best = by_accounting[model.accounting]
    noisiest = max(2 * model.noise_cm, model.crack.threshold_cm / 3)
    noises = sorted({model.noise_cm, *(noisiest * np.arange(11) / 10).tolist()})
    compared = [name for name in ACCOUNTINGS if name != "printed" or name == model.accounting]
    return MonitoringStudy(
        model,
        life,
        intervals,
        best,
        tuple(by_accounting.values()),
        tuple(choose(name, noise) for name in compared for noise in noises),
        _strategies(model, life, intervals, best),
        cycles,
        _checks(model, best.interval_months, cycles, seed),
    )


def interval_curves(model: MonitoredCrack, intervals: IntervalRange) -> dict[str, Floats]:
    """The probabilities and each accounting's cost rate across the range, for a table or figure."""
    months = np.geomspace(intervals.shortest_months, intervals.longest_months, 300)
    ends = cycle_outcomes(model.crack, model.noise_cm, months)
    columns = {"interval_months": months}
    columns |= {f"{name}_probability": getattr(ends, name) for name in OUTCOMES}
    for name in ACCOUNTINGS:
        cycle = replace(model, accounting=name).cycle(months)
        columns[f"{name}_keur_per_month"] = cycle.cost_keur_per_month
    return columns


def _strategies(
    model: MonitoredCrack, life: ServiceLife, intervals: IntervalRange, best: Choice
) -> tuple[Strategy, ...]:
    rate = model.costs.discount_rate

    def strategy(policy: str, months: float | None, cost: float, end: str | None) -> Strategy:
        return Strategy(policy, months, cost, cost / annuity_years(rate, life.years), end)

    monitored = life.discounted_cracks(rate) * float(model.cycle(best.interval_months).cost_keur[0])
    found = [strategy("monitored", best.interval_months, monitored, best.boundary)]
    # Cracks may come faster than the shortest interval; a calendar must then keep up with them.
    shortest = min(intervals.shortest_months, life.months_between_cracks)
    revealed = replace(model.costs, downtime_keur_per_month=0.0)
    for policy, costs in {"predetermined": model.costs, "predetermined-revealed": revealed}.items():
        calendar = Predetermined(model.crack, costs, life)
        visits = calendar.best_interval(replace(intervals, shortest_months=shortest))
        found.append(strategy(policy, visits.interval_months, visits.cost, visits.boundary))
    corrective = corrective_cost_keur(model.crack, model.costs, life)
    return (*found, strategy("corrective", None, corrective, None))


def _checks(model: MonitoredCrack, months: float, cycles: int, seed: int) -> tuple[Check, ...]:
    ends, cycle = cycle_outcomes(model.crack, model.noise_cm, months), model.cycle(months)
    checks = []
    for name, drawn in simulate_cycles(model, months, cycles, seed).items():
        exact = float(getattr(cycle if name in _CYCLE_MEANS else ends, name)[0])
        # An outcome too rare to be drawn leaves no trace in the standard error.
        unseen = 1e-3 * exact if name in _CYCLE_MEANS else 10 / cycles
        agrees = math.isclose(exact, drawn.mean, abs_tol=5 * drawn.standard_error + unseen)
        checks.append(Check(name, exact, drawn.mean, drawn.standard_error, agrees))
    return tuple(checks)
