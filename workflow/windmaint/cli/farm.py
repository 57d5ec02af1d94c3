"""`windmaint farm`: the workflow makes the farm's files, and these commands answer from them."""

import datetime
import os
import sys
import time
from argparse import Namespace
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from windmaint.cli.advice_forecast import advice_forecast
from windmaint.cli.common import stated_date, table_options, tell, tell_taken
from windmaint.cli.farm_text import advice_text, figures_text, study_text
from windmaint.cli.run import run_workflow
from windmaint.families.farm.advice import case_on, farm_advice
from windmaint.families.farm.api import played, stated_rule
from windmaint.families.farm.fleet import FARM_ROLES, read_farm_fleet
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.simulate import Forecast
from windmaint.families.farm.study import FarmStudy
from windmaint.families.farm.words import BEST
from windmaint.files.errors import InputError, listed
from windmaint.files.provenance import outdated, without_subject
from windmaint.files.store import json_text, load, load_traced
from windmaint.steps.ending import LOGS
from windmaint.steps.logs import cautions_since

_NO_FARM = "Describe one under `farm`, with its `parts`; docs/farm.md shows how."


@dataclass(frozen=True)
class _Stored:
    names: dict[str, str]
    folder: Path
    case: FarmCase
    cautions: list[str]

    def study(self) -> FarmStudy:
        if not (path := self.folder / "farm-policy.json").is_file():
            raise InputError(f"{path}: no such file. Make it with `windmaint farm optimise`.")
        return load(path, FarmStudy)


def execute(given: Namespace) -> int:
    """Run `simulate`, `optimise` or `advise`."""
    started = time.time()
    if given.action != "advise":
        policy = given.action == "optimise" or given.optimised
        if status := run_workflow(given, ["farms", *(["farm"] if policy else [])], sys.__stderr__):
            return status
    stored = _stored(getattr(given, "results", Path("results")), given.site, given.scenario)
    answer, text = {"simulate": _simulate, "optimise": _optimise, "advise": _advise}[given.action](
        given, stored
    )
    told = {without_subject(caution) for caution in cautions_since(LOGS, started)}
    tell((caution for caution in stored.cautions if caution not in told), "Caution")
    if given.json:
        print(json_text(answer | stored.names | {"notes": stored.cautions}), end="")
    else:
        print(f"{text}\nSite {stored.names['site']}, scenario {stored.names['scenario']}.")
    return 0


def _stored(results: Path, site: str | None, scenario: str | None) -> _Stored:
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
    return _Stored(fitting[0], folder, case, list(dict.fromkeys(cautions)))


def _cores(given: Namespace) -> int:
    stated = str(getattr(given, "cores", None))
    return max(int(stated), 1) if stated.isdecimal() else os.cpu_count() or 1


def _simulate(given: Namespace, stored: _Stored) -> tuple[dict[str, Any], str]:
    if given.optimised and (given.book_at or given.pm_age_years):
        raise InputError("--optimised plays the stored policy. Leave out the flags of a rule.")
    if given.optimised:
        policy = stored.study().policies[BEST]
    else:
        book_at = 1 if given.book_at is None else given.book_at
        policy = stated_rule(stored.case, book_at, given.pm_age_years)
    figures = played(stored.case, policy, given.lives, given.seed, _cores(given))
    figures |= {
        "availability_percent": 100 * figures["availability"],
        "simulated_lives": given.lives,
    }
    return figures, figures_text(figures)


def _optimise(given: Namespace, stored: _Stored) -> tuple[dict[str, Any], str]:
    study = stored.study()
    answer = {"sentences": study.sentences, "policy": study.policies[BEST], "rows": study.rows}
    return answer, study_text(study)


def _advise(given: Namespace, stored: _Stored) -> tuple[dict[str, Any], str]:
    case, policy = stored.case, stored.study().policies[BEST]
    date = stated_date(given.date or str(datetime.date.today()), "--date")
    arrival = _day(stated_date(given.arrival, "--arrival")) if given.arrival else None
    parts = [part.name for part in case.parts]
    own = {r: name for r, name in given.column if r.partition(" ")[0] in FARM_ROLES}
    options = replace(table_options(given), columns=own)
    fleet = read_farm_fleet(given.fleet, date, parts, case.turbines, case.fleet.names, options)
    tell_taken(fleet)
    stored.cautions.extend([*fleet.notes, *fleet.cautions])
    if not case.start_date:
        stored.cautions.append(
            f"The farm has no start_date, so its {case.years_left:g} years are counted from {date}."
        )
    given.column = [(role, name) for role, name in given.column if role not in own]
    forecast = _forecast(given, date, stored)
    today = case_on(case, _day(date), fleet.state)
    advice = farm_advice(today, policy, arrival, forecast, _cores(given))
    return asdict(advice) | {"date": str(date)}, advice_text(advice, case.vessel.name)


def _forecast(given: Namespace, date: np.datetime64, stored: _Stored) -> Forecast | None:
    """By the hour, with each hour at its day's mean."""
    if not (given.wind or given.forecast or given.at):
        return None
    case = stored.case
    limit = None if case.weather.wave_m is None else case.vessel.wave_limit_m
    days = advice_forecast(given, date, case.hub_factor, stored.names["site"], limit)
    tell_taken(days)
    if limit and (days.wave_m is None or len(days.wave_m) != len(days.speed_ms)):
        raise InputError(
            "The vessel has a wave limit, so each day of wind needs a wave height in metres. "
            "Give --waves, or a wave column in the forecast file."
        )
    if not ((days.speed_ms >= 0).all() and (days.wave_m is None or (days.wave_m >= 0).all())):
        raise InputError("The forecast has a negative or missing value. Correct it.")
    stored.cautions.extend(
        [
            *days.notes,
            *days.cautions,
            "The forecast's daily means are taken as exact, all day long.",
        ]
    )
    waves = np.repeat(days.wave_m, 24) if limit and days.wave_m is not None else None
    return np.repeat(days.speed_ms, 24), waves


def _day(date: np.datetime64) -> datetime.date:
    return datetime.date.fromisoformat(str(date))
