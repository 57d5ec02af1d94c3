"""A loopback server that behaves as KNMI's service has been seen to."""

import io
import threading
import time
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from support import simulated_wind

ONLINE = {"WINDMAINT_OFFLINE": "0", "NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}


def station_zip(station=225, years=2, preamble="Simulated for a test", without=()):
    """`without` numbers the days to leave out."""
    lines = [f"{preamble}\n\n# STN,YYYYMMDD,   FG\n"]
    if years:
        series = simulated_wind(12)
        for day in sorted(set(range(years * 366)) - set(without)):
            date, speed = series.dates[day], series.speed_ms[day]
            lines.append(f"  {station},{str(date).replace('-', '')},{round(speed * 10):5}\n")
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"etmgeg_{station}.txt", "".join(lines))
    return packed.getvalue()


@contextmanager
def serving(*replies):
    """Each is a body, a status, (status, headers), "stall", "cut" or "redirect"; the last repeats.

    Yields the base address and the list of paths asked for.
    """
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            reply = replies[min(len(asked), len(replies) - 1)]
            asked.append(self.path)
            reply, headers = reply if isinstance(reply, tuple) else (reply, {})
            if reply == "stall":
                time.sleep(1)
                return
            body = station_zip() if reply == "cut" else reply if isinstance(reply, bytes) else b""
            self.send_response_only(
                302 if reply == "redirect" else reply if isinstance(reply, int) else 200
            )
            for name, value in headers.items():
                self.send_header(name, value)
            self.send_header("Location", "/moved.zip")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body[:200] if reply == "cut" else body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", asked
        finally:
            server.shutdown()
