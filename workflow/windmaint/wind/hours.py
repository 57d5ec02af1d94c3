"""A site's wind and waves by the hour, and their stored file."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from windmaint.arrays import DAY, HOUR, Dates, Floats
from windmaint.files.atomic import write_text
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.errors import InputError
from windmaint.files.store import reading_stored
from windmaint.wind.means import hourly_means
from windmaint.wind.read import WindReading

FORMAT_VERSION = 1
# The version is a column, so that any program opens the file as plain CSV.
_HEADER = "time_utc,speed_ms,height_m,wave_m,format_version"


@dataclass(frozen=True)
class HourlySeries:
    """Means over consecutive hours that start at `times`, in UTC, and NaN where missing.

    The wind is at `height_m`. `wave_m` is None without waves.
    """

    times: Dates
    speed_ms: Floats
    height_m: float
    wave_m: Floats | None = None


def hourly_series(reading: WindReading, height_m: float, dates: Dates) -> HourlySeries | None:
    """The hours of a reading, within these days. None if its files are daily."""
    if all(file.timeline.daily or file.step == SECONDS_PER_DAY for file in reading.wind):
        return None
    # A day on the files' own clock may start on the day before in UTC, or end on the day after.
    ahead = np.concatenate([file.timeline.offsets for file in reading.wind]) / 3600
    start, end = np.array([dates[0], dates[-1] + DAY], "datetime64[h]")
    hours = np.arange(start - math.ceil(ahead.max()) * HOUR, end - math.floor(ahead.min()) * HOUR)
    speeds, waves = hourly_means(reading.wind, hours), hourly_means(reading.waves, hours)
    measured = np.flatnonzero(~np.isnan(speeds))
    if not len(measured):
        return None
    span = slice(measured[0], measured[-1] + 1)
    wave_m = None if np.isnan(waves[span]).all() else waves[span]
    return HourlySeries(hours[span], speeds[span], height_m, wave_m)


def write_hours(path: Path, hours: HourlySeries | None) -> None:
    """Write CSV, with only the header for None."""
    lines = [_HEADER]
    if hours:
        waves = np.full(len(hours.times), np.nan) if hours.wave_m is None else hours.wave_m
        stamps = hours.times.astype("datetime64[m]").astype(str).tolist()
        rows = zip(stamps, hours.speed_ms.tolist(), waves.tolist(), strict=True)
        lines += [
            f"{time}Z,{speed:.6g},{hours.height_m:g},{wave:.6g},{FORMAT_VERSION}"
            for time, speed, wave in rows
        ]
    write_text(path, "\n".join(lines).replace("nan", "") + "\n")


def load_hours(path: Path | str) -> HourlySeries | None:
    """Read a site's `hours.csv`. None if the site has only daily wind."""
    path = Path(path)
    with reading_stored(path):
        header, *lines = path.read_text(encoding="utf-8").splitlines()
        first = dict(zip(header.split(","), lines[0].split(","), strict=True)) if lines else {}
        if first and (version := int(first["format_version"])) > FORMAT_VERSION:
            raise InputError(
                f"{path}: format {version} is from a newer windmaint. Upgrade to read it."
            )
        if header != _HEADER:
            raise ValueError(header)
        if not lines:
            return None
        stamps, *columns, _ = zip(*(line.split(",") for line in lines), strict=True)
        speeds, heights, waves = (np.array([v or "nan" for v in c], float) for c in columns)
        times = np.array([stamp.removesuffix("Z") for stamp in stamps], "datetime64[h]")
        if (np.diff(times) != np.timedelta64(1, "h")).any():
            raise ValueError("the hours are not consecutive")
    return HourlySeries(times, speeds, float(heights[0]), None if np.isnan(waves).all() else waves)
