"""How forecasts relate to the weather that then came, by lead."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between
from windmaint.forecast.season import daily_values, fit_season
from windmaint.wind.weather import Weather

# Midway between ICON in the German Bight against its own analysis, and against a station.
TYPICAL_CORRELATIONS = (1.0, 0.94, 0.88, 0.80, 0.70, 0.52, 0.37, 0.28)
FEWEST_ISSUES = 30
_LEAD_CORRELATION = 0.3


@dataclass(frozen=True)
class Skill:
    """In square roots, forecast anomaly = bias + slope × real anomaly + noise × spread × e.

    The arrays are [lead, variable], and NaN for what is not forecast. The spread is the real
    anomaly's. The standard normal e correlates by `lead_correlation` between neighbouring leads of
    an issue, and by `issue_correlation` between successive issues for one day. `scores` has a row
    for each lead of the archive that this was estimated from; `members` is that archive's.
    """

    bias: Floats
    slope: Floats
    noise: Floats
    lead_correlation: float = _LEAD_CORRELATION
    issue_correlation: float = 0.0
    members: int = 1
    scores: list[dict[str, Any]] = field(default_factory=list)

    def of_mean(self, members: int) -> "Skill":
        """That of an ensemble's mean, if each member is like one of these forecasts.

        Members that are as likely as the real weather share the part r / (1 + r) of their errors'
        variance, where r is the slope. The rest averages away.
        """
        if self.members > 1:
            return self
        r = np.clip(self.slope, 0, 1)
        return replace(self, noise=self.noise * np.sqrt((r + 1 / members) / (r + 1)))


def stated_skill(
    correlations: Sequence[float] = TYPICAL_CORRELATIONS, issue_correlation: float = 0.0
) -> Skill:
    """Unbiased forecasts that keep the weather's full variance, as a single model run does.

    `correlations` are those of forecast and real anomalies, for each lead from 0 days. They hold
    for waves too.
    """
    require_between("A forecast's correlation", np.array(correlations), high=1)
    slope = np.repeat(np.array(correlations, dtype=float)[:, None], 2, axis=1)
    return Skill(0 * slope, slope, np.sqrt(1 - slope**2), issue_correlation=issue_correlation)


def estimate_skill(forecasts: Floats, weather: Weather, members: int = 1) -> Skill:
    """Regress `forecasts[day, lead, variable]` on the weather. NaN is a day or lead without one."""
    season, count = fit_season(weather), len(weather.dates)
    valid = np.arange(count)[:, None] + np.arange(forecasts.shape[1])
    real = np.where((valid < count)[..., None], daily_values(weather)[valid % count], np.nan)
    mean = season.mean_on(weather.dates[valid % count])
    said, came = np.sqrt(forecasts) - mean, np.sqrt(real) - mean
    bias, slope, noise = np.full((3, *forecasts.shape[1:]), np.nan)
    scores = []
    for lead, variable in np.ndindex(bias.shape):
        x, y = came[:, lead, variable], said[:, lead, variable]
        both = ~np.isnan(x + y)
        if both.sum() < FEWEST_ISSUES or np.ptp(x[both]) == 0:
            continue
        slope[lead, variable], bias[lead, variable] = line = np.polyfit(x[both], y[both], 1)
        noise[lead, variable] = (y - np.polyval(line, x))[both].std() / season.spread[variable]
        if variable == 0:
            error = (forecasts - real)[both, lead, 0]
            scores.append(
                {
                    "lead_days": lead,
                    "issues": int(both.sum()),
                    "bias_ms": float(error.mean()),
                    "rmse_ms": float(np.sqrt(np.mean(error**2))),
                    "correlation": _correlation(x, y),
                }
            )
    if not scores:
        raise InputError(
            f"fewer than {FEWEST_ISSUES} of its forecasts for any one lead meet a measured day, so "
            "their skill is unknown. Give a longer archive, or wind for the same days."
        )
    errors = (said - bias - slope * came)[:, 1:, 0] / np.maximum(noise[1:, 0], 1e-9)
    between_leads = _correlation(errors[:, :-1], errors[:, 1:])
    between_issues = _correlation(errors[:-1, 1:], errors[1:, :-1])
    persistence = np.clip([between_leads, between_issues], 0, 0.9).tolist()
    return Skill(bias, slope, noise, persistence[0], persistence[1], members, scores)


def _correlation(x: Floats, y: Floats) -> float:
    both = ~np.isnan(x + y)
    if both.sum() < FEWEST_ISSUES or not (x[both].std() and y[both].std()):
        return 0.0
    return float(np.corrcoef(x[both], y[both])[0, 1])
