"""What to believe of a forecast: the coming days' weather, given the issue and its skill.

Anomalies and forecast errors are taken as jointly normal. Conditioning on the forecast then removes
its bias, shrinks it towards the season as its skill falls, and fills in the days that it lacks.
"""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Dates, Floats
from windmaint.forecast.season import Season
from windmaint.forecast.skill import Skill
from windmaint.forecast.sources import Issues

_JITTER = 1e-8


@dataclass(frozen=True)
class Calibration:
    """A site's season, and the skill of its forecasts. All values are square roots."""

    season: Season
    skill: Skill

    def expected(self, issues: Issues, dates: Dates, days: int) -> tuple[Floats, Floats]:
        """The mean and standard deviation from each date on, as [date, day ahead, variable]."""
        values, given = self._usable(issues.values)
        ahead = dates[:, None] + np.arange(days)
        mean, deviation = self.season.mean_on(ahead), self.season.relative_spread_on(ahead)
        surprise = self._surprise(values, dates - issues.age_days)
        keys = np.column_stack([issues.age_days, np.packbits(given.reshape(len(dates), -1), 1)])
        # Nearly all days share one pattern of given leads, and so one regression.
        _, first, pattern = np.unique(
            keys @ np.random.default_rng(0).random(keys.shape[1]), True, True
        )
        for number, day in enumerate(first):
            alike = pattern == number
            gain, covariance = self._regression(given[day], int(issues.age_days[day]), days)
            mean[alike] += (surprise[alike][:, given[day]] @ gain.T).reshape(-1, *mean.shape[1:])
            deviation[alike] *= np.sqrt(np.diagonal(covariance).clip(_JITTER)).reshape(days, -1)
        return mean, deviation

    def drawn(self, forecast: Floats, date: np.datetime64, days: int, count: int) -> Floats:
        """Paths of the weather after one `forecast[lead, variable]`, as [path, day, variable]."""
        values, given = self._usable(forecast[None])
        gain, covariance = self._regression(given[0], 0, days)
        shift = gain @ self._surprise(values, np.array([date]))[0, given[0]]
        normal = np.random.default_rng(0).standard_normal((count, len(shift)))
        sizes, directions = np.linalg.eigh(covariance)
        noise = (normal * np.sqrt(sizes.clip(0)) @ directions.T).reshape(count, days, -1)
        ahead = date + np.arange(days)
        mean = self.season.mean_on(ahead) + shift.reshape(days, -1)
        return mean + noise * self.season.relative_spread_on(ahead)

    def _usable(self, values: Floats) -> tuple[Floats, Bools]:
        """Cut or padded to the leads whose skill is known, and which of those are given."""
        leads, variables = len(self.skill.slope), values.shape[2]
        padded = np.full((len(values), leads, variables), np.nan)
        padded[:, : values.shape[1]] = values[:, :leads]
        return padded, ~np.isnan(padded + self.skill.slope[:, :variables])

    def _surprise(self, values: Floats, issued: Dates) -> Floats:
        usual = self.season.mean_on(issued[:, None] + np.arange(values.shape[1]))
        return np.sqrt(values) - usual - self.skill.bias[:, : values.shape[2]]

    def _regression(self, given: Bools, age_days: int, days: int) -> tuple[Floats, Floats]:
        """Of the coming anomalies on an issue's given values, and the covariance that is left."""
        leads, variables = given.shape
        prior = self.season.joint_covariance(max(leads, age_days + days))
        seen, wanted = np.flatnonzero(given), np.arange(days * variables) + age_days * variables
        lead, variable = np.divmod(seen, variables)
        slope = self.skill.slope[lead, variable]
        noise = self.skill.noise[lead, variable] * self.season.spread[variable]
        alike = self.skill.lead_correlation ** np.abs(lead - lead[:, None])
        errors = np.outer(noise, noise) * alike * (variable == variable[:, None])
        forecasts = np.outer(slope, slope) * prior[np.ix_(seen, seen)] + errors
        shared = prior[np.ix_(wanted, seen)] * slope
        gain = np.linalg.solve(forecasts + _JITTER * np.eye(len(seen)), shared.T).T
        return gain, prior[np.ix_(wanted, wanted)] - gain @ shared.T
