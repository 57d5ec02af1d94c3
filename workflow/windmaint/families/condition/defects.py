"""A part from the detection of its defect to its replacement.

Without a maximum age, its age no longer matters. With one it does, so there are two forms.
"""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.families.condition.before_alarm import LifeBeforeAlarm
from windmaint.families.condition.model import ConditionModel


class RelativeValues(NamedTuple):
    """Relative values: of PM and of a failure by period, and the long-run cost of a period.

    PM must win by more than `margin`, so that rounding does not break a tie in its favour.
    """

    preventive: Floats
    corrective: Floats
    cost_per_period: float
    margin: float


class Replacements(NamedTuple):
    """Discounted chances of PM and of failure as [fitted, period], and the periods served."""

    pms: Floats
    failures: Floats
    served: Floats


class Defects(ABC):
    """Decisions say where to replace, in the layout of the subclass."""

    def __init__(self, model: ConditionModel, life: LifeBeforeAlarm) -> None:
        moves, fails = model.wear.step(model.periods_per_year)
        self.moves, self.fails = model.discount_factor * moves, model.discount_factor * fails
        self.levels = np.arange(1, model.wear.levels + 1)
        self.forced = self.levels >= (model.forced_level or np.inf)
        self.life = life

    def _by_threshold(self, critical_level: Floats) -> Bools:
        return (self.levels >= critical_level[:, None]) | self.forced

    def _first_level(self, replaces: Bools) -> Floats:
        return np.where(replaces, self.levels, np.inf).min(axis=1)

    @abstractmethod
    def decisions(self, critical_level: Floats) -> Bools:
        """Those of a policy that replaces from each period's critical level on."""

    @abstractmethod
    def critical_level(self, decisions: Bools) -> Floats:
        """The lowest level that is replaced in each period; inf is never."""

    @abstractmethod
    def _follow(self, decisions: Bools, alarms: Floats) -> Replacements: ...

    def replacements(self, decisions: Bools, alarms: Floats) -> Replacements:
        """What becomes of the defects that are detected as [fitted, age − 1]."""
        if alarms.any():
            return self._follow(decisions, alarms)
        none = np.zeros((len(alarms), len(alarms)))
        return Replacements(none, none, none[0])

    @abstractmethod
    def improve(self, relative: RelativeValues) -> tuple[Bools, Floats]:
        """The best decisions, and the value of a defect detected at [fitted, age − 1]."""


class DefectsByLevel(Defects):
    """Decisions are [period, level]."""

    def decisions(self, critical_level: Floats) -> Bools:
        return self._by_threshold(critical_level)

    def critical_level(self, decisions: Bools) -> Floats:
        return self._first_level(decisions)

    def _follow(self, decisions: Bools, alarms: Floats) -> Replacements:
        periods, levels = decisions.shape
        advance = np.eye(periods, k=1) + np.eye(periods, k=1 - periods)
        onward = advance[:, None, :, None] * self.moves[:, None] * ~decisions[:, :, None, None]
        onward = onward.reshape(decisions.size, -1)
        entering = np.zeros((periods * levels, periods))
        entering[::levels] = self.life.by_period(alarms).T
        visits = np.linalg.solve(np.eye(len(onward)) - onward.T, entering)
        visits = visits.T.reshape(periods, periods, levels)
        kept = visits * ~decisions
        return Replacements(
            (visits * decisions).sum(axis=2), kept @ self.fails @ advance, kept.sum(axis=(1, 2))
        )

    def improve(self, relative: RelativeValues) -> tuple[Bools, Floats]:
        """Levels only rise, so each is a stopping problem once the higher ones are solved.

        Waiting over a year at one level is never better than both waiting less and never.
        """
        periods = len(relative.preventive)
        ahead = (np.arange(periods)[:, None] + np.arange(periods + 1)) % periods
        values = np.zeros((periods, len(self.levels)))
        decisions = np.zeros(values.shape, dtype=bool)
        for level in reversed(range(len(self.levels))):
            leaving = values @ self.moves[level] + self.fails[level] * relative.corrective
            stays = self.moves[level, level] ** np.arange(periods + 1)
            waited = np.cumsum(
                stays[:-1] * (leaving[ahead[:, 1:]] - relative.cost_per_period), axis=1
            )
            later = waited + stays[1:] * relative.preventive[ahead[:, 1:]]
            keep = np.minimum(later.min(axis=1), waited[:, -1] / (1 - stays[-1]))
            decisions[:, level] = (keep > relative.preventive + relative.margin) | self.forced[
                level
            ]
            values[:, level] = np.where(decisions[:, level], relative.preventive, keep)
        return decisions, values[:, 0][self.life.period[:, 1:]]


class DefectsByAgeAndLevel(Defects):
    """Decisions are [age − 1, fitted, level]. At the last age they all replace."""

    def decisions(self, critical_level: Floats) -> Bools:
        decisions = self._by_threshold(critical_level)[self.life.period[:, 1:].T]
        decisions[-1] = True
        return decisions

    def critical_level(self, decisions: Bools) -> Floats:
        """That of the youngest parts, which the maximum age affects least."""
        return np.roll(self._first_level(decisions[0]), 1)

    def _follow(self, decisions: Bools, alarms: Floats) -> Replacements:
        visits, keeps = np.zeros(decisions.shape), ~decisions
        visits[:, :, 0] = alarms.T
        for age in range(1, len(visits)):
            visits[age] += (visits[age - 1] * keeps[age - 1]) @ self.moves
        kept = visits * keeps
        return Replacements(
            self.life.by_period((visits * decisions).sum(axis=2).T),
            np.roll(self.life.by_period((kept @ self.fails).T), 1, axis=1),
            kept.sum(axis=(0, 2)),
        )

    def improve(self, relative: RelativeValues) -> tuple[Bools, Floats]:
        period = self.life.period[:, 1:].T[:, :, None]
        preventive = relative.preventive[period]
        leaving = relative.corrective[period] * self.fails - relative.cost_per_period
        limit = np.where(self.forced, -np.inf, preventive + relative.margin)
        values, decisions = preventive + 0 * leaving, np.ones(leaving.shape, dtype=bool)
        for age in reversed(range(len(values) - 1)):
            keep = values[age + 1] @ self.moves.T + leaving[age + 1]
            decisions[age] = keep > limit[age]
            values[age] = np.where(decisions[age], preventive[age], keep)
        return decisions, values[:, :, 0].T


def defects_of(model: ConditionModel, life: LifeBeforeAlarm) -> Defects:
    """The form that the model needs: with ages only if a maximum age can be reached."""
    return (DefectsByAgeAndLevel if life.bounded else DefectsByLevel)(model, life)
