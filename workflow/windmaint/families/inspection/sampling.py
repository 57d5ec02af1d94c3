"""Drawing the wear of many simulated lives at once."""

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.inspection.dependence import draw_given
from windmaint.families.inspection.tables import Tables


class Choices:
    """Weighted options, listed in order of the state that offers them."""

    def __init__(self, states: Ints, weights: Floats) -> None:
        shares = weights / np.bincount(states, weights)[states]
        # State s owns [s, s + 1) of one rising list, so one search serves every state.
        self._edges = np.empty(len(states))
        for state in np.unique(states):
            own = np.cumsum(shares[states == state])
            self._edges[states == state] = state + own / own[-1]

    def draw(self, states: Ints, rng: np.random.Generator) -> Ints:
        """The number of one random option for each of `states`."""
        points = states + rng.random(len(states)) * (1 - 1e-14)
        return self._edges.searchsorted(points, side="right")


class MarkovWear:
    """Independent modes, or common jumps. `due` is the time of each life's next jump."""

    def __init__(self, tables: Tables, lives: int, rng: np.random.Generator) -> None:
        jumps, self._rng = tables.jumps(), rng
        sources = np.array([jump[0] for jump in jumps], dtype=np.int64)
        rates = np.array([jump[2] for jump in jumps], dtype=float)
        self._targets = np.array([jump[1] for jump in jumps], dtype=np.int64)
        self._steps = np.array([jump[3] for jump in jumps])
        self._choices = Choices(sources, rates)
        self._leaving = np.maximum(np.bincount(sources, rates, len(tables.states)), 1e-300)
        self.due = np.zeros(lives)
        self.wear_steps = np.zeros(len(tables.model.modes))

    def restart(self, lives: Ints, states: Ints, now: Floats) -> None:
        """Draw the time of these lives' next jump, from their states at the times `now`."""
        self.due[lives] = now + self._rng.standard_exponential(len(lives)) / self._leaving[states]

    def jump(self, lives: Ints, states: Ints, now: Floats) -> Ints:
        """Make these lives' due jumps, and return their new states."""
        chosen = self._choices.draw(states, self._rng)
        self.wear_steps += np.bincount(chosen, minlength=len(self._steps)) @ self._steps
        self.restart(lives, self._targets[chosen], now)
        return self._targets[chosen]


class ClockWear:
    """The thesis's variant, reconstructed: a sojourn is tied to the other mode's calendar time."""

    def __init__(self, tables: Tables, lives: int, rng: np.random.Generator) -> None:
        modes = tables.model.modes
        self._dependence, self._rng = tables.model.dependence, rng
        self._leaving, self._shock_share, self._worn, self._shocked = [], [], [], []
        working = tables.states[: tables.working]
        for number, mode in enumerate(modes):
            self._leaving.append(mode.leaving_per_year[working[:, number]])
            self._shock_share.append(mode.shocks_per_year / self._leaving[number])
            worn, shocked = working.copy(), working.copy()
            worn[:, number] += 1
            shocked[:, number] = mode.failed
            self._worn.append(np.array([tables.index[tuple(state)] for state in worn]))
            self._shocked.append(np.array([tables.index[tuple(state)] for state in shocked]))
        self._working = tables.working
        self._clocks = [np.zeros(lives), np.zeros(lives)]
        self.due = np.zeros(lives)
        self.wear_steps = np.zeros(2)

    def restart(self, lives: Ints, states: Ints, now: Floats) -> None:
        """Draw the time of each mode's next jump, from the states at the times `now`."""
        for mode in (0, 1):
            self._draw(mode, lives, states, now)

    def jump(self, lives: Ints, states: Ints, now: Floats) -> Ints:
        """Move the mode that is due in each of these lives, and return their new states."""
        second = self._clocks[1][lives] < self._clocks[0][lives]
        after = np.empty_like(states)
        for mode, own in enumerate((np.flatnonzero(~second), np.flatnonzero(second))):
            before = states[own]
            shock = self._rng.random(len(own)) < self._shock_share[mode][before]
            after[own] = np.where(shock, self._shocked[mode][before], self._worn[mode][before])
            self.wear_steps[mode] += len(own) - shock.sum()
            alive = own[after[own] < self._working]
            self._draw(mode, lives[alive], after[alive], now[alive])
        return after

    def _draw(self, mode: int, lives: Ints, states: Ints, now: Floats) -> None:
        other = self._clocks[1 - mode][lives]
        age = np.maximum(np.maximum(now, other), self._dependence.clock_floor_years)
        sojourn = draw_given(self._dependence, self._leaving[1 - mode][states] * age, self._rng)
        self._clocks[mode][lives] = own = now + sojourn / self._leaving[mode][states]
        self.due[lives] = np.minimum(own, other)
