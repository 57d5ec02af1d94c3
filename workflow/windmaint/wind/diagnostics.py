"""How far a wind series can be trusted."""

import warnings
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.wind.periods import group_means, year_of
from windmaint.wind.series import WindSeries
from windmaint.wind.spells import spells

FEW_YEARS = 10
LONG_GAP_DAYS = 30
_DAYS_FOR_A_YEARLY_MEAN = 330
_YEARS_BESIDE_A_STEP = 3
_SMALLEST_STEP = 0.05
# The largest of many two-sample t statistics exceeds this in under 1% of steady 20-year series.
_STEP_T = 4.5


@dataclass(frozen=True)
class Step:
    """A lasting change in the yearly means, from `year` on."""

    year: int
    before_ms: float
    after_ms: float


@dataclass(frozen=True)
class Diagnostics:
    """A wind series's coverage, gaps, trend and steps."""

    first_date: str
    last_date: str
    days: int
    missing_days: int
    coverage: float
    longest_gap_days: int
    longest_gap_start: str
    mean_speed_ms: float
    max_speed_ms: float
    yearly_mean_ms: dict[int, float]
    step: Step | None

    def warnings(self) -> list[str]:
        """What in the series could mislead a policy, in sentences."""
        found = []
        years = (self.days - self.missing_days) / 365
        if years < FEW_YEARS:
            found.append(
                f"Only {years:.1f} years of wind were measured. With fewer than {FEW_YEARS}, "
                "seasons and savings are uncertain; add years if you can."
            )
        if self.longest_gap_days >= LONG_GAP_DAYS:
            found.append(
                f"The wind has a gap of {self.longest_gap_days} days from "
                f"{self.longest_gap_start}, and {self.missing_days} missing days in all. Filling "
                "them invents steady weather; `gaps: leave-out` does not."
            )
        if self.step:
            found.append(
                f"The yearly mean wind steps from {self.step.before_ms:.2f} to "
                f"{self.step.after_ms:.2f} m/s around {self.step.year}. The mast or its "
                f"surroundings may have changed; consider `first_year: {self.step.year}`."
            )
        return found


def diagnose(series: WindSeries) -> Diagnostics:
    """Measure a series's coverage, gaps, trend and steps."""
    speeds, missing = series.speed_ms, np.isnan(series.speed_ms)
    starts, lengths = spells(missing)
    first_year = series.years[0]
    year = year_of(series.dates) - first_year
    means, measured = group_means(year, speeds), np.bincount(year, ~missing)
    yearly = {
        first_year + int(i): float(means[i])
        for i in np.flatnonzero(measured >= _DAYS_FOR_A_YEARLY_MEAN)
    }
    return Diagnostics(
        first_date=str(series.dates[0]),
        last_date=str(series.dates[-1]),
        days=len(speeds),
        missing_days=int(missing.sum()),
        coverage=float(1 - missing.mean()),
        longest_gap_days=int(lengths.max(initial=0)),
        longest_gap_start=str(series.dates[starts[lengths.argmax()]]) if len(starts) else "",
        mean_speed_ms=float(np.nanmean(speeds)),
        max_speed_ms=float(np.nanmax(speeds)),
        yearly_mean_ms=yearly,
        step=find_step(yearly),
    )


def find_step(yearly_mean_ms: dict[int, float]) -> Step | None:
    """The split of the years that separates their means best, if it is large and clear."""
    years, means = list(yearly_mean_ms), np.array(list(yearly_mean_ms.values()))
    best, step = _STEP_T, None
    for split in range(_YEARS_BESIDE_A_STEP, len(years) - _YEARS_BESIDE_A_STEP + 1):
        before, after = means[:split], means[split:]
        variance = (before.var() * len(before) + after.var() * len(after)) / (len(means) - 2)
        error = np.sqrt(variance * (1 / len(before) + 1 / len(after))) + 1e-12
        change = abs(after.mean() - before.mean())
        if change / error > best and change >= _SMALLEST_STEP * before.mean():
            best = change / error
            step = Step(years[split], float(before.mean()), float(after.mean()))
    return step


def dickey_fuller(speed_ms: Floats) -> tuple[float, float]:
    """The augmented Dickey–Fuller statistic and p-value, over the measured days."""
    from statsmodels.tsa.stattools import adfuller  # slow to import

    measured = speed_ms[~np.isnan(speed_ms)]
    if len(measured) < 30 or np.ptp(measured) == 0:
        return np.nan, np.nan
    with warnings.catch_warnings(action="ignore"):
        found = adfuller(measured, maxlag=_best_lag(measured), autolag=None)
    return float(found[0]), float(found[1])


def _best_lag(values: Floats) -> int:
    """The lag that statsmodels would choose by AIC, from one factorisation for all lags."""
    most = min(int(np.ceil(12 * (len(values) / 100) ** 0.25)), len(values) // 2 - 2)
    changes = np.lib.stride_tricks.sliding_window_view(np.diff(values), most + 1)[:, ::-1]
    table = np.column_stack([np.ones(len(changes)), values[most:-1], changes[:, 1:], changes[:, 0]])
    unexplained = np.cumsum(np.asarray(np.linalg.qr(table, mode="r"))[::-1, -1] ** 2)[::-1][2:]
    return int(np.argmin(len(changes) * np.log(unexplained + 1e-300) + 2 * np.arange(most + 1)))
