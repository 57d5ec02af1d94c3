"""What a run's steps wrote in their logs: cautions, and the causes of a failure."""

from collections.abc import Iterator
from pathlib import Path

from windmaint.files.provenance import CAUTION

FAILURE = "Failed in "


def causes_since(logs: Path, start_time: float) -> list[str]:
    """One line for each distinct cause."""
    by_cause: dict[str, str] = {}
    for lines in _logs_since(logs, start_time):
        if lines and lines[-1].startswith(FAILURE):
            by_cause.setdefault(lines[-1].partition(": ")[2], lines[-1])
    return list(by_cause.values())


def cautions_since(logs: Path, start_time: float) -> list[str]:
    """The cautions in the logs of this run's jobs."""
    lines = (line for log in _logs_since(logs, start_time) for line in log)
    return [line.removeprefix(CAUTION) for line in lines if line.startswith(CAUTION)]


def _logs_since(logs: Path, start_time: float) -> Iterator[list[str]]:
    for log in sorted(logs.rglob("*.log")):
        if log.stat().st_mtime >= start_time - 1:
            yield log.read_text(encoding="utf-8", errors="replace").splitlines()
