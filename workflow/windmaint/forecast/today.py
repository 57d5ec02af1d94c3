"""Fetching today's forecast from Open-Meteo, and adding it to the user's own archive."""

import fcntl
import os
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from windmaint.arrays import DAY, Dates, Floats
from windmaint.files.atomic import replacing
from windmaint.files.errors import InputError
from windmaint.files.faults import describe
from windmaint.forecast.leads import MIN_DAY_COVERAGE
from windmaint.wind.fetch import require_online
from windmaint.wind.forecast import Forecast, forecast_of_members
from windmaint.wind.means import daily_means
from windmaint.wind.open_meteo import HEIGHT_M, WAVES, WIND, Service, ask, has_key
from windmaint.wind.place import TERMS, Place
from windmaint.wind.samples import Samples
from windmaint.wind.series import WindSeries

# Both the wind's and the waves' models reach this far, or end in blanks.
_DAYS = 15
_CURES = "or give the forecast with --wind or --forecast."


def fetch_forecast(
    service: Service, place: Place, date: np.datetime64, with_waves: bool, folder: Path
) -> Forecast:
    """The forecast by UTC day from `date`, which must be today. A copy is kept in `folder`."""
    now = datetime.now(UTC)
    issued, today = f"{now:%Y-%m-%dT%H:%M:%SZ}", np.datetime64(now.date())
    if date not in (today, np.datetime64(now.astimezone().date())):
        raise InputError(
            f"Only today's forecast can be fetched, not that of {date}. Leave out --date, {_CURES}"
        )
    require_online(f"The forecast for {place}", _CURES)
    # In a western evening, today is already yesterday in UTC.
    query = {"forecast_days": str(_DAYS)} | ({"past_days": "1"} if date < today else {})
    wind = ask(service, service.forecast_url, place, WIND, query, _CURES)
    days = np.arange(min(date, today), today + _DAYS * DAY)
    series = WindSeries(days, _by_day(wind.samples, days))
    if np.isnan(series.on(np.array([date])).speed_ms[0]):
        first, last = wind.samples.timeline.utc[[0, -1]].astype("datetime64[D]")
        raise InputError(
            f"{service.forecast_url}: the forecast is stale. It runs from {first} to {last}, and "
            f"does not cover {date}. Check this computer's clock and try later, {_CURES}"
        )
    if with_waves or wind.elevation_m:  # off sea level, the waves tell land from sea
        waves = ask(service, service.marine_url, place, WAVES, query, _CURES)
        series = replace(series, wave_m=_by_day(waves.samples, days) if with_waves else None)
    height_m, coming = wind.samples.height_m or HEIGHT_M, series.on(days[days >= date])
    waves_m = None if coming.wave_m is None else coming.wave_m[None]
    forecast = forecast_of_members("Open-Meteo", date, coming.speed_ms[None], waves_m, height_m)
    notes = [f"The forecast for {place} is from Open-Meteo.com (CC BY 4.0), fetched {issued}."]
    notes += [] if has_key() else [TERMS]
    archive, cautions = folder / f"forecasts-{place.name}-{height_m:g}m.csv", forecast.cautions
    try:
        keep_issue(archive, issued, series.on(days[days >= today]), height_m)
        notes.append(f"A copy is kept in {archive}.")
    except (OSError, InputError) as error:  # the advice is still good
        cause = describe(error) if isinstance(error, OSError) else error
        cautions += (f"No copy of the forecast was kept. {cause}",)
    return replace(forecast, notes=tuple(notes), cautions=cautions)


def keep_issue(archive: Path, issued: str, series: WindSeries, height_m: float) -> None:
    """Add an issue's days below the rows that are held, whole or not at all."""
    header = f"issued,valid,forecast_{height_m:g}m_ms,wave_m".encode()
    waves = np.full(len(series.dates), np.nan) if series.wave_m is None else series.wave_m
    rows = "".join(
        f"{issued},{day},{speed:.2f},{'' if np.isnan(wave) else f'{wave:.2f}'}\n"
        for day, speed, wave in zip(series.dates, series.speed_ms, waves, strict=True)
        if not np.isnan(speed)
    )
    archive.parent.mkdir(parents=True, exist_ok=True)
    folder = os.open(archive.parent, os.O_RDONLY)
    try:
        with suppress(OSError):  # some cluster file systems have no locks
            fcntl.flock(folder, fcntl.LOCK_EX)  # else one of two commands would lose its issue
        held = (archive.read_bytes() if archive.exists() else b"") or header
        if held.splitlines()[0].removeprefix(b"\xef\xbb\xbf") != header:
            raise InputError(f"{archive} does not start with {header.decode()}. Move it away.")
        if f"\n{issued},".encode() not in held:
            with replacing(archive) as scratch:
                scratch.write_bytes(held.removesuffix(b"\n") + b"\n" + rows.encode())
    finally:
        os.close(folder)


def _by_day(samples: Samples, days: Dates) -> Floats:
    times = samples.timeline.utc
    in_utc = replace(samples.timeline, clock=times, offsets=np.zeros(len(times), np.int64))
    own = np.arange(times.min().astype(days.dtype), times.max().astype(days.dtype) + DAY)
    means = daily_means([replace(samples, timeline=in_utc)], own, MIN_DAY_COVERAGE)
    return WindSeries(own, means).on(days).speed_ms
