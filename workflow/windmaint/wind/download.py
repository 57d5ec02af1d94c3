"""Fetching a station's daily file from KNMI."""

from functools import partial
from pathlib import Path

import numpy as np

from windmaint.arrays import Dates
from windmaint.files.atomic import replacing
from windmaint.files.errors import InputError
from windmaint.wind.fetch import (
    UnavailableError,
    fetch,
    require_online,
    retry_after_s,
    with_retries,
)
from windmaint.wind.read import read_wind
from windmaint.wind.series import WindSeries
from windmaint.wind.stations import PLATFORMS, STATIONS, station_label, suggest_station

_MOST_DAYS_WITHDRAWN = 31  # KNMI revises recent values
_PLATFORM_HINT = (
    " It is a North Sea platform: if KNMI keeps failing, get its file from "
    "www.knmi.nl/nederland-nu/klimatologie/daggegevens_Noordzee and pass it with --wind."
)


class _Unchanged(Exception):
    """Leaves `replacing` with the held file in place."""


def download_station(
    station: int, target: Path, base_url: str, timeout_s: float, attempts: int, pause_s: float
) -> bool:
    """Put the station's file at `target`, and say whether that changed the data there.

    A reply replaces `target` only once it has been read as that station's wind, and never if
    it is shorter than the file held.
    """
    require_online(
        f"Station {station_label(station)}",
        f"put KNMI's file at {target}, or pass your own with --wind.",
    )
    url = f"{base_url.rstrip('/')}/daggegevens/etmgeg_{station}.zip"
    cures = f"or put KNMI's file at {target}." + (_PLATFORM_HINT if station in PLATFORMS else "")
    attempt = partial(_attempt, station, url, target, timeout_s)
    return with_retries(attempt, url, attempts, pause_s, cures)


def _attempt(station: int, url: str, target: Path, timeout_s: float) -> bool:
    content = _fetch(station, url, timeout_s)
    try:
        with replacing(target) as scratch:
            scratch.write_bytes(content)
            try:
                fresh = read_wind([scratch], station).series
            except InputError as error:
                cause = str(error).removeprefix(str(scratch)).lstrip(":, ").split(". ")[0]
                raise UnavailableError(f"the reply is unusable: {cause}") from None
            # The user may have put KNMI's file here unzipped, and a download would hide it.
            held = target if target.exists() else target.with_suffix(".txt")
            if not _improves(fresh, held, station, url):
                raise _Unchanged
    except _Unchanged:
        return False
    return True


def _improves(fresh: WindSeries, path: Path, station: int, url: str) -> bool:
    """Whether the download differs from the file at `path`. One that loses data is refused."""
    try:
        held = read_wind([path], station).series
    except InputError:
        return True
    old, new = (series.dates[~np.isnan(series.speed_ms)] for series in (held, fresh))
    if len(new) < len(old) or len(np.setdiff1d(old, new)) > _MOST_DAYS_WITHDRAWN:
        raise InputError(
            f"{url} has wind on {_extent(new)}, but {path} has it on {_extent(old)}. That file is "
            "kept. Run without --refresh to use it, or move it away to take the download."
        )
    return not (
        np.array_equal(held.dates, fresh.dates)
        and np.array_equal(held.speed_ms, fresh.speed_ms, equal_nan=True)
    )


def _extent(days: Dates) -> str:
    return f"{len(days):,} days ({days[0]} to {days[-1]})" if len(days) else "no day"


def _fetch(station: int, url: str, timeout_s: float) -> bytes:
    reply, content = fetch(url, timeout_s, "knmi")
    if reply.status_code == 404 and station not in STATIONS:
        raise InputError(f"{url}: KNMI has no station {station}. {suggest_station(station)}")
    if reply.status_code != 200:
        raise UnavailableError(f"HTTP {reply.status_code}", retry_after_s(reply))
    return content
