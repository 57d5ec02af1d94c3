"""Sources whose files state no unit, recognised by their columns."""

import re
from dataclasses import dataclass
from datetime import UTC, tzinfo

from windmaint.files.columns import Table
from windmaint.files.names import plain_name
from windmaint.files.units import TENTHS


@dataclass(frozen=True)
class KnownSource:
    """`speed` is a pattern for its wind column's plain name, `other` for any further column's."""

    name: str
    speed: str
    other: str
    unit: str
    zone: tzinfo | None = None
    height_m: float | None = None


KNMI = KnownSource("KNMI", r"(fg|fh)(_.*)?", ".*", TENTHS, UTC, 10.0)
_SOURCES = (
    KNMI,
    KnownSource("DWD", r"f|fm|ff(_10)?", "mess_datum", "m/s", UTC),
    KnownSource("Meteostat", "wspd", "wpgt|tavg|prcp|tsun|dwpt|rhum|coco|wspd_source", "km/h"),
    KnownSource("NDBC", "wspd(_m_s)?", "wvht|gst|atmp|wtmp", "m/s", UTC),
    KnownSource("NASA POWER", r"ws\d+m", "mo|doy", "m/s"),
    KnownSource("ERA5", r"(u|si)(10|100|200)", "valid_time|v(10|100|200)", "m/s", UTC),
    KnownSource("Engie", "ws_avg", "ba_avg|wind_turbine_name", "m/s"),
    KnownSource("EDP", "amb_windspeed_avg", "grd_prod_pwr_avg", "m/s"),
    KnownSource("the Iowa Environmental Mesonet", "sknt", ".*", "knots"),
    KnownSource("the Iowa Environmental Mesonet", "sped", "valid", "mph"),
)


def known_source(table: Table, role: str) -> KnownSource | None:
    """The source whose layout this is, judged by the wind's column in `role`."""
    name, others = plain_name(table.header(role)), [*map(plain_name, table.headers)]
    for source in _SOURCES:
        if re.fullmatch(source.speed, name) and any(re.fullmatch(source.other, n) for n in others):
            return source
    return None
