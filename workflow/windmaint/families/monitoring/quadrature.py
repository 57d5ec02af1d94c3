"""Gauss–Legendre panels that give whole integrals, and running ones on the same nodes."""

import numpy as np
from numpy.polynomial import legendre

from windmaint.arrays import Floats

_ORDER = 20
_NODES, _WEIGHTS = legendre.leggauss(_ORDER)
# [value's node, upper limit's node]: the integral from −1 of the polynomial through the values.
_RUNNING = legendre.legval(
    _NODES, legendre.legint(np.linalg.inv(legendre.legvander(_NODES, _ORDER - 1)), lbnd=-1)
)


class Panels:
    """`edges` rise along [integral, edge] and may coincide. Values are [integral, panel, node]."""

    def __init__(self, edges: Floats) -> None:
        self._half_width = np.diff(edges)[..., None] / 2
        self.nodes: Floats = edges[:, :-1, None] + self._half_width * (_NODES + 1)
        self.weights: Floats = self._half_width * _WEIGHTS

    def running_integral(self, values: Floats) -> Floats:
        """From the first edge to each node."""
        whole = (values * self.weights).sum(axis=2, keepdims=True)
        return np.cumsum(whole, axis=1) - whole + self._half_width * (values @ _RUNNING)
