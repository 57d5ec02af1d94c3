"""The timed wind values of one file, KNMI's or anyone's."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from windmaint.arrays import Dates, Floats
from windmaint.files.columns import Table, TableOptions
from windmaint.files.dates import SECONDS_PER_DAY, parse_clock
from windmaint.files.errors import InputError, listed
from windmaint.files.table import DATE_NAMES, plain_name, read_table
from windmaint.wind.stations import station_number
from windmaint.wind.units import (
    KNMI_SPEED,
    SPEED_NAMES,
    TENTHS,
    read_speeds,
    speed_unit,
    stated_height,
)

_ROLES = {
    "date": DATE_NAMES,
    "speed": (rf"{KNMI_SPEED}(_(in_)?(0_1_)?m_?s)?", *SPEED_NAMES),
    "hour": (r"hh?|hour|uur", r"(time|tijd)(_utc)?"),
    "station": (r"stn|station_?(code|id|number|nummer)", r"station", r"location|locatie|site"),
    "wave": (r"((sig|significant|significante)_)?(wave(_?height)?|golfhoogte|hs|hm0|swh)(_m)?",),
}
_OFFSET = re.compile(r":[^-+]*[-+]")
_KNMI_HEIGHT_M = 10.0
_HIGHEST_WAVE_M = 30.0


@dataclass(frozen=True)
class Samples:
    """`times` are when each averaging interval starts."""

    table: Table
    times: Dates
    speed_ms: Floats
    wave_m: Floats | None
    station: str | None
    in_tenths: bool
    from_knmi: bool
    height_m: float | None
    notes: tuple[str, ...]

    @property
    def is_daily(self) -> bool:
        seconds = self.times.astype(np.int64) % SECONDS_PER_DAY
        return bool((seconds == seconds[0]).all()) and "hour" not in self.table


def read_samples(
    path: Path, station: int | str | None, unit: str | None, options: TableOptions | None
) -> Samples:
    table = read_table(path, _ROLES, options)
    if "speed" not in table and "fhvec" in map(plain_name, table.headers):
        raise InputError(
            f"{path}: no FG column (daily mean wind speed). FHVEC is a vector mean, lower than "
            "FG and no substitute. Download the file again with FG."
        )
    table.require("speed", "the wind speed (FG or FH in KNMI's files)")
    table.require("date", "the date")
    table, found_station = _one_station(table, station)
    times = _times(table)
    speeds = read_speeds(table, unit, long_run=bool(np.ptp(times) > np.timedelta64(90, "D")))
    from_knmi = re.match(rf"{KNMI_SPEED}(_|$)", plain_name(table.header("speed"))) is not None
    known_unit = speed_unit(table, unit)
    notes = []
    if known_unit is None:
        notes.append(
            f"{path.name}: column {table.header('speed')!r} states no unit and was read as m/s. "
            "If it is not, use --unit (setting: unit)."
        )
    waves = table.numbers("wave", small=True) if "wave" in table else None
    if waves is not None:
        impossible = (waves < 0) | (waves > _HIGHEST_WAVE_M)
        table.refuse(
            impossible, "wave", "is no wave height in metres. Correct it or leave it blank."
        )
    height = _KNMI_HEIGHT_M if from_knmi else stated_height(table)
    tenths = known_unit == TENTHS
    return Samples(
        table, times, speeds, waves, found_station, tenths, from_knmi, height, tuple(notes)
    )


def _one_station(table: Table, station: int | str | None) -> tuple[Table, str | None]:
    if "station" not in table:
        return table, None
    names = table.convert("station", lambda text: re.sub(r"^0*(\d+)(\.0*)?$", r"\1", text), "")
    table.refuse((names == "") & (names != "").any(), "station", "is blank. Fill in the station.")
    present = np.unique(names).tolist()
    if station is None and len(present) > 1:
        raise InputError(
            f"{table.path}: holds {len(present)} stations: {listed(present)}. "
            "Choose one with --station (setting: station)."
        )
    chosen = present[0] if station is None else str(station)
    if chosen not in present and all(name.isdecimal() for name in present):
        chosen = str(station_number(chosen))
    if chosen not in present:
        raise InputError(
            f"{table.path}: has no station {chosen}, only {listed(present)}. "
            "Choose one of those with --station (setting: station)."
        )
    return (table.select(names == chosen) if len(present) > 1 else table), chosen or None


def _times(table: Table) -> Dates:
    local = table.times("date", utc=False)
    table.refuse(np.isnat(local), "date", "is no date. Fill it in, or remove the row.")
    days = local.astype("datetime64[D]")
    if np.ptp(local - days) > np.timedelta64(0):
        return table.times("date") if _states_offsets(table) else local
    if "hour" not in table:
        return days.astype("datetime64[s]")  # a daily value keeps its date in any time zone
    problem = "is not an hour. Use 1 to 24, 0 to 23, or a time such as 13:00."
    seconds = table.convert("hour", _hour_seconds, problem)
    # KNMI names an hour for its end, so hour 24 belongs to the date on its row.
    if seconds.max() == SECONDS_PER_DAY:
        table.refuse(seconds == 0, "hour", "stands beside hour 24. Use 1 to 24, or 0 to 23.")
        seconds = seconds - seconds.min()
    return days + seconds.astype("timedelta64[s]")


def _states_offsets(table: Table) -> bool:
    return any(map(_OFFSET.search, table.columns["date"].texts))


def _hour_seconds(text: str) -> int:
    if ":" in text:
        return parse_clock(text)
    hour = float(text.replace(",", "."))
    if not (hour.is_integer() and 0 <= hour <= 24):
        raise ValueError(text)
    return int(hour) * 3600
