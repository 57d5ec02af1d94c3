"""`windmaint advise`."""

import datetime
import re
from argparse import Namespace
from dataclasses import asdict, replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.fleet import FLEET_ROLES, OLDEST_DAYS, days_per_unit, read_fleet
from windmaint.cli.advice_text import fleet_text, part_text
from windmaint.cli.common import table_options, tell
from windmaint.families.age.advice import MOST_DAYS, Advice, advise
from windmaint.families.age.stored_advice import load_stored
from windmaint.files.columns import TableOptions
from windmaint.files.dates import SECONDS_PER_DAY, stated_seconds
from windmaint.files.errors import InputError
from windmaint.files.store import json_text
from windmaint.lifetime.weibull import NO_AGEING
from windmaint.wind.read import read_wind
from windmaint.wind.units import metres_per_second


def execute(given: Namespace) -> None:
    date = _date(given.date or str(datetime.date.today()), "--date")
    fleet = read_fleet(given.fleet, date, _options(given, True)) if given.fleet else None
    ages = list(fleet.values()) if fleet else [_age_days(given, date)]
    speeds, waves, notes = _forecast(given, date)
    stored = load_stored(given.results, given.site, given.scenario)
    solution, entry = stored.solution, stored.entry
    if given.height == "measured":
        speeds = speeds * solution.hub_factor
    advices = advise(solution, ages, date, speeds, waves, (stored.credited, entry.horizon_days))
    notes += [*stored.cautions, *[NO_AGEING] * (solution.model.lifetime.shape <= 1)]
    tell(notes)
    about = {"date": str(date), "site": entry.site, "scenario": entry.scenario, "notes": notes}
    title = f"Site {entry.site}, scenario {entry.scenario}, {date}."
    if fleet is None:
        text = f"{part_text(advices[0])}\n{title}\n"
        print(json_text(asdict(advices[0]) | about) if given.json else text, end="")
        return
    ranked = sorted(zip(fleet, advices, strict=True), key=lambda pair: _urgency(pair[1]))
    rows = [{"rank": n, "turbine": name, **asdict(a)} for n, (name, a) in enumerate(ranked, 1)]
    print(
        json_text({"turbines": rows} | about) if given.json else f"{title}\n{fleet_text(ranked)}",
        end="",
    )


def _options(given: Namespace, of_fleet: bool) -> TableOptions:
    """--column serves both files; the role says which."""
    stated = {role: name for role, name in given.column if (role in FLEET_ROLES) == of_fleet}
    return replace(table_options(given), columns=stated)


def _urgency(advice: Advice) -> tuple[float, ...]:
    """Those that lose most by waiting first, then those that are nearest to a start."""
    if advice.decision == "start":
        return 0, -(advice.other_choice_costs_keur or 0), -advice.age_days
    return 1, advice.best_start_costs_keur or 0, -advice.age_days


def _date(text: str, flag: str) -> np.datetime64:
    return np.datetime64(stated_seconds(text, flag) // SECONDS_PER_DAY, "D")


def _age_days(given: Namespace, date: np.datetime64) -> int:
    if given.installed:
        days = int((date - _date(given.installed, "--installed")).astype(np.int64))
    else:
        found = re.fullmatch(r"(\d+\.?\d*) *([a-zA-Z]+)", given.age.strip())
        if not found or not (unit := days_per_unit(found[2])):
            raise InputError(
                f"--age {given.age}: give a number and its unit, such as 4.5y or 200d."
            )
        days = round(min(float(found[1]) * unit, OLDEST_DAYS + 1))
    if not 0 <= days <= OLDEST_DAYS:
        raise InputError(
            f"On {date} the part's age is not from 0 to 100 years. Check it and --date."
        )
    return days


def _forecast(given: Namespace, date: np.datetime64) -> tuple[Floats, Floats | None, list[str]]:
    if given.wind:
        waves = np.array(given.waves) if given.waves else None
        return np.array(given.wind) * metres_per_second(given.unit or "m/s"), waves, []
    coverage = given.min_day_coverage or 1.0
    reading = read_wind([given.forecast], None, given.unit, _options(given, False), coverage)
    coming = reading.series.on(date + np.arange(MOST_DAYS))
    days = int(np.append(np.isnan(coming.speed_ms), True).argmax())
    if not days:
        first, last = reading.series.dates[[0, -1]]
        raise InputError(
            f"{given.forecast}: no complete day of wind on {date}; it runs from {first} to {last}. "
            "Give --date, or accept an incomplete day with --min-day-coverage."
        )
    notes = list(reading.notes)
    if not np.isnan(coming.speed_ms[days:]).all():
        notes.append(f"{given.forecast} lacks {date + days}, so only the days before it were used.")
    return coming.speed_ms[:days], None if coming.wave_m is None else coming.wave_m[:days], notes
