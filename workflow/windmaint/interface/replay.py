"""Settings of the replay."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from windmaint.files.values import Count, NonNegative, Number, Probability, Whole, Year, as_list
from windmaint.forecast.skill import TYPICAL_CORRELATIONS
from windmaint.interface.settings import Settings


def _in_order(years: tuple[int, int]) -> tuple[int, int]:
    if years[0] > years[1]:
        raise ValueError("give the first year first.")
    return years


Years = Annotated[tuple[Year, Year], AfterValidator(_in_order)]
Horizons = Annotated[list[Annotated[Whole, Field(ge=0, le=60)]], BeforeValidator(as_list)]


class Replay(Settings):
    fit_years: Years | None = None
    """First and last year that the replayed policies are fitted on. By default, the first half."""
    test_years: Years | None = None
    """First and last year that they are replayed on. By default, the rest."""
    refit_years: Annotated[Count, Field(ge=5)] | None = 15
    """Fit again after so many replayed years. `null`, or `fit_years`, gives a single split."""
    window_years: Annotated[Count, Field(ge=5)] = 30
    """With `refit_years`, each fit takes at most this many of the latest years."""
    forecast_skill: Annotated[list[Probability], Field(min_length=1, max_length=16)] = list(
        TYPICAL_CORRELATIONS
    )
    """Without an archive: how simulated forecasts correlate with the real wind, by lead from 0."""
    issue_correlation: Annotated[Number, Field(ge=0, le=0.95)] = 0
    """How their errors for one day persist from issue to issue. Real ones show 0.3 to 0.5."""
    forecast_seed: Annotated[Whole, Field(ge=0, le=100_000)] = 0
    """Of the simulated forecasts."""
    forecast_days: Horizons = [7]
    """A `forecast-H` policy, which is told the real wind, for each of these horizons."""
    forecast_error_ms: NonNegative = 0
    """Their error one day ahead; it grows with the root of the lead time."""
    timing_credit: bool = True
    """Let `forecast-H` and exact advice count on later forecasts. `false` is the plain rollout."""
