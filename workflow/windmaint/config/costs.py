"""Settings of access, costs and wear."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from windmaint.config.base import (
    Count,
    File,
    NonNegative,
    Number,
    Positive,
    Settings,
    TableSettings,
    Year,
    as_list,
)


class Access(Settings):
    wind_limit_ms: Positive = 10
    """No work at or above this daily mean wind at the hub."""
    wave_limit_m: Positive | None = None
    """No work at or above this daily mean wave height. The site's files must have waves."""


class PriceFile(TableSettings):
    file: File
    """Prices at any step; they are averaged by calendar month."""
    unit: Literal["EUR/MWh", "EUR/kWh", "ct/kWh"] | None = None
    """If the column's name does not state it."""
    exchange_rate: Positive | None = None
    """Euros for one unit of the file's currency, if that is another."""
    first_year: Year | None = None
    """Leave out earlier years."""
    last_year: Year | None = None
    """Leave out later years."""


class Costs(Settings):
    day_rate_keur: NonNegative = 14.82
    """Crew and vessel, for a day of work."""
    standby_rate_keur: NonNegative = 0
    """For a blocked day inside a job."""
    pm_days: Annotated[Count, Field(le=365)] = 7
    """Workable days that a preventive replacement takes."""
    cm_days: Annotated[Count, Field(le=365)] = 28
    """Workable days that a replacement after failure takes."""
    pm_fixed_keur: NonNegative = 0
    """Parts and mobilisation for a preventive replacement."""
    cm_fixed_keur: NonNegative = 0
    """Parts and mobilisation after a failure."""
    price_eur_mwh: Annotated[list[NonNegative], BeforeValidator(as_list)] = [60]
    """One price, or one for each month, week or day of the year."""
    price_file: PriceFile | None = None
    """Take monthly prices from a file instead."""
    discount_rate: Annotated[Number, Field(ge=0, lt=1)] = 0
    """Effective, per year: 0.05 is 5%. Optima are then equivalent annual costs."""

    @field_validator("price_eur_mwh")
    @classmethod
    def _whole_year(cls, prices: list[float]) -> list[float]:
        if len(prices) not in (1, 12, 52, 365):
            raise ValueError(f"give 1, 12, 52 or 365 prices, not {len(prices)}.")
        return prices


class WindWear(Settings):
    speeds_ms: list[NonNegative] = [0]
    """Rising hub speeds."""
    factors: list[Positive] = [1]
    """The hazard's factor at each; straight lines between them, level beyond."""

    @model_validator(mode="after")
    def _paired(self) -> Self:
        rising = all(low < high for low, high in pairwise(self.speeds_ms))
        if not (rising and 0 < len(self.speeds_ms) == len(self.factors)):
            raise ValueError("give rising speeds_ms, and one factor for each.")
        return self
