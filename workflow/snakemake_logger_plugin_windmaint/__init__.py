"""`snakemake --logger windmaint`: a progress bar on a terminal, and a few lines in a log.

Snakemake's full output still goes to .snakemake/log. The published logger plugins print for every
job, and cannot put a step's own one-line cause in place of the stack of errors.
"""

import logging
import os
import sys
import time
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

_NOTHING_TO_DO = "Nothing to be done"
# Warnings that a run gives whatever its inputs.
_ROUTINE = ("Workflow defines that rule", "Using workflow specific", "Assuming unrestricted")
_LINES_IN_A_LOG = 5


class LogHandler(LogHandlerBase):
    """Holds messages back until it is clear that jobs will run. A listing shows them all."""

    writes_to_stream = True
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        self._start_time, self._running = time.time(), False
        self._held: list[str] = []
        self._errors: list[str] = []
        self._bar: Any = None
        self._lines_shown = 0
        os.environ["TQDM_DISABLE"] = "1"  # a job's own bar would draw over ours

    def emit(self, record: logging.LogRecord) -> None:
        event, message = getattr(record, "event", None), self.format(record)
        if event == LogEvent.PROGRESS and self._running:
            self._advance(vars(record)["done"], vars(record)["total"])
        elif not message or message == "None" or message.startswith(_ROUTINE):
            return
        elif self.common_settings.dryrun:
            print(message)
        elif record.levelno >= logging.ERROR:
            self._errors.append(message)
        elif record.levelno >= logging.WARNING:
            self._say(message)
        elif event == LogEvent.RUN_INFO and not self._running:
            self._start(vars(record).get("stats", {}).get("total"))
        elif message.startswith(_NOTHING_TO_DO):
            self._running = True
            self._say(f"{_NOTHING_TO_DO}: the results are up to date.")
        elif not self._running:
            self._held.append(message)

    def close(self) -> None:
        from windmaint.steps.logs import causes_since  # Snakemake imports every plugin it finds

        if self._bar is not None:
            self._bar.close()
        held, errors = self._held, self._errors
        self._bar, self._held, self._errors = None, [], []
        if errors and not causes_since(Path("results/logs"), self._start_time):
            print(*errors, sep="\n", file=sys.stderr)
        elif held and not (self._running or errors or sys.exc_info()[0]):
            print(*held, sep="\n", file=sys.stderr)
        super().close()

    def _start(self, total: int | None) -> None:
        self._running = True
        if not sys.stderr.isatty():
            self._say(f"Running {total or 'the'} steps.")
            return
        from tqdm import tqdm

        layout = "{n} of {total} steps |{bar}| {elapsed}"
        self._bar = tqdm(total=total or 1, bar_format=layout, disable=False, dynamic_ncols=True)

    def _advance(self, done: int, total: int) -> None:
        if self._bar is not None:
            self._bar.total, self._bar.n = total, done
            self._bar.refresh()
        elif (share := _LINES_IN_A_LOG * done // total) > self._lines_shown:
            self._lines_shown = share
            self._say(f"{done} of {total} steps done in {time.time() - self._start_time:.0f} s.")

    def _say(self, message: str) -> None:
        if self._bar is None:
            print(message, file=sys.stderr, flush=True)
        else:
            self._bar.write(message, file=sys.stderr)
