"""The workflow's time and memory on two cores, on simulated inputs.

    python benchmarks/workflow.py [CHECKOUT]

With the checkout of another version, the same studies run there too, and the ratios are printed.
Without one, it also prints each rule's largest job, which rules/functions/resources.smk takes over.
"""

import os
import re
import resource
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import psutil
import yaml
from timing import show

HERE = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)


class Used(NamedTuple):
    """`megabytes` is the most that the run's processes held together."""

    seconds: float
    cpu_seconds: float
    megabytes: int


def run(
    checkout: Path, folder: Path, config: dict[str, Any], *words: str, **variables: str
) -> Used:
    folder.mkdir(exist_ok=True)
    (folder / "config.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
    command = [sys.executable, "-m", "windmaint", "run", "--cores", "2", "--", *words]
    variables |= {"WINDMAINT_OFFLINE": "1", "PYTHONPATH": str(checkout / "workflow")}
    start, cpu, peak = time.perf_counter(), _children_cpu(), 0
    with (folder / "output.txt").open("w") as output:
        process = psutil.Popen(
            command, cwd=folder, env=os.environ | variables, stdout=output, stderr=output
        )
        status = None
        while status is None:
            with suppress(psutil.Error):  # forks share their pages, so each counts its share
                family = (process, *process.children(recursive=True))
                peak = max(peak, sum(member.memory_full_info().pss for member in family))
            with suppress(psutil.TimeoutExpired):  # measuring more often would slow the run
                status = process.wait(2)
    if status:
        sys.exit((folder / "output.txt").read_text())
    return Used(time.perf_counter() - start, _children_cpu() - cpu, round(peak / 1e6))


def _children_cpu() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def tutorial(folder: Path, scale_years: float) -> dict[str, Any]:
    """Write the tutorial's files, and return its config with a stated lifetime."""
    blocks: dict[str, str] = {}
    for language, text in BLOCK.findall((HERE / "docs" / "tutorial.md").read_text()):
        blocks.setdefault(language, text)
    folder.mkdir(exist_ok=True)
    psutil.Popen([sys.executable, "-c", blocks["python"]], cwd=folder).wait()
    (folder / "power.csv").write_text(blocks["csv"])
    config: dict[str, Any] = yaml.safe_load(blocks["yaml"])
    return config | {"components": {"my-gearbox": {"scale_years": scale_years, "shape": 2.5}}}


def same_work(checkout: Path) -> dict[str, Any]:
    """The default run without the farm example, which the first release does not have."""
    return {"default": {"farm": None}} if (checkout / "rules" / "farm.smk").exists() else {}


def race(top: Path, other: Path) -> None:
    checkouts = {"other": other, "ours": HERE}
    for name, checkout in checkouts.items():  # so that neither has to compile
        run(checkout, top / f"warm-{name}", tutorial(top / f"warm-{name}", 1))
    show("run", "other (s)", "ours (s)", "ratio", "CPU ratio", "other (MB)", "ours (MB)")
    for label, scale in (("tutorial, scale 18", 18), ("tutorial, scale 80", 80), ("default", 0)):
        used = []
        for name, checkout in checkouts.items():
            folder = top / f"{name}-{scale}"
            used.append(
                run(checkout, folder, tutorial(folder, scale) if scale else same_work(checkout))
            )
        theirs, ours = used
        ratios = theirs.seconds / ours.seconds, theirs.cpu_seconds / ours.cpu_seconds
        show(label, theirs.seconds, ours.seconds, *ratios, theirs.megabytes, ours.megabytes)


def study(sites: int) -> dict[str, Any]:
    return {
        "sites": {f"site-{n}": {"station": 225} for n in range(sites)},
        "scenarios": {"thesis": None},
    }


def survey(top: Path) -> None:
    os.environ["XDG_CACHE_HOME"] = str(top / "cache")  # so that compiling counts
    show("run", "time (s)", "CPU (s)", "memory (MB)")
    for label, folder, config, words in (
        ("default, first ever", "default", {}, ()),
        ("default, nothing changed", "default", {}, ()),
        ("thesis", "thesis", {}, ("thesis",)),
        ("comparison of 10 sites", "ten", study(10), ("comparison",)),
        ("planning 70 sites", "many", study(70), ("comparison", "--dry-run")),
    ):
        show(label, *run(HERE, top / folder, config, *words))
    show("default, without forks", *run(HERE, top / "apart", {}, WINDMAINT_FORK="0"))
    show("rule", "jobs", "CPU (s)", "memory (MB)")
    for rule in sorted((top / "apart/results/logs").iterdir()):
        logs = rule.rglob("*.log") if rule.is_dir() else [rule]
        text = "".join(log.read_text() for log in logs)
        used = [(float(s), int(mb)) for s, mb in re.findall(r"Used (\S+) s of CPU, (\d+) MB", text)]
        show(rule.stem, len(used), *map(max, zip(*used, strict=True)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1:]:
            race(Path(scratch), Path(sys.argv[1]).resolve())
        else:
            survey(Path(scratch))
