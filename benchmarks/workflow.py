"""The workflow's time and memory on two cores, on the simulated stand-in.

Also prints each rule's largest job, from which rules/resources.smk takes its figures.
"""

import os
import re
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
import yaml
from timing import show


def run(folder: Path, config: dict[str, Any], *words: str) -> tuple[float, float]:
    """Seconds, and the most megabytes that the run's processes held together."""
    folder.mkdir(exist_ok=True)
    (folder / "config.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
    command = [sys.executable, "-m", "windmaint", "run", "--cores", "2", "--", *words]
    start, peak, environment = time.perf_counter(), 0, os.environ | {"WINDMAINT_OFFLINE": "1"}
    with (folder / "output.txt").open("w") as output:
        process = psutil.Popen(command, cwd=folder, env=environment, stdout=output, stderr=output)
        while process.poll() is None:
            with suppress(psutil.Error):
                held = sum(
                    p.memory_info().rss for p in (process, *process.children(recursive=True))
                )
                peak = max(peak, held)
            time.sleep(0.1)
    if process.returncode:
        sys.exit((folder / "output.txt").read_text())
    return time.perf_counter() - start, peak / 1e6


def study(sites: int) -> dict[str, Any]:
    return {
        "sites": {f"site-{n}": {"station": 225} for n in range(sites)},
        "scenarios": {"thesis": None},
    }


def show_rules(logs: Path) -> None:
    for rule in sorted(logs.iterdir()):
        text = "".join(
            log.read_text() for log in (rule.rglob("*.log") if rule.is_dir() else [rule])
        )
        used = [(float(s), int(mb)) for s, mb in re.findall(r"Used (\S+) s of CPU, (\d+) MB", text)]
        show(rule.stem, len(used), *map(max, zip(*used, strict=True)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        top = Path(scratch)
        os.environ["XDG_CACHE_HOME"] = str(top / "cache")  # so that compiling counts
        show("run", "time (s)", "memory (MB)")
        for label, folder, config, words in (
            ("default, first ever", "default", {}, ()),
            ("default, nothing changed", "default", {}, ()),
            ("thesis", "thesis", {}, ("thesis",)),
            ("comparison of 1 site", "one", study(1), ("comparison",)),
            ("comparison of 10 sites", "ten", study(10), ("comparison",)),
            ("planning 70 sites", "many", study(70), ("comparison", "--dry-run")),
        ):
            seconds, megabytes = run(top / folder, config, *words)
            show(label, seconds, round(megabytes))
        print(
            "That plan's jobs:",
            re.findall(r"total +(\d+)", (top / "many/output.txt").read_text())[-1],
        )
        show("rule", "jobs", "CPU (s)", "memory (MB)")
        show_rules(top / "default/results/logs")
