"""A point at sea, and the terms on which Open-Meteo gives its wind and waves."""

import re
from dataclasses import dataclass
from pathlib import Path

from windmaint.files.errors import InputError

OPEN_METEO_FOLDER = Path("resources/open-meteo")
KEY_VARIABLE = "OPEN_METEO_API_KEY"
ERA5_CREDIT = (
    "ERA5 reanalysis of the Copernicus Climate Change Service, from Open-Meteo.com (CC BY 4.0)"
)
TERMS = (
    "Open-Meteo's free service is for non-commercial use only. "
    f"With a subscription, set {KEY_VARIABLE} in the environment."
)


@dataclass(frozen=True)
class Place:
    """In degrees north and east."""

    latitude: float
    longitude: float

    def __post_init__(self) -> None:
        if not (abs(self.latitude) <= 90 and abs(self.longitude) <= 180):
            raise InputError(
                f"--at {self.latitude:g} {self.longitude:g} is no place. Give the latitude "
                "(-90 to 90) and then the longitude (-180 to 180), in degrees north and east."
            )

    def __str__(self) -> str:
        return re.sub("([NSEW])", r"°\1", self.name).replace("-", " ")

    @property
    def name(self) -> str:
        """For files, such as 54N-6.6E."""
        north, east = round(self.latitude, 3), round(self.longitude, 3)
        return f"{abs(north):g}{'S' if north < 0 else 'N'}-{abs(east):g}{'W' if east < 0 else 'E'}"
