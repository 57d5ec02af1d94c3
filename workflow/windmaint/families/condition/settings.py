"""Settings of replacement on a detected defect."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from windmaint.files.values import Count, Number, Positive, Probability, as_list
from windmaint.interface.family import Describable

Probabilities = Annotated[
    list[Probability], BeforeValidator(as_list), Field(min_length=1, max_length=101)
]
Swings = Annotated[
    list[Annotated[Number, Field(ge=0, le=100)]],
    BeforeValidator(as_list),
    Field(min_length=1, max_length=101),
]


class Condition(Describable):
    """Replacement on a detected defect."""

    own_part = False
    ignores = ("horizon_years", "costs.standby_rate_keur", "access.wave_limit_m")
    method = ("period", "detection_probabilities", "swings_percent", "cross_check")

    detection_probability: Probability = 0.6
    """The chance that a defect is detected when it appears. Otherwise it stays hidden."""
    defect_levels: Annotated[Count, Field(le=20)] = 3
    """How many equal bands of wear the monitor tells apart, from 1 (slight) upwards."""
    warning_years: Annotated[Positive, Field(le=100)] | None = None
    """Mean time from defect to failure. By default a fifth of the mean lifetime, or the
    lifetime's standard deviation if that is less."""
    wear_shape_per_year: Annotated[Number, Field(ge=0.001, le=10_000)] | None = None
    """Instead of `warning_years`: the gamma shape of a year's wear (Sternfeld's b)."""
    wear_scale: Annotated[Number, Field(ge=0.001, le=100)] = 1
    """The gamma scale of wear (Sternfeld's a), where wear 1 is failure. Lower is steadier."""
    lifetime_ends_at: Literal["failure", "defect"] = "failure"
    """What the component's lifetime measures. `failure` fits both stages inside it; `defect`
    adds the warning to it, as Sternfeld (2022) does."""
    period: Literal["month", "week"] | None = None
    """The time step. By default a month, or a week for a mean lifetime under two years."""
    max_age_years: Annotated[Positive, Field(le=100)] | None = None
    """PM is forced at this age, in every policy. By default it never is."""
    forced_level: Count | None = None
    """PM is forced on a detected defect from this level on. By default it never is."""
    detection_probabilities: Probabilities = [0, 0.2, 0.4, 0.6, 0.8, 0.9, 1]
    """The points of the chart of what detection is worth."""
    swings_percent: Swings = [0, 2, 4, 6, 8, 10, 20, 30, 40, 50]
    """Seasonal swings of the costs about their mean, at which marginal cost analysis is tried."""
    cross_check: bool = False
    """Also solve p-CACRP as a linear programme, and fail if the two disagree."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.warning_years and self.wear_shape_per_year:
            raise ValueError("give warning_years or wear_shape_per_year, not both.")
        if (self.forced_level or 1) > self.defect_levels:
            raise ValueError(f"give a forced_level of at most defect_levels, {self.defect_levels}.")
        return self


SECTIONS = {"condition": Condition}
