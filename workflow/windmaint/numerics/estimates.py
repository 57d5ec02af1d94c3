"""Means of simulated values."""

from typing import NamedTuple

import numpy as np

from windmaint.arrays import Floats


class Estimate(NamedTuple):
    """A mean from simulation, with its standard error."""

    mean: float
    standard_error: float


def estimate(draws: Floats) -> Estimate:
    """The mean of independent draws."""
    return Estimate(float(draws.mean()), float(draws.std(ddof=1) / np.sqrt(len(draws))))
