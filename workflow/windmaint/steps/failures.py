"""The causes of a failed run, gathered from the steps' logs."""

from pathlib import Path

FAILURE = "Failed in "


def causes_since(logs: Path, start_time: float) -> list[str]:
    """One line for each distinct cause."""
    by_cause: dict[str, str] = {}
    for log in sorted(logs.rglob("*.log")):
        if log.stat().st_mtime >= start_time - 1:
            last = ["", *log.read_text(encoding="utf-8", errors="replace").splitlines()][-1]
            if last.startswith(FAILURE):
                by_cause.setdefault(last.partition(": ")[2], last)
    return list(by_cause.values())
