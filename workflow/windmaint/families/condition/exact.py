"""The optimum without binaries, by policy iteration from one replacement to the next."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.families.condition.before_alarm import LifeBeforeAlarm, life_before_alarm
from windmaint.families.condition.defects import RelativeValues, defects_of
from windmaint.families.condition.model import ConditionModel, Outcome, Thresholds
from windmaint.files.errors import InputError

# No part fails at age 1, so a policy can split the year into sets of periods that never meet, and
# its equations are then singular. A replacement restarts the calendar with this chance instead.
# Where only rare events link such sets, the restart competes with them and shifts the cost. The
# final figures are then computed again with a far smaller one. It must not vanish: the policy is
# not optimised for events below it, so they must not decide the cost either.
_RESTART, _FINAL_RESTART = 1e-9, 1e-14
_NOTICEABLE_SHIFT = 1e-7
_TOLERANCE = 1e-11
_MOST_ROUNDS = 500


def optimise(model: ConditionModel, life: LifeBeforeAlarm | None = None) -> Outcome:
    """The best of all policies that use only the date, the age and detected defects.

    The thresholds are the lowest age and level at which it replaces. `evaluate` tells whether
    they cost the same: with a maximum age, or a risk that falls with age, they need not.
    Models that differ only in their costs may share one `life`, to save time.
    """
    renewals = _Renewals(model, life)
    never = np.full(model.periods_per_year, np.inf)
    pm_ages, decisions = renewals.pm_ages(never), renewals.defects.decisions(never)
    dearest = max(model.preventive_cost.max(), model.corrective_cost.max())
    tried: set[int] = set()
    for _ in range(_MOST_ROUNDS):
        lives = renewals.lives(pm_ages, decisions)
        rates, values = lives.solution
        onward = (1 - _RESTART) * values
        relative = RelativeValues(
            model.preventive_cost + onward,
            model.corrective_cost + onward,
            rates[0],
            _TOLERANCE * dearest / 10,
        )
        better, defect_values = renewals.defects.improve(relative)
        replaces, improved = renewals.improve_ages(relative, defect_values)
        gains = values - improved > _TOLERANCE * (dearest + np.abs(values).max() / 100)
        # Every true improvement is a new policy. One that comes back owes its gain to rounding.
        if not gains.any() or (policy := hash((pm_ages.tobytes(), decisions.tobytes()))) in tried:
            thresholds = Thresholds(
                renewals.critical_age(replaces), renewals.defects.critical_level(better)
            )
            return renewals.outcome(thresholds, lives, pm_ages, decisions)
        tried.add(policy)
        pm_ages, decisions = np.where(gains, replaces.argmax(axis=1), pm_ages), better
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
    pm_ages = renewals.pm_ages(thresholds.critical_age)
    decisions = renewals.defects.decisions(thresholds.critical_level)
    return renewals.outcome(thresholds, renewals.lives(pm_ages, decisions), pm_ages, decisions)


@dataclass(frozen=True)
class _Lives:
    """One life under a policy, by the period in which the part is fitted. All is discounted.

    `ends[fitted, period]` is the chance that it is replaced then, and `length` its mean in periods.
    `totals` has four columns: the cost, and the chances of PM for age, PM for a defect and failure.
    """

    ends: Floats
    length: Floats
    totals: Floats

    @cached_property
    def solution(self) -> tuple[Floats, Floats]:
        """Solve v = total − g·length + ends·v, with v[0] = 0: each total's g, and the cost's v."""
        equations = np.eye(len(self.ends)) - (1 - _RESTART) * self.ends
        equations[:, 0] = self.length
        solved = np.asarray(np.linalg.solve(equations, self.totals), dtype=float)
        rates, values = solved[0].copy(), solved[:, 0]
        values[0] = 0
        return rates, values

    def long_run_rates(self) -> Floats:
        """Each total per period, all but free of the restart. Only for undiscounted lives."""
        rates, values = self.solution
        if _RESTART * np.abs(values).max() <= _NOTICEABLE_SHIFT * rates[0] * self.length.min():
            return rates.copy()
        # Grassmann, Taksar and Heyman's elimination never subtracts, so tiny chances stay exact.
        chain = np.maximum(self.ends, 0)
        chain[:, 0] += _FINAL_RESTART
        for last in range(len(chain) - 1, 0, -1):
            chain[:last, last] /= chain[last, :last].sum()
            chain[:last, :last] += np.outer(chain[:last, last], chain[last, :last])
        shares = np.ones(len(chain))
        for period in range(1, len(chain)):
            shares[period] = shares[:period] @ chain[:period, period]
            shares[: period + 1] /= shares[: period + 1].sum()
        return np.asarray(shares @ self.totals / (shares @ self.length))


class _Renewals:
    """A part fitted in period s is replaced at the age `pm_ages[s]`, if it has had no alarm."""

    def __init__(self, model: ConditionModel, life: LifeBeforeAlarm | None = None) -> None:
        self.model, self.life = model, life or life_before_alarm(model)
        self.defects = defects_of(model, self.life)
        self.ages = np.arange(self.life.last_age + 1)

    def pm_ages(self, critical_age: Floats) -> Ints:
        due = (self.ages >= critical_age[self.life.period]) & self.life.replaceable
        due[:, -1] = True
        return due.argmax(axis=1)

    def critical_age(self, replaces: Bools) -> Floats:
        life = self.life
        critical = np.full(len(replaces), life.last_age if life.bounded else np.inf, dtype=float)
        fitted, age = np.nonzero(replaces[:, :-1])
        np.minimum.at(critical, life.period[fitted, age], age.astype(float))
        return critical

    def lives(self, pm_ages: Ints, decisions: Bools) -> _Lives:
        life, fitted = self.life, np.arange(len(pm_ages))
        kept = self.ages[:-1] < pm_ages[:, None]
        defective = self.defects.replacements(decisions, kept * life.alarms)
        aged = np.zeros_like(defective.pms)
        aged[fitted, life.period[fitted, pm_ages]] = life.no_alarm[pm_ages]
        pms = aged + defective.pms
        failures = life.by_period(kept * life.failures) + defective.failures
        cost = pms @ self.model.preventive_cost + failures @ self.model.corrective_cost
        counts = [ending.sum(axis=1) for ending in (aged, defective.pms, failures)]
        length = kept @ life.no_alarm[:-1] + defective.served
        return _Lives(pms + failures, length, np.array([cost, *counts]).T)

    def improve_ages(self, relative: RelativeValues, defect_values: Floats) -> tuple[Bools, Floats]:
        """Where to replace, as [fitted, age], and the value of a new part that is treated so."""
        life = self.life
        steps = (
            life.failures * relative.corrective[life.period[:, 1:]] + life.alarms * defect_values
        )
        stopping = life.no_alarm * relative.preventive[life.period]
        # Summed from the oldest age down, so that rare ages keep their precision.
        keeping = np.column_stack(
            [steps - relative.cost_per_period * life.no_alarm[:-1], stopping[:, -1]]
        )
        keeping = np.cumsum(keeping[:, ::-1], axis=1)[:, ::-1]
        extra = np.where(life.replaceable & self.model.acts_on_age, stopping - keeping, np.inf)
        extra[:, -1] = 0
        least_later = np.minimum.accumulate(extra[:, :0:-1], axis=1)[:, ::-1]
        replaces = np.ones(extra.shape, dtype=bool)
        replaces[:, :-1] = extra[:, :-1] < least_later - relative.margin * life.no_alarm[:-1]
        return replaces, keeping[:, 0] + extra[np.arange(len(extra)), replaces.argmax(axis=1)]

    def outcome(
        self, thresholds: Thresholds, lives: _Lives, pm_ages: Ints, decisions: Bools
    ) -> Outcome:
        if self.model.discount_rate:
            undiscounted = _Renewals(replace(self.model, discount_rate=0.0))
            rates = undiscounted.lives(pm_ages, decisions).long_run_rates()
            rates[0] = lives.solution[0][0]
        else:
            rates = lives.long_run_rates()
        yearly = np.maximum(rates, 0) * self.model.periods_per_year
        return Outcome(thresholds, *yearly.tolist())
