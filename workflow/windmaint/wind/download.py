"""Fetching a station's daily file from KNMI."""

import time
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from pathlib import Path

import numpy as np
import requests
import tenacity
import urllib3

from windmaint.arrays import Dates
from windmaint.files.atomic import replacing
from windmaint.files.errors import InputError
from windmaint.wind.offline import is_offline
from windmaint.wind.read import read_wind
from windmaint.wind.series import WindSeries
from windmaint.wind.stations import PLATFORMS, STATIONS, station_label, suggest_station

_MAX_BYTES = 2**26  # the longest series is about 2 MB
_LONGEST_PAUSE_S = 60
_MOST_DAYS_WITHDRAWN = 31  # KNMI revises recent values
_TIMEOUTS_PER_DOWNLOAD = 10
_PLATFORM_HINT = (
    " It is a North Sea platform: if KNMI keeps failing, get its file from "
    "www.knmi.nl/nederland-nu/klimatologie/daggegevens_Noordzee and pass it with --wind."
)


class UnavailableError(InputError):
    """KNMI gave no usable file; it may later."""

    def __init__(self, message: str, retry_after_s: float = 0) -> None:
        super().__init__(message)
        self.retry_after_s = retry_after_s


class _Unchanged(Exception):
    """Leaves `replacing` with the held file in place."""


def download_station(
    station: int, target: Path, base_url: str, timeout_s: float, attempts: int, pause_s: float
) -> bool:
    """Put the station's file at `target`, and say whether that changed the data there.

    A reply replaces `target` only once it has been read as that station's wind, and never if
    it is shorter than the file held.
    """
    if is_offline():
        raise UnavailableError(
            f"Station {station_label(station)} cannot be downloaded with WINDMAINT_OFFLINE=1. "
            f"Unset it, put KNMI's file at {target}, or pass your own with --wind."
        )
    url = f"{base_url.rstrip('/')}/daggegevens/etmgeg_{station}.zip"

    def asked_s(state: tenacity.RetryCallState) -> float:
        return getattr(state.outcome and state.outcome.exception(), "retry_after_s", 0)

    def pause(state: tenacity.RetryCallState) -> float:
        return max(asked_s(state), min(pause_s * 2 ** (state.attempt_number - 1), _LONGEST_PAUSE_S))

    retrying = tenacity.Retrying(
        retry=tenacity.retry_if_exception_type(UnavailableError),
        # Asking sooner than the server allows would be rude, and waiting that long a hang.
        stop=lambda state: state.attempt_number >= attempts or asked_s(state) > _LONGEST_PAUSE_S,
        wait=pause,
        reraise=True,
    )
    try:
        return retrying(_attempt, station, url, target, timeout_s)
    except UnavailableError as error:
        tries = retrying.statistics["attempt_number"]
        when = "later"
        if error.retry_after_s > _LONGEST_PAUSE_S:
            when = f"in {error.retry_after_s / 60:,.0f} min, as the server asks"
        raise UnavailableError(
            f"{url}: {error} (tried {'once' if tries == 1 else f'{tries} times'}). "
            f"Try {when}, or put KNMI's file at {target}."
            + (_PLATFORM_HINT if station in PLATFORMS else "")
        ) from None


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
    deadline = time.monotonic() + _TIMEOUTS_PER_DOWNLOAD * timeout_s
    content = bytearray()
    try:
        with requests.get(url, timeout=timeout_s, stream=True) as reply:
            _check_status(station, url, reply)
            while chunk := reply.raw.read1(2**16, decode_content=True):
                content += chunk
                if len(content) > _MAX_BYTES:
                    raise UnavailableError("the reply is too large for a station's file")
                if time.monotonic() > deadline:
                    raise requests.Timeout
    except (requests.Timeout, urllib3.exceptions.ReadTimeoutError):
        raise UnavailableError("the server stalled (setting: knmi.timeout_s)") from None
    except urllib3.exceptions.HTTPError:
        raise UnavailableError("the reply was cut off") from None
    except requests.RequestException as error:
        raise UnavailableError(f"no connection ({type(error).__name__})") from None
    return bytes(content)


def _check_status(station: int, url: str, reply: requests.Response) -> None:
    if reply.status_code == 404 and station not in STATIONS:
        raise InputError(f"{url}: KNMI has no station {station}. {suggest_station(station)}")
    if reply.status_code != 200:
        raise UnavailableError(f"HTTP {reply.status_code}", _retry_after_s(reply))


def _retry_after_s(reply: requests.Response) -> float:
    """The header holds seconds or a date. A date counts from the server's clock, not ours."""
    asked = reply.headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        return float(asked)
    now = _moment(reply.headers.get("Date", "")) or datetime.now(UTC)
    return max(((_moment(asked) or now) - now).total_seconds(), 0)


def _moment(http_date: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        moment = parsedate_to_datetime(http_date)
        return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
    return None
