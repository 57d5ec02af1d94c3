"""The stored solutions that `windmaint advise` reads, and whether they are still current."""

from dataclasses import dataclass
from pathlib import Path

from windmaint.families.age.solution import DailySolution, load_solution
from windmaint.files.errors import InputError, listed
from windmaint.files.provenance import Provenance, outdated, without_subject
from windmaint.files.store import load_traced
from windmaint.wind.stations import HOW_TO_MEASURE


@dataclass(frozen=True)
class AdviceEntry:
    """`solution` and `credited` are paths below the results folder. `cautions` are the config's."""

    site: str
    scenario: str
    solution: str
    credited: str
    horizon_days: int
    cautions: tuple[str, ...] = ()


@dataclass(frozen=True)
class AdviceIndex:
    """The report's case comes first. `scenario` is the report's, which need not have an entry."""

    entries: tuple[AdviceEntry, ...]
    scenario: str | None = None


@dataclass(frozen=True)
class Stored:
    """A case's solution without and with the timing credit, and what to say beside advice."""

    entry: AdviceEntry
    solution: DailySolution
    credited: DailySolution
    cautions: list[str]


def load_stored(results: Path, site: str | None, scenario: str | None) -> Stored:
    """From a results folder. Without a site or scenario, those of the report."""
    index, config = load_traced(results / "advice.json", AdviceIndex)
    scenario = scenario or index.scenario
    fitting = [
        e for e in index.entries if site in (None, e.site) and scenario in (None, e.scenario)
    ]
    if not fitting:
        held = listed(f"--site {e.site} --scenario {e.scenario}" for e in index.entries)
        asked = ", ".join(
            filter(None, [site and f"site {site}", scenario and f"scenario {scenario}"])
        )
        raise InputError(
            f"{results}: no daily policy is stored for {asked or 'any case'}. Switch on `daily`, "
            "and repeat `windmaint run`" + (f"; or choose from: {held}." if held else ".")
        )
    entry = fitting[0]
    solution, provenance = load_solution(results / entry.solution)
    credited = load_solution(results / entry.credited)[0]
    cautions = [*entry.cautions, *_cautions(provenance | config, results.parent)]
    return Stored(entry, solution, credited, cautions)


def _cautions(provenance: Provenance, run_folder: Path) -> list[str]:
    found = []
    for role in provenance.simulated:
        cure = HOW_TO_MEASURE if role == "wind" else "Put your own in the config."
        found.append(f"This advice rests on simulated {role}. {cure}")
    found += [
        f"The stored solution is older than its inputs: {change}. Repeat `windmaint run`."
        for change in outdated(provenance, run_folder)
    ]
    return [*found, *map(without_subject, provenance.cautions)]
