"""Settings of the age replacement models and their replay."""

from typing import Annotated, Literal

from pydantic import Field

from windmaint.files.values import Count, NonNegative, Number, Positive, Whole
from windmaint.interface.chain import Chain
from windmaint.interface.family import FamilySettings
from windmaint.interface.replay import Horizons
from windmaint.turbine.power import Cosine


class Age(FamilySettings):
    """ARP, p-ARP and w-ARP, with jobs that take no time."""

    optional = False
    ignores = ("horizon_years",)
    costless = ("cross_check", "export")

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


class Daily(FamilySettings):
    """w-ARP-daily, with jobs that take workable days. Forecasts and advice need it."""

    ignores = ("horizon_years",)

    chain: Chain = Chain()
    """The wind states of w-ARP-daily."""
    max_age_years: Positive | None = None
    """PM is forced at this age. By default it is chosen too high to matter."""
    solver: Literal["structured", "lp"] = "structured"
    """`lp` is the linear programme, for very small problems."""


class ForecastValue(FamilySettings):
    """Saving against a forecast's horizon and error, for the report's scenario."""

    needs = ("daily", "replay")
    ignores = ("horizon_years",)
    costless = ("",)

    horizons_days: Annotated[Horizons, Field(min_length=1)] = [0, 3, 7, 14]
    """The horizons of the chart of what a forecast is worth."""
    errors_ms: Annotated[list[NonNegative], Field(min_length=1)] = [0, 0.5, 1.5]
    """Its errors one day ahead."""


class Uncertainty(FamilySettings):
    """How sure w-ARP-daily is, for the report's scenario."""

    needs = ("daily",)
    ignores = ("horizon_years", "costs.discount_rate")
    costless = ("",)

    draws: Annotated[Count, Field(ge=10, le=10_000)] = 30
    """How many lifetimes and resampled sets of wind years are solved."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """Of the draws."""
    sensitivity_percent: Annotated[Number, Field(gt=0, lt=100)] = 20
    """How far the sensitivity chart moves each input, up and down."""


SECTIONS = {"age": Age, "daily": Daily, "forecast_value": ForecastValue, "uncertainty": Uncertainty}
