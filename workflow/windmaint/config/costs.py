"""What a config adds to the library's `Costs`: prices from a file."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BeforeValidator

from windmaint.assets.costs import Costs
from windmaint.files.values import NonNegative, Positive, Year, as_list
from windmaint.interface.settings import File, TableSettings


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


@dataclass(frozen=True)
class StatedCosts(Costs):
    price_eur_mwh: Annotated[tuple[NonNegative, ...], BeforeValidator(as_list)] = (60.0,)
    price_file: PriceFile | None = None
    """Take monthly prices from a file instead."""
