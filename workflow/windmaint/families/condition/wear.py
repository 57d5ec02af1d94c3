"""The second stage of a life: how a defect grows until the part fails."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import gammainc

from windmaint.arrays import Floats
from windmaint.files.errors import InputError

MOST_LEVELS = 100


@dataclass(frozen=True)
class Wear:
    """A gamma process that starts with the defect. The part fails at wear 1.

    A year adds wear of shape `shape_per_year` and scale `scale`. A monitor tells apart `levels`
    equal bands of wear, numbered from 1.
    """

    shape_per_year: float
    scale: float
    levels: int

    def __post_init__(self) -> None:
        if not (0 < self.shape_per_year < math.inf and 0 < self.scale < math.inf):
            raise InputError(
                f"Wear needs a shape and a scale above 0, not {self.shape_per_year:g} a year "
                f"and {self.scale:g}."
            )
        if not 1 <= self.levels <= MOST_LEVELS:
            raise InputError(f"Give 1 to {MOST_LEVELS} defect levels, not {self.levels}.")

    def step(self, periods_per_year: int) -> tuple[Floats, Floats]:
        """One period's chances: of moving, as [from level, to level], and of failing, by level.

        Wear is taken as uniform within its band, so the chance of rising by at most i levels is
        the mean of the increment's distribution function over band i.
        """
        shape, edges = self.shape_per_year / periods_per_year, np.linspace(0, 1, self.levels + 1)
        scaled = edges / self.scale
        area = edges * gammainc(shape, scaled) - shape * self.scale * gammainc(shape + 1, scaled)
        at_most = np.maximum.accumulate(np.clip(self.levels * np.diff(area), 0, 1))
        if at_most[0] > 1 - 1e-9:
            raise InputError("A defect practically never grows. Raise the wear's shape or scale.")
        rise = np.arange(self.levels) - np.arange(self.levels)[:, None]
        return np.triu(np.diff(at_most, prepend=0)[rise]), 1 - at_most[::-1]

    def moments_in_levels(self, periods_per_year: int) -> tuple[float, float]:
        """Mean (years) and variance of the time from defect to failure, as `step` has it."""
        leaving = np.eye(self.levels) - self.step(periods_per_year)[0]
        mean = np.linalg.solve(leaving, np.ones(self.levels))
        variance = np.linalg.solve(leaving, 2 * mean - 1)[0] - mean[0] ** 2
        return float(mean[0]) / periods_per_year, float(variance) / periods_per_year**2

    def moments(self) -> tuple[float, float]:
        """The same for the gamma process itself, without periods or levels."""
        limit = 1 / self.scale
        shapes = np.linspace(0, limit + 12 * math.sqrt(limit) + 12, 100_001)
        working, years = gammainc(shapes, limit), shapes / self.shape_per_year
        mean = float(np.trapezoid(working, years))
        return mean, float(np.trapezoid(2 * years * working, years)) - mean**2
