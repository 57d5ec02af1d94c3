"""The config's farm, from the files that the workflow makes."""

import sys
import time
from argparse import Namespace
from dataclasses import dataclass, field
from pathlib import Path

from windmaint.cli.run import run_workflow
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.study import FarmStudy
from windmaint.files.errors import InputError, listed
from windmaint.files.provenance import outdated, without_subject
from windmaint.files.store import load, load_traced
from windmaint.steps.ending import LOGS
from windmaint.steps.logs import cautions_since

_NO_FARM = "Describe one under `farm`, with its `parts`; docs/farm.md shows how."


@dataclass(frozen=True)
class StoredFarm:
    """`told` are the cautions that the workflow has just printed."""

    names: dict[str, str]
    folder: Path
    case: FarmCase
    cautions: list[str]
    told: set[str] = field(default_factory=set)

    def study(self) -> FarmStudy:
        if not (path := self.folder / "farm-policy.json").is_file():
            raise InputError(f"{path}: no such file. Make it with `windmaint farm optimise`.")
        return load(path, FarmStudy)


def stored_farm(given: Namespace) -> StoredFarm | int:
    """The farm that the flags ask for, made first if need be; or else the workflow's status."""
    started = time.time()
    if given.action != "advise":
        policy = given.action == "optimise" or given.optimised
        if status := run_workflow(given, ["farms", *(["farm"] if policy else [])], sys.__stderr__):
            return status
    stored = _stored(getattr(given, "results", Path("results")), given.site, given.scenario)
    stored.told.update(without_subject(caution) for caution in cautions_since(LOGS, started))
    return stored


def _stored(results: Path, site: str | None, scenario: str | None) -> StoredFarm:
    if not (results / "farms.json").is_file():
        raise InputError(
            f"{results}: holds no farm. {_NO_FARM} Then run `windmaint farm optimise`."
        )
    index, config = load_traced(results / "farms.json", dict)
    farms = index["farms"]
    fitting = [f for f in farms if site in (None, f["site"]) and scenario in (None, f["scenario"])]
    if not fitting:
        held = listed(f"--site {f['site']} --scenario {f['scenario']}" for f in farms)
        raise InputError(f"No such farm. Choose from: {held}." if farms else f"No farm. {_NO_FARM}")
    folder = results / "cases" / fitting[0]["site"] / fitting[0]["scenario"]
    case, provenance = load_traced(folder / "farm-case.json", FarmCase)
    cautions = (
        [f"This is the shipped example, not your farm. {_NO_FARM}"] if provenance.examples else []
    )
    cautions += [f"This rests on simulated {role}." for role in provenance.simulated]
    cautions += [
        f"The stored farm is older than its inputs: {change}. Repeat `windmaint farm optimise`."
        for change in outdated(provenance | config, results.parent)
    ]
    cautions += [*map(without_subject, provenance.cautions), *case.weather.assumptions]
    return StoredFarm(fitting[0], folder, case, list(dict.fromkeys(cautions)))
