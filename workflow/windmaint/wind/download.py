"""Fetching a station's daily file from KNMI."""

import time
from pathlib import Path

import numpy as np
import requests
import tenacity
import urllib3

from windmaint.files.atomic import replacing
from windmaint.files.errors import InputError
from windmaint.wind.offline import is_offline
from windmaint.wind.read import read_wind
from windmaint.wind.series import WindSeries
from windmaint.wind.stations import PLATFORMS, STATIONS, station_label, suggest_station

_MAX_BYTES = 2**26  # the longest series is about 2 MB
_LONGEST_PAUSE_S = 60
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


def download_station(
    station: int, target: Path, base_url: str, timeout_s: float, attempts: int, pause_s: float
) -> bool:
    """Put the station's file at `target`, and say whether that changed the data there.

    A reply replaces `target` only once it has been read as that station's wind.
    """
    if is_offline():
        raise UnavailableError(
            f"Station {station_label(station)} cannot be downloaded with WINDMAINT_OFFLINE=1. "
            f"Unset it, put KNMI's file at {target}, or pass your own with --wind."
        )
    url = f"{base_url.rstrip('/')}/daggegevens/etmgeg_{station}.zip"

    def pause(state: tenacity.RetryCallState) -> float:
        asked = getattr(state.outcome and state.outcome.exception(), "retry_after_s", 0)
        return float(min(max(asked, pause_s * 2 ** (state.attempt_number - 1)), _LONGEST_PAUSE_S))

    retrying = tenacity.Retrying(
        retry=tenacity.retry_if_exception_type(UnavailableError),
        stop=tenacity.stop_after_attempt(attempts),
        wait=pause,
        reraise=True,
    )
    try:
        return retrying(_attempt, station, url, target, timeout_s)
    except UnavailableError as error:
        raise UnavailableError(
            f"{url}: {error} (tried {attempts} times). Try later, or put KNMI's file at {target}."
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
            if _holds(target, fresh):
                raise FileExistsError
    except FileExistsError:
        return False
    return True


def _holds(target: Path, fresh: WindSeries) -> bool:
    try:
        held = read_wind([target]).series
    except InputError:
        return False
    return np.array_equal(held.dates, fresh.dates) and np.array_equal(
        held.speed_ms, fresh.speed_ms, equal_nan=True
    )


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
        asked = reply.headers.get("Retry-After", "")
        raise UnavailableError(f"HTTP {reply.status_code}", int(asked) if asked.isdecimal() else 0)
