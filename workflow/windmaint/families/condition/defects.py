"""A part from the detection of its defect to its replacement.

Without a maximum age, its age no longer matters. With one it does, so there are two forms.
"""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.families.condition.model import ConditionModel
from windmaint.families.condition.quiet import QuietLife


class Prices(NamedTuple):
    """Relative values: of PM and of a failure by period, and what a period of service earns.

    PM must win by more than `margin`, so that rounding does not break a tie in its favour.
    """

    preventive: Floats
    corrective: Floats
    service: float
    margin: float


class Endings(NamedTuple):
    """Discounted chances of PM and of failure as [fitted, period], and the periods served."""

    pms: Floats
    failures: Floats
    served: Floats


class Defects(ABC):
    """Decisions say where to replace, in the layout of the subclass."""

    def __init__(self, model: ConditionModel, life: QuietLife) -> None:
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
    def decisions(self, critical_level: Floats) -> Bools: ...

    @abstractmethod
    def critical_level(self, decisions: Bools) -> Floats: ...

    @abstractmethod
    def follow(self, decisions: Bools, alarms: Floats) -> Endings:
        """What becomes of the defects that are detected as [fitted, age − 1]."""

    @abstractmethod
    def improve(self, prices: Prices) -> tuple[Bools, Floats]:
        """The best decisions, and the value of a defect detected at [fitted, age − 1]."""


class AgelessDefects(Defects):
    """Decisions are [period, level]."""

    def decisions(self, critical_level: Floats) -> Bools:
        return self._by_threshold(critical_level)

    def critical_level(self, decisions: Bools) -> Floats:
        return self._first_level(decisions)

    def follow(self, decisions: Bools, alarms: Floats) -> Endings:
        periods, levels = decisions.shape
        advance = np.roll(np.eye(periods), 1, axis=1)
        onward = np.kron(advance, self.moves) * ~decisions.reshape(-1, 1)
        entering = np.zeros((periods * levels, periods))
        entering[::levels] = self.life.by_period(alarms).T
        visits = np.linalg.solve(np.eye(len(onward)) - onward.T, entering)
        visits = visits.T.reshape(periods, periods, levels)
        kept = visits * ~decisions
        return Endings(
            (visits * decisions).sum(axis=2), kept @ self.fails @ advance, kept.sum(axis=(1, 2))
        )

    def improve(self, prices: Prices) -> tuple[Bools, Floats]:
        """Levels only rise, so each is a stopping problem once the higher ones are solved.

        Waiting over a year at one level is never better than both waiting less and never.
        """
        periods = len(prices.preventive)
        ahead = (np.arange(periods)[:, None] + np.arange(periods + 1)) % periods
        values = np.zeros((periods, len(self.levels)))
        decisions = np.zeros(values.shape, dtype=bool)
        for level in reversed(range(len(self.levels))):
            leaving = values @ self.moves[level] + self.fails[level] * prices.corrective
            stays = self.moves[level, level] ** np.arange(periods + 1)
            waited = np.cumsum(stays[:-1] * (leaving[ahead[:, 1:]] - prices.service), axis=1)
            later = waited + stays[1:] * prices.preventive[ahead[:, 1:]]
            keep = np.minimum(later.min(axis=1), waited[:, -1] / (1 - stays[-1]))
            decisions[:, level] = (keep > prices.preventive + prices.margin) | self.forced[level]
            values[:, level] = np.where(decisions[:, level], prices.preventive, keep)
        return decisions, values[:, 0][self.life.period[:, 1:]]


class AgeingDefects(Defects):
    """Decisions are [age − 1, fitted, level]. At the last age they all replace."""

    def decisions(self, critical_level: Floats) -> Bools:
        decisions = self._by_threshold(critical_level)[self.life.period[:, 1:].T]
        decisions[-1] = True
        return decisions

    def critical_level(self, decisions: Bools) -> Floats:
        """That of the youngest parts, which the maximum age affects least."""
        return np.roll(self._first_level(decisions[0]), 1)

    def follow(self, decisions: Bools, alarms: Floats) -> Endings:
        visits, keeps = np.zeros(decisions.shape), ~decisions
        visits[:, :, 0] = alarms.T
        for age in range(1, len(visits)):
            visits[age] += (visits[age - 1] * keeps[age - 1]) @ self.moves
        kept = visits * keeps
        return Endings(
            self.life.by_period((visits * decisions).sum(axis=2).T),
            np.roll(self.life.by_period((kept @ self.fails).T), 1, axis=1),
            kept.sum(axis=(0, 2)),
        )

    def improve(self, prices: Prices) -> tuple[Bools, Floats]:
        period = self.life.period[:, 1:].T[:, :, None]
        preventive = prices.preventive[period]
        leaving = prices.corrective[period] * self.fails - prices.service
        limit = np.where(self.forced, -np.inf, preventive + prices.margin)
        values, decisions = preventive + 0 * leaving, np.ones(leaving.shape, dtype=bool)
        for age in reversed(range(len(values) - 1)):
            keep = values[age + 1] @ self.moves.T + leaving[age + 1]
            decisions[age] = keep > limit[age]
            values[age] = np.where(decisions[age], preventive[age], keep)
        return decisions, values[:, :, 0].T


def defects_of(model: ConditionModel, life: QuietLife) -> Defects:
    return (AgeingDefects if life.bounded else AgelessDefects)(model, life)
