"""Settings of the age replacement models and their replay."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from windmaint.config.base import (
    Count,
    NonNegative,
    Number,
    Positive,
    Settings,
    Whole,
    Year,
    as_list,
)
from windmaint.config.chain import Chain


class Cosine(Settings):
    mean_kw: NonNegative
    """The yearly mean."""
    amplitude_kw: NonNegative
    """Of cos(2πt/N + phase), for periods t = 1..N."""
    phase: Number
    """In radians."""


class Age(Settings):
    period: Literal["month", "week", "day"] = "week"
    """The time step of ARP, p-ARP and w-ARP."""
    chain: Chain = Chain(states=5)
    """The wind states of w-ARP."""
    power_basis: Literal["observed", "range", "constant"] = "observed"
    """A state's power: that of its days, of its range of speeds, or of all days."""
    wait_days: NonNegative | None = None
    """Days of production lost in a period spent failed and blocked. By default, all of them."""
    max_age_periods: Count | None = None
    """PM is forced at this age. By default it is chosen too high to matter."""
    cycle_years: Annotated[Count, Field(le=50)] = 1
    """Years after which the policy repeats."""
    mean_cosine: Cosine | None = None
    """p-ARP's power. By default it is fitted to the site."""
    calmest_cosine: Cosine | None = None
    """The same for each period's calmest day."""
    solver: Literal["structured", "lp"] = "structured"
    """`lp` is the paper's linear programme, for small problems."""
    cross_check: bool = False
    """Solve with both, and fail if they disagree."""
    export: Literal["lp", "mps"] | None = None
    """Also write w-ARP's linear programme as a file."""


class Daily(Settings):
    chain: Chain = Chain()
    """The wind states of w-ARP-daily."""
    max_age_years: Positive | None = None
    """PM is forced at this age. By default it is chosen too high to matter."""
    solver: Literal["structured", "lp"] = "structured"
    """`lp` is the linear programme, for very small problems."""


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


class ForecastValue(Settings):
    horizons_days: Annotated[Horizons, Field(min_length=1)] = [0, 3, 7, 14]
    """The horizons of the chart of what a forecast is worth."""
    errors_ms: Annotated[list[NonNegative], Field(min_length=1)] = [0, 0.5, 1.5]
    """Its errors one day ahead."""


class Uncertainty(Settings):
    draws: Annotated[Count, Field(ge=10, le=10_000)] = 30
    """How many lifetimes and resampled sets of wind years are solved."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """Of the draws."""
    sensitivity_percent: Annotated[Number, Field(gt=0, lt=100)] = 20
    """How far the sensitivity chart moves each input, up and down."""
