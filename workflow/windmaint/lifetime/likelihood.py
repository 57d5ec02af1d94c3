"""The Weibull log-likelihood of censored and truncated records.

The cumulative hazard is written exp(level)·(age / oldest)**shape. For a given shape the likelihood
is concave in `level`, so the maximum is a search in one dimension, however large the scale is.
"""

import numpy as np
from scipy.optimize import brentq

from windmaint.arrays import Floats
from windmaint.lifetime.records import Records


class Likelihood:
    """The Weibull log-likelihood of censored, truncated and interval records."""

    def __init__(self, records: Records) -> None:
        failed = records.failed
        self.oldest = float(max(records.lower.max(), records.upper[failed].max()))
        exact = records.lower == records.upper
        self._lower, self._entry = records.lower / self.oldest, records.entry / self.oldest
        self._log_exact = np.log(self._lower[exact])
        self._bounds = np.array([self._lower, records.upper / self.oldest])[:, failed & ~exact]

    def __call__(self, shape: float, level: float) -> float:
        exposure, widths = self._sums(shape)
        rate, count = np.exp(min(level, 600)), len(self._log_exact)
        exact = count * (np.log(shape / self.oldest) + level) + (shape - 1) * self._log_exact.sum()
        within = np.log(np.maximum(-np.expm1(-rate * widths), 1e-300)).sum()
        return float(exact + within - rate * exposure)

    def best_level(self, shape: float) -> float:
        """The log of the cumulative hazard at the oldest age that fits this shape best."""
        exposure, widths = self._sums(shape)
        count = len(self._log_exact)
        highest = float(np.log((count + len(widths)) / exposure))
        if not len(widths):
            return highest

        def slope(level: float) -> float:
            spans = np.clip(np.exp(level) * widths, 1e-300, 700)
            return float(count + (spans / np.expm1(spans)).sum() - np.exp(level) * exposure)

        return float(brentq(slope, -700, highest + 1e-6, xtol=1e-13))

    def profile(self, shape: float) -> float:
        """The profile log-likelihood: the highest that this shape can reach."""
        return self(shape, self.best_level(shape))

    def _sums(self, shape: float) -> tuple[float, Floats]:
        exposure = float((self._lower**shape - self._entry**shape).sum())
        return max(exposure, 1e-250), self._bounds[1] ** shape - self._bounds[0] ** shape
