"""The stored solutions that `windmaint advise` reads, and whether they are still current."""

from dataclasses import dataclass
from pathlib import Path

from windmaint.files.errors import InputError, listed
from windmaint.files.provenance import Provenance, checksum
from windmaint.files.shipped import locate
from windmaint.files.store import load_traced
from windmaint.policies.age.valued import DailySolution, load_solution
from windmaint.wind.stations import HOW_TO_MEASURE


@dataclass(frozen=True)
class AdviceEntry:
    """`solution` and `credited` are paths below the results folder."""

    site: str
    scenario: str
    solution: str
    credited: str
    horizon_days: int


@dataclass(frozen=True)
class AdviceIndex:
    """The report's case comes first."""

    entries: tuple[AdviceEntry, ...]


@dataclass(frozen=True)
class Stored:
    entry: AdviceEntry
    solution: DailySolution
    credited: DailySolution
    cautions: list[str]


def load_stored(results: Path, site: str | None, scenario: str | None) -> Stored:
    index, config = load_traced(results / "advice.json", AdviceIndex)
    fitting = [
        e for e in index.entries if site in (None, e.site) and scenario in (None, e.scenario)
    ]
    if not fitting:
        held = listed(f"--site {e.site} --scenario {e.scenario}" for e in index.entries)
        raise InputError(
            f"{results}: no daily policy is stored for that. "
            + (
                f"Choose from: {held}."
                if held
                else "Switch on `daily`, and repeat `windmaint run`."
            )
        )
    entry = fitting[0]
    solution, provenance = load_solution(results / entry.solution)
    credited = load_solution(results / entry.credited)[0]
    return Stored(entry, solution, credited, _cautions(provenance | config, results.parent))


def _cautions(provenance: Provenance, run_folder: Path) -> list[str]:
    found = []
    for source in provenance.sources:
        path = run_folder / locate(source.file)
        if source.simulated:
            cure = HOW_TO_MEASURE if source.role == "wind" else "Put your own in the config."
            found.append(f"This advice rests on simulated {source.role}. {cure}")
        if not path.is_file() or checksum(path) != source.sha256:
            found.append(
                f"The stored solution is older than its inputs: {source.file} has "
                f"{'changed' if path.is_file() else 'gone'}. Repeat `windmaint run`."
            )
    return found
