"""The forecasts of a step's site: its archive's, or else simulated ones."""

from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import DAY
from windmaint.files.errors import InputError, blaming
from windmaint.forecast.archive import Archive
from windmaint.forecast.skill import TYPICAL_CORRELATIONS, Skill, estimate_skill, stated_skill
from windmaint.forecast.sources import ArchivedForecasts, ForecastSource, SimulatedForecasts
from windmaint.interface.step import Step
from windmaint.wind.periods import DAYS_PER_YEAR
from windmaint.wind.site import Site, load_series
from windmaint.wind.weather import Weather, weather_at_hub

_DRAWS = 3
_FEWEST_TEST_DAYS = 30


@dataclass(frozen=True)
class SiteForecasts:
    """`words` says which days have which forecasts. `test_days` are those with real ones."""

    skill: Skill
    words: str
    seed: int = 0
    archived: ArchivedForecasts | None = None
    test_days: Weather | None = None

    @property
    def information(self) -> str:
        """What a policy with these forecasts knows when it decides."""
        if self.archived:
            return "the archive's forecasts where it is tested, and simulated ones like them before"
        return f"a simulated forecast of {len(self.skill.slope) - 1} days, with its errors"

    def sources(self) -> list[ForecastSource]:
        """Several draws, so that the luck of one does not decide."""
        drawn = [SimulatedForecasts(self.skill, _DRAWS * self.seed + n) for n in range(_DRAWS)]
        return [replace(self.archived, otherwise=d) if self.archived else d for d in drawn]


def load_forecasts(step: Step, fitted_on: Weather) -> SiteForecasts:
    """For a rule whose input has `unpack(archive_files)`, and that has the parameter `forecasts`.

    An archive's skill is estimated on the fitted days. If those hold too little of it, its first
    half serves instead, and only its second half is a test.
    """
    stated = step.params["forecasts"]
    if not step.inputs("archive"):
        skill = stated_skill(stated["forecast_skill"], stated["issue_correlation"])
        typical = tuple(stated["forecast_skill"]) == TYPICAL_CORRELATIONS
        level = "typical North Sea skill" if typical else "the skill of `replay.forecast_skill`"
        return SiteForecasts(
            skill, f"All forecasts are simulated, at {level}.", stated["forecast_seed"]
        )
    archive, site = step.load("archive", Archive), step.load("site", Site)
    factor, series = fitted_on.hub_factor, load_series(step.input("series"))
    measured = weather_at_hub(series, factor, fitted_on.access)
    assert site.profile is not None
    height = archive.height_m or site.height_m
    source = ArchivedForecasts(archive, factor * site.profile.factor(height, site.height_m))
    issues = source.issued(measured)
    fresh = issues.archived & (issues.age_days == 0) & measured.known
    with blaming(*(held.file for held in step.provenance.of("forecasts"))):
        if not fresh.any():
            raise InputError(
                f"its forecasts are from {archive.issued[0]} to {archive.issued[-1]}, and the "
                f"site's wind from {series.dates[0]} to {series.dates[-1]}, so they never meet. "
                "Give wind for the same days, or widen the site's first_year and last_year."
            )
        days = measured.dates[fresh]
        fitted = np.isin(days, fitted_on.dates)
        learnt = (
            days[fitted]
            if fitted.sum() >= min(len(days) / 2, DAYS_PER_YEAR)
            else days[: len(days) // 2]
        )
        taken = np.isin(measured.dates, learnt)[:, None, None]
        skill = estimate_skill(np.where(taken, issues.values, np.nan), measured, archive.members)
    first, last = max(learnt[-1], fitted_on.dates[-1]) + DAY, days[-1]
    filled = weather_at_hub(series.filled("month-mean"), factor, fitted_on.access)
    test = filled.select((filled.dates >= first) & (filled.dates <= last))
    tested = len(test.dates) >= _FEWEST_TEST_DAYS and test.workable.any()
    words = f"The archive's issues of {learnt[0]} to {learnt[-1]} gave its bias and skill. " + (
        f"The days from {first} to {last} have its real forecasts, and all others simulated ones "
        "with that skill."
        if tested
        else "It holds too few later days for a test, so the replay's forecasts are simulated."
    )
    source = replace(source, first_day=first)
    return SiteForecasts(skill, words, stated["forecast_seed"], source, test if tested else None)
