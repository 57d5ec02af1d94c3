"""Settings of the replay."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from windmaint.files.values import NonNegative, Whole, Year, as_list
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
    forecast_days: Horizons = [7]
    """A `forecast-H` policy for each of these horizons."""
    forecast_error_ms: NonNegative = 0
    """Their error one day ahead; it grows with the root of the lead time."""
    timing_credit: bool = True
    """Let forecast policies and advice count on later forecasts. `false` is the plain rollout."""
