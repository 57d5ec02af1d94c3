"""A run's last lines: its cautions and its answer, or the causes of its failure."""

import json
import sys
from collections.abc import Collection, Iterable
from pathlib import Path

from windmaint.files.provenance import CAUTION, Provenance, outdated
from windmaint.files.store import build
from windmaint.steps.logs import causes_since, cautions_since
from windmaint.wind.stations import HOW_TO_MEASURE

LOGS = Path("results/logs")
_ANSWER = Path("results/notes/report.txt")
_MOST_CAUTIONS = 20


def show_answer(made: Collection[str], cautions: Iterable[str], start_time: float) -> None:
    """`made` holds the files of every job that the targets need, whether or not it had to run.

    A run that stops short of the report has no answer, and shows `cautions` and its jobs' own.
    """
    if str(_ANSWER) in made:
        lines = _ANSWER.read_text(encoding="utf-8").splitlines()
        found = [line.removeprefix(CAUTION) for line in lines if line.startswith(CAUTION)]
        _show_cautions([*_outdated(), *found])
        print(*(line for line in lines if not line.startswith(CAUTION)), sep="\n")
        return
    found = [*cautions, *cautions_since(LOGS, start_time)]
    if any(Path(file).name.startswith("simulated-") for file in made):
        found.insert(0, f"The wind is SIMULATED: a stand-in for IJmuiden. {HOW_TO_MEASURE}")
    _show_cautions(found)
    for page in sorted(file for file in made if file.endswith(".html")):
        print(f"Open {page}")


def show_causes(start_time: float) -> None:
    """Print the one-line cause of each job that failed in this run."""
    for cause in causes_since(LOGS, start_time):
        print(cause, file=sys.stderr)


def _show_cautions(cautions: Iterable[str]) -> None:
    distinct = list(dict.fromkeys(cautions))
    for caution in distinct[:_MOST_CAUTIONS]:
        print(CAUTION + caution, file=sys.stderr)
    if rest := distinct[_MOST_CAUTIONS:]:
        print(f"{len(rest)} more cautions are in the report and in {LOGS}.", file=sys.stderr)


def _outdated() -> list[str]:
    """Without its records in .snakemake, as in a copied folder, Snakemake goes by dates alone."""
    answer = Path("results/sections/answer.json")
    if not answer.is_file():
        return []
    provenance = build(Provenance, json.loads(answer.read_bytes())["provenance"])
    return [
        f"These results are older than their inputs: {change}. Run again with --forceall."
        for change in outdated(provenance, Path())
    ]
