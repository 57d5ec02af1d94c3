"""Settings of a wind chain."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windmaint.files.values import Count, Positive
from windmaint.interface.settings import Settings


class Chain(Settings):
    edges_ms: Annotated[list[Positive], Field(max_length=39)] | None = None
    """Fixed hub speeds between the states; the work limit is always one. By default, quantiles."""
    states: Annotated[Count, Field(ge=2, le=40)] = 10
    """How many quantile states. A wave limit adds one."""
    blocked_states: Count | None = None
    """How many of them lie at or above the work limit. By default a fifth, rounded up."""
    seasonal_quantiles: bool = False
    """Take each period's own quantiles, not the whole year's."""
    smoothing: Literal["auto", "harmonic", "pooled", "none"] = "auto"
    """`none` takes observed frequencies. The others are tuned by held-out likelihood."""

    @model_validator(mode="after")
    def _some_workable(self) -> Self:
        if self.edges_ms is None and (self.blocked_states or 1) >= self.states:
            raise ValueError(f"blocked_states must be below the {self.states} states.")
        return self
