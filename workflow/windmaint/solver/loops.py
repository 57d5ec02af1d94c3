"""Rows of the value table that lead back into themselves, solved exactly around the cycle."""

from functools import reduce

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError
from windmaint.solver.kernels import lap


class Loop:
    """Solves x[t] = known[t] + steps[t] @ x[t + 1], with the last period followed by the first."""

    def __init__(self, steps: Floats) -> None:
        self._steps = np.ascontiguousarray(steps)
        self._nothing = np.zeros(steps.shape[1])
        around = reduce(np.matmul, self._steps)
        if around.sum(axis=1).max() > 1 - 1e-13 and max(abs(np.linalg.eigvals(around))) > 1 - 1e-13:
            raise InputError(
                "The wind can stay blocked for ever, or the part can never fail. "
                "Check the wind states, the work limit and the lifetime."
            )
        self._closure = np.linalg.inv(np.eye(len(around)) - around)

    def solve(self, known: Floats) -> Floats:
        """The values around the year, from each period's known part."""
        known = np.ascontiguousarray(known)
        return lap(self._steps, known, self._closure @ lap(self._steps, known, self._nothing)[0])


class ForwardLoop:
    """Solves x[t + 1] = arriving[t + 1] + x[t] @ steps[t]: the same, with time reversed."""

    def __init__(self, steps: Floats) -> None:
        self._reversed = Loop(np.roll(steps, 1, axis=0)[::-1].transpose(0, 2, 1))

    def solve(self, arriving: Floats) -> Floats:
        """The mass in each period, from what arrives in it."""
        return self._reversed.solve(arriving[::-1])[::-1]
