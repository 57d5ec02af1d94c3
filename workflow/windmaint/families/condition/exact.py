"""The optimum without binaries, by policy iteration from one replacement to the next."""

from dataclasses import replace

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.families.condition.defects import Prices, defects_of
from windmaint.families.condition.model import ConditionModel, Outcome, Thresholds
from windmaint.families.condition.quiet import quiet_life
from windmaint.files.errors import InputError

# No part fails at age 1, so a policy can split the year into sets of periods that never meet, and
# its equations are then singular. A replacement restarts the calendar with this chance instead.
_RESTART = 1e-9
_TOLERANCE = 1e-11
_MOST_ROUNDS = 500


def optimise(model: ConditionModel) -> Outcome:
    """The best of all policies that use only the date, the age and detected defects.

    The thresholds are the lowest age and level at which it replaces. `evaluate` tells whether
    they cost the same: with a maximum age, or a risk that falls with age, they need not.
    """
    renewals = _Renewals(model)
    never = np.full(model.periods_per_year, np.inf)
    stops, decisions = renewals.stops(never), renewals.defects.decisions(never)
    dearest = max(model.preventive_cost.max(), model.corrective_cost.max())
    tried: set[int] = set()
    for _ in range(_MOST_ROUNDS):
        rates, values = renewals.assess(stops, decisions)
        onward = (1 - _RESTART) * values
        prices = Prices(
            model.preventive_cost + onward,
            model.corrective_cost + onward,
            rates[0],
            _TOLERANCE * dearest / 10,
        )
        better, defect_values = renewals.defects.improve(prices)
        replaces, improved = renewals.improve_quiet(prices, defect_values)
        gains = values - improved > _TOLERANCE * (dearest + np.abs(values).max() / 100)
        # Every true improvement is a new policy. One that comes back owes its gain to rounding.
        if not gains.any() or (policy := hash((stops.tobytes(), decisions.tobytes()))) in tried:
            thresholds = Thresholds(
                renewals.critical_age(replaces), renewals.defects.critical_level(better)
            )
            return renewals.outcome(thresholds, rates, stops, decisions)
        tried.add(policy)
        stops, decisions = np.where(gains, replaces.argmax(axis=1), stops), better
    raise ArithmeticError("policy iteration did not settle")


def evaluate(model: ConditionModel, thresholds: Thresholds) -> Outcome:
    """What any thresholds cost, from a new part in the first period. Forced PM still applies."""
    for given in (thresholds.critical_age, thresholds.critical_level):
        if np.shape(given) != (model.periods_per_year,) or not (given >= 1).all():
            raise InputError(
                f"Give a critical age and a critical level, each 1 or more, for each of "
                f"{model.periods_per_year} periods."
            )
    renewals = _Renewals(model)
    stops = renewals.stops(thresholds.critical_age)
    decisions = renewals.defects.decisions(thresholds.critical_level)
    return renewals.outcome(thresholds, renewals.assess(stops, decisions)[0], stops, decisions)


class _Renewals:
    """`stops[s]` is the age at which a part fitted in period s is replaced if it is still quiet."""

    def __init__(self, model: ConditionModel) -> None:
        self.model, self.life = model, quiet_life(model)
        self.defects = defects_of(model, self.life)
        self.ages = np.arange(self.life.last_age + 1)

    def stops(self, critical_age: Floats) -> Ints:
        due = (self.ages >= critical_age[self.life.period]) & self.life.replaceable
        due[:, -1] = True
        return due.argmax(axis=1)

    def critical_age(self, replaces: Bools) -> Floats:
        life = self.life
        critical = np.full(len(replaces), life.last_age if life.bounded else np.inf, dtype=float)
        fitted, age = np.nonzero(replaces[:, :-1])
        np.minimum.at(critical, life.period[fitted, age], age.astype(float))
        return critical

    def assess(self, stops: Ints, decisions: Bools) -> tuple[Floats, Floats]:
        """Solve v = cost − g·time + next·v, with v[0] = 0.

        Returns g, followed by the rates per period of age PM, defect PM and failure; and v.
        """
        life, fitted = self.life, np.arange(len(stops))
        kept = self.ages[:-1] < stops[:, None]
        defective = self.defects.follow(decisions, kept * life.alarms)
        aged = np.zeros_like(defective.pms)
        aged[fitted, life.period[fitted, stops]] = life.quiet[stops]
        pms = aged + defective.pms
        failures = life.by_period(kept * life.failures) + defective.failures
        cost = pms @ self.model.preventive_cost + failures @ self.model.corrective_cost
        counts = [ending.sum(axis=1) for ending in (aged, defective.pms, failures)]
        equations = np.eye(len(stops)) - (1 - _RESTART) * (pms + failures)
        equations[:, 0] = kept @ life.quiet[:-1] + defective.served
        solved = np.linalg.solve(equations, np.column_stack([cost, *counts]))
        return solved[0], np.append(0, solved[1:, 0])

    def improve_quiet(self, prices: Prices, defect_values: Floats) -> tuple[Bools, Floats]:
        """Where to replace, as [fitted, age], and the value of a new part that is treated so."""
        life = self.life
        steps = life.failures * prices.corrective[life.period[:, 1:]] + life.alarms * defect_values
        stopping = life.quiet * prices.preventive[life.period]
        # Summed from the oldest age down, so that rare ages keep their precision.
        keeping = np.column_stack([steps - prices.service * life.quiet[:-1], stopping[:, -1]])
        keeping = np.cumsum(keeping[:, ::-1], axis=1)[:, ::-1]
        extra = np.where(life.replaceable & self.model.acts_on_age, stopping - keeping, np.inf)
        extra[:, -1] = 0
        least_later = np.minimum.accumulate(extra[:, :0:-1], axis=1)[:, ::-1]
        replaces = np.ones(extra.shape, dtype=bool)
        replaces[:, :-1] = extra[:, :-1] < least_later - prices.margin * life.quiet[:-1]
        return replaces, keeping[:, 0] + extra[np.arange(len(extra)), replaces.argmax(axis=1)]

    def outcome(
        self, thresholds: Thresholds, rates: Floats, stops: Ints, decisions: Bools
    ) -> Outcome:
        counts = rates[1:]
        if self.model.discount_rate:
            undiscounted = _Renewals(replace(self.model, discount_rate=0.0))
            counts = undiscounted.assess(stops, decisions)[0][1:]
        yearly = np.maximum([rates[0], *counts], 0) * self.model.periods_per_year
        return Outcome(thresholds, *yearly.tolist())
