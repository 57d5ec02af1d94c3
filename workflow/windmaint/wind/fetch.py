"""Asking a server for data: the offline guard, limits of size and time, and retries."""

import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import TypeVar

import requests
import tenacity
import urllib3

from windmaint.files.errors import InputError
from windmaint.wind.offline import is_offline

T = TypeVar("T")
_MAX_BYTES = 2**26  # the longest series is about 2 MB
_LONGEST_PAUSE_S = 60
_TIMEOUTS_PER_DOWNLOAD = 10


class UnavailableError(InputError):
    """The server gave nothing usable; it may later."""

    def __init__(self, message: str, retry_after_s: float = 0) -> None:
        super().__init__(message)
        self.retry_after_s = retry_after_s


def require_online(subject: str, cures: str) -> None:
    """Refuse to download `subject` offline. `cures` continues "Unset it, ..."."""
    if is_offline():
        raise UnavailableError(
            f"{subject} cannot be downloaded with WINDMAINT_OFFLINE=1. Unset it, {cures}"
        )


def with_retries(
    attempt: Callable[[], T], url: str, attempts: int, pause_s: float, cures: str
) -> T:
    """Repeat `attempt` while it raises `UnavailableError`. `cures` continues "Try later, ..."."""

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
        return retrying(attempt)
    except UnavailableError as error:
        tries = retrying.statistics["attempt_number"]
        when = "later"
        if error.retry_after_s > _LONGEST_PAUSE_S:
            when = f"in {error.retry_after_s / 60:,.0f} min, as the server asks"
        raise UnavailableError(
            f"{url}: {error} (tried {'once' if tries == 1 else f'{tries} times'}). "
            f"Try {when}, {cures}"
        ) from None


def fetch(
    url: str, timeout_s: float, section: str, query: dict[str, str] | None = None
) -> tuple[requests.Response, bytes]:
    """One reply and its body, whatever its status. `section` holds the setting `timeout_s`.

    No error repeats `query`, which may hold a key.
    """
    deadline = time.monotonic() + _TIMEOUTS_PER_DOWNLOAD * timeout_s
    content = bytearray()
    try:
        with requests.get(url, params=query, timeout=timeout_s, stream=True) as reply:
            while chunk := reply.raw.read1(2**16, decode_content=True):
                content += chunk
                if len(content) > _MAX_BYTES:
                    raise UnavailableError("the reply is too large")
                if time.monotonic() > deadline:
                    raise requests.Timeout
    except (requests.Timeout, urllib3.exceptions.ReadTimeoutError):
        raise UnavailableError(f"the server stalled (setting: {section}.timeout_s)") from None
    except urllib3.exceptions.HTTPError:
        raise UnavailableError("the reply was cut off") from None
    except requests.RequestException as error:
        raise UnavailableError(f"no connection ({type(error).__name__})") from None
    return reply, bytes(content)


def retry_after_s(reply: requests.Response) -> float:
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
