"""Settings of the services that wind is downloaded from."""

from typing import Annotated

from pydantic import AfterValidator, Field

from windmaint.files.values import Count, NonNegative, Positive
from windmaint.interface.settings import Settings
from windmaint.wind.place import KEY_VARIABLE


def _plain_address(url: str) -> str:
    if not url.startswith(("http://", "https://")) or "?" in url:
        raise ValueError(
            "give an address that starts with https:// and has no '?'. A key belongs in "
            f"{KEY_VARIABLE} in the environment, since settings are saved with the results."
        )
    return url


Address = Annotated[str, AfterValidator(_plain_address)]


class Knmi(Settings):
    base_url: str = "https://cdn.knmi.nl/knmi/map/page/klimatologie/gegevens/"
    """The address above `daggegevens/etmgeg_N.zip`."""
    timeout_s: Positive = 20
    """How long the server may stay silent."""
    attempts: Annotated[Count, Field(le=20)] = 3
    """Tries before a download fails."""
    pause_s: NonNegative = 1
    """The pause after the first try; it doubles each time."""
    stand_in: bool = True
    """Simulate station 225 when it cannot be downloaded. With `false` that is an error."""


class OpenMeteo(Settings):
    archive_url: Address = "https://archive-api.open-meteo.com/v1/archive"
    """Of ERA5's wind. With a key, `customer-` is put before each of Open-Meteo's own hosts."""
    marine_url: Address = "https://marine-api.open-meteo.com/v1/marine"
    """Of the waves, past and coming."""
    forecast_url: Address = "https://api.open-meteo.com/v1/forecast"
    """Of the coming wind."""
    timeout_s: Positive = 60
    """How long the server may stay silent."""
    attempts: Annotated[Count, Field(le=20)] = 3
    """Tries before a request fails."""
    pause_s: NonNegative = 1
    """The pause after the first try; it doubles each time."""
