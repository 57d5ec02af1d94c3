"""The stored solutions that `windmaint advise` reads, and whether they are still current."""

from dataclasses import dataclass
from pathlib import Path

from windmaint.families.age.issued import ForecastPolicy
from windmaint.families.age.solution import DailySolution, load_solution
from windmaint.files.errors import InputError, listed
from windmaint.files.provenance import Provenance, outdated, without_subject
from windmaint.files.store import load_traced
from windmaint.lifetime.weibull import NO_AGEING
from windmaint.wind.stations import HOW_TO_MEASURE
from windmaint.wind.weather import Access


@dataclass(frozen=True)
class AdviceEntry:
    """`solution`, `credited` and `issued` are paths below the results folder.

    `cautions` are the config's. Format 1 has no `issued`, the policy for real forecasts.
    """

    site: str
    scenario: str
    solution: str
    credited: str
    horizon_days: int
    cautions: tuple[str, ...] = ()
    issued: str | None = None


@dataclass(frozen=True)
class AdviceIndex:
    """The report's case comes first. `scenario` is the report's, which need not have an entry."""

    entries: tuple[AdviceEntry, ...]
    scenario: str | None = None


@dataclass(frozen=True)
class Stored:
    """A case's policy for real forecasts, or else its solution without and with the timing credit.

    `cautions` are what to say beside its advice.
    """

    entry: AdviceEntry
    policy: ForecastPolicy | tuple[DailySolution, DailySolution]
    hub_factor: float
    access: Access
    cautions: list[str]


def load_stored(results: Path, site: str | None, scenario: str | None, exact: bool) -> Stored:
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
    policy: ForecastPolicy | tuple[DailySolution, DailySolution]
    cautions = list(entry.cautions)
    if entry.issued and not exact:
        policy, provenance = load_traced(results / entry.issued, ForecastPolicy)
        factor, access, lifetime = policy.hub_factor, policy.terms.access, policy.lifetime
    else:
        solution, provenance = load_solution(results / entry.solution)
        policy = solution, load_solution(results / entry.credited)[0]
        factor, access, lifetime = (
            solution.hub_factor,
            solution.states.access,
            solution.model.lifetime,
        )
        if not exact:
            cautions.append(
                "These results are from an earlier release, so the forecast is taken as exact. "
                "Repeat `windmaint run` for advice that allows for its errors."
            )
    cautions += _cautions(provenance | config, results.parent)
    if lifetime.shape <= 1:
        cautions.append(NO_AGEING)
    return Stored(entry, policy, factor, access, cautions)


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
