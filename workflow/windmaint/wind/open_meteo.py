"""One request to Open-Meteo, checked and read."""

import json
import os
import re
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import quote, quote_plus

import numpy as np

from windmaint.arrays import DAY
from windmaint.files.errors import InputError
from windmaint.wind.fetch import UnavailableError, fetch, retry_after_s, with_retries
from windmaint.wind.place import KEY_VARIABLE, Place
from windmaint.wind.samples import Samples, WindOptions, read_samples

HEIGHT_M = 100  # the highest that ERA5 has
WIND, WAVES = f"wind_speed_{HEIGHT_M}m", "wave_height"
_FREE_HOST = re.compile(r"^(https://)(?!customer-)(?=[a-z-]+\.open-meteo\.com/)")
# A refusal names the limit that was met, and need not say how long to wait.
_LIMITS_S = {"minutely": 60, "hourly": 3600, "daily": 86_400}
_HIGHEST_SEA_M = 2  # a sandbank that falls dry


@dataclass(frozen=True)
class Service:
    """The config's section `open_meteo`."""

    archive_url: str
    marine_url: str
    forecast_url: str
    timeout_s: float
    attempts: int
    pause_s: float


@dataclass(frozen=True)
class Reply:
    """Hourly wind in m/s or waves in metres, and the height of the ground at the place."""

    samples: Samples
    elevation_m: float


def has_key() -> bool:
    """Whether the environment holds a subscriber's key."""
    return bool(_key())


def ask(
    service: Service, url: str, place: Place, variable: str, query: dict[str, str], cures: str
) -> Reply:
    """The hours of `WIND` or `WAVES` at a place, with retries. A place without waves is refused.

    `query` chooses the days and the model. `cures` continues "Try later, ...".
    """
    query = {
        "latitude": f"{place.latitude:.4f}",
        "longitude": f"{place.longitude:.4f}",
        "hourly": variable,
        "cell_selection": "sea",
        "timezone": "GMT",
        **({"wind_speed_unit": "ms"} if variable == WIND else {}),
        **query,
    }
    if has_key():
        url, query = _FREE_HOST.sub(r"\1customer-", url), query | {"apikey": _key()}
    attempt = partial(_attempt, url, query, place, service.timeout_s)
    return with_retries(attempt, url, service.attempts, service.pause_s, cures)


def _key() -> str:
    return os.environ.get(KEY_VARIABLE, "").strip()


def _without_key(text: str) -> str:
    """A server may repeat the request in its answer."""
    for spelled in filter(None, (_key(), quote(_key()), quote_plus(_key()))):
        text = text.replace(spelled, "***")
    return " ".join(text.split())[:200].removesuffix(".")


def _attempt(url: str, query: dict[str, str], place: Place, timeout_s: float) -> Reply:
    reply, content = fetch(url, timeout_s, "open_meteo", query)
    body, status, of_waves = _parsed(content), reply.status_code, query["hourly"] == WAVES
    reason = _without_key(str(body.get("reason", "")))
    said = f"HTTP {status}" + (f": {reason}" if reason else "")
    if of_waves and "no data is available" in reason.lower():
        raise _on_land(place)
    if status in (401, 403) or (status == 400 and re.search(r"api ?key", reason.lower())):
        raise InputError(
            f"{url}: {said}. Check {KEY_VARIABLE} in the environment, and that your plan "
            "covers this service; past years need Professional."
        )
    if status == 400:
        raise InputError(f"{url}: {said}. Check the place, the years and the settings open_meteo.")
    if status != 200 or body.get("error"):
        limit_s = next((s for word, s in _LIMITS_S.items() if word in reason.lower()), 0)
        asked_s = retry_after_s(reply) if "Retry-After" in reply.headers else limit_s
        raise UnavailableError(said, asked_s)
    if b"Unexpected error while streaming" in content:
        raise UnavailableError("the server failed in the middle of its reply")
    hourly, elevation = body.get("hourly"), body.get("elevation")
    if not isinstance(hourly, dict):
        raise UnavailableError("the reply is no table of hours")
    elevation_m = float(elevation) if isinstance(elevation, int | float) else 0.0
    no_waves = (
        isinstance(waves := hourly.get(WAVES), list) and waves and waves.count(None) == len(waves)
    )
    # Near a coast the service answers with the waves of the nearest sea.
    if of_waves and (no_waves or elevation_m > _HIGHEST_SEA_M):
        raise _on_land(place)
    return Reply(_samples(content, of_waves, query), elevation_m)


def _parsed(content: bytes) -> dict[str, Any]:
    try:
        body = json.loads(content)
    except (ValueError, RecursionError):
        return {}
    return body if isinstance(body, dict) else {}


def _on_land(place: Place) -> InputError:
    return InputError(
        f"{place} is on land, or Open-Meteo has no waves there. Give a point at sea, latitude "
        "first, with --at (settings: latitude, longitude), or use a file of your own."
    )


def _samples(content: bytes, of_waves: bool, query: dict[str, str]) -> Samples:
    """By the reader of users' files, which takes the unit and the offset from the reply."""
    with TemporaryDirectory() as folder:
        (path := Path(folder) / "reply.json").write_bytes(content)
        try:
            samples = read_samples(path, WindOptions(hub_height_m=HEIGHT_M))[of_waves]
        except InputError as error:
            cause = _without_key(str(error).removeprefix(str(path)).lstrip(":, ")).split(". ")[0]
            raise UnavailableError(f"the reply is unusable: {cause}") from None
    if samples is None or np.isnan(samples.values).all():
        raise UnavailableError(f"the reply has no {query['hourly']}")
    if "start_date" in query:
        hours = np.arange(
            query["start_date"], np.datetime64(query["end_date"]) + DAY, dtype="M8[h]"
        )
        # Ice takes the waves away, but the wind has no gaps.
        given = samples.timeline.utc[of_waves | ~np.isnan(samples.values)]
        if np.isin(hours.astype(given.dtype), given).mean() < 0.98:
            raise UnavailableError(
                "the reply does not cover {start_date} to {end_date}".format(**query)
            )
        if not of_waves and samples.height_m != HEIGHT_M:
            raise UnavailableError(f"the reply has no {WIND}")
    return samples
