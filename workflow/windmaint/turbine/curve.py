"""A turbine's power curve."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.account import Account
from windmaint.files.errors import InputError

_INTEGRATION_STEPS = 20_000


@dataclass(frozen=True)
class CurveFormula:
    """P = cubic·v³ from cut-in to the knee, then rated − quadratic·(v − vertex)², then rated."""

    cut_in_ms: float
    knee_ms: float
    rated_ms: float
    rated_kw: float
    cubic: float
    quadratic: float
    vertex_ms: float
    standard_errors: dict[str, float]

    def power_kw(self, speed_ms: Floats) -> Floats:
        return np.select(
            [speed_ms < self.cut_in_ms, speed_ms < self.knee_ms, speed_ms < self.rated_ms],
            [
                0.0,
                self.cubic * speed_ms**3,
                self.rated_kw - self.quadratic * (speed_ms - self.vertex_ms) ** 2,
            ],
            self.rated_kw,
        )


@dataclass(frozen=True)
class PowerCurve:
    """Points joined by straight lines, or a formula fitted to them.

    The last point's power holds until `cut_out_ms`; without one, power ends at the last point.
    """

    speeds_ms: Floats
    powers_kw: Floats
    cut_out_ms: float | None = None
    formula: CurveFormula | None = None

    def __post_init__(self) -> None:
        for name in ("speeds_ms", "powers_kw"):
            object.__setattr__(self, name, np.asarray(getattr(self, name), dtype=float))
        if self.speeds_ms.shape != self.powers_kw.shape or not (np.diff(self.speeds_ms) > 0).all():
            raise InputError("A power curve needs rising speeds, and one power for each.")

    def power_kw(self, hub_speed_ms: Floats) -> Floats:
        speed = np.asarray(hub_speed_ms, dtype=float)
        if self.formula:
            power = self.formula.power_kw(speed)
        else:
            power = np.interp(speed, self.speeds_ms, self.powers_kw, left=0)
        stopped = speed >= self.cut_out_ms if self.cut_out_ms else speed > self.speeds_ms[-1]
        return np.where(np.isnan(speed), np.nan, np.where(stopped, 0.0, power))

    def mean_over_range_kw(self, low_ms: float, high_ms: float) -> float:
        middles = (np.arange(_INTEGRATION_STEPS) + 0.5) / _INTEGRATION_STEPS
        return float(self.power_kw(low_ms + (high_ms - low_ms) * middles).mean())


@dataclass(frozen=True)
class Screening:
    """How many SCADA rows went each way, and a sample of each as rows of speeds and of powers."""

    counts: dict[str, int]
    samples: dict[str, Floats]

    @property
    def summary(self) -> str:
        dropped = ", ".join(f"{n:,} {why}" for why, n in self.counts.items() if why != "kept")
        return f"{self.counts['kept']:,} kept; dropped {dropped}"


@dataclass(frozen=True)
class CurveReading(Account):
    """A curve, and how it was obtained."""

    curve: PowerCurve
    screening: Screening | None = None
