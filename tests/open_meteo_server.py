"""A loopback server that answers as Open-Meteo's source says it does, with simulated weather."""

import json
import threading
from contextlib import contextmanager
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import numpy as np


def weather(query, **facts):
    """The reply to a query. Wind is in km/h whatever was asked: 5 m/s on even days, else 8."""
    first = np.datetime64(query.get("start_date", datetime.now(UTC).date()))
    first -= int(query.get("past_days", 0))
    last = np.datetime64(query.get("end_date", first + 14))
    hours, name = np.arange(first, last + 1, dtype="datetime64[h]"), query["hourly"]
    speeds = 5 + 3 * (hours.astype("datetime64[D]").astype(int) % 2)
    unit, values = ("m", speeds / 4) if name == "wave_height" else ("km/h", speeds * 3.6)
    return {
        "utc_offset_seconds": 0,
        "elevation": 0.0,
        "hourly_units": {"time": "iso8601", name: unit},
        "hourly": {"time": [f"{hour}:00" for hour in hours], name: values.tolist()},
    } | facts


def refusal(status, reason):
    return status, {"error": True, "reason": reason}


@contextmanager
def serving(answer=weather):
    """`answer(query)` gives a body, or a status and a body. Yields the settings and the queries."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(query := dict(parse_qsl(urlsplit(self.path).query)))
            reply = answer(query)
            status, body = reply if isinstance(reply, tuple) else (200, reply)
            body = body if isinstance(body, bytes) else json.dumps(body).encode()
            self.send_response_only(status)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        base = f"http://127.0.0.1:{server.server_port}"
        urls = {f"{name}_url": f"{base}/{name}" for name in ("archive", "marine", "forecast")}
        try:
            yield urls | {"timeout_s": 5, "attempts": 2, "pause_s": 0}, asked
        finally:
            server.shutdown()
