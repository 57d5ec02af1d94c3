"""A site's stored wind: a CSV of days, and a description."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from windmaint.files.errors import InputError, listed
from windmaint.files.results import read_csv, rows_of, write_csv
from windmaint.wind.diagnostics import Diagnostics, diagnose
from windmaint.wind.height import Profile
from windmaint.wind.place import Place
from windmaint.wind.read import WindReading
from windmaint.wind.series import WindSeries
from windmaint.wind.stations import HOW_TO_MEASURE, station_label


@dataclass(frozen=True)
class Site:
    """`origin` says in words where the wind came from. Format 1 did not store `profile`."""

    origin: str
    station: str | None
    height_m: float
    simulated: bool
    diagnostics: Diagnostics
    profile: Profile | None = None
    reanalysis: bool = False


def describe_site(
    reading: WindReading,
    series: WindSeries,
    files: Sequence[Path],
    height_m: float | None,
    simulated: bool,
    shear_exponent: float | None = None,
    roughness_m: float | None = None,
) -> Site:
    height_m = height_m or reading.height_m
    if height_m is None:
        raise InputError(
            "nothing says at what height this wind was measured, and the result depends on it. "
            "Give it in metres with --height (setting: height_m)."
        )
    years = "{} to {}".format(*series.years)
    if simulated:
        origin = f"simulated: a stand-in for KNMI's IJmuiden station, {years}. {HOW_TO_MEASURE}"
    elif reading.from_knmi and (reading.station or "").isdecimal():
        origin = f"measured by KNMI at station {station_label(int(str(reading.station)))}, {years}."
    else:
        origin = f"read from {listed(file.name for file in files)}, {years}, at {height_m:g} m."
    profile = Profile(height_m, shear_exponent, roughness_m)
    return Site(origin, reading.station, height_m, simulated, diagnose(series), profile)


def as_reanalysis(site: Site, place: Place, series: WindSeries) -> Site:
    """The site, said to have a weather model's wind."""
    years = "{} to {}".format(*series.years)
    origin = f"ERA5 reanalysis, not a measurement: at {place} and {site.height_m:g} m, {years}."
    return replace(site, origin=origin, reanalysis=True)


def write_series(path: Path, series: WindSeries) -> None:
    waves = {} if series.wave_m is None else {"wave_m": series.wave_m}
    write_csv(path, rows_of(date=series.dates, speed_ms=series.speed_ms, **waves))


def load_series(path: Path) -> WindSeries:
    rows = read_csv(path)
    columns = [
        np.array([row[name] or "nan" for row in rows], dtype=float) for name in list(rows[0])[1:]
    ]
    return WindSeries(np.array([row["date"] for row in rows], dtype="datetime64[D]"), *columns)
