"""`windmaint advise`."""

import datetime
import re
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import asdict, replace

import numpy as np

from windmaint.assets.fleet import FLEET_ROLES, OLDEST_DAYS, days_per_unit, read_fleet
from windmaint.cli.advice_forecast import advice_forecast
from windmaint.cli.advice_text import fleet_text, part_text
from windmaint.cli.common import stated_date, table_options, tell, tell_taken
from windmaint.families.age.advice import Advice, advise
from windmaint.families.age.issued_advice import advise_on_forecast
from windmaint.families.age.stored_advice import Stored, load_stored
from windmaint.files.columns import TableOptions
from windmaint.files.errors import InputError
from windmaint.files.store import json_text
from windmaint.wind.forecast import Forecast


def execute(given: Namespace) -> None:
    date = stated_date(given.date or str(datetime.date.today()), "--date")
    parts = read_fleet(given.fleet, date, _options(given, True)) if given.fleet else None
    fleet = parts.ages_days if parts else None
    ages = list(fleet.values()) if fleet else [_age_days(given, date)]
    stored = load_stored(given.results, given.site, given.scenario, given.exact)
    entry = stored.entry
    forecast = advice_forecast(
        given, date, stored.hub_factor, entry.site, stored.access.wave_limit_m
    )
    accounts = [forecast, parts] if parts else [forecast]
    notes = [text for account in accounts for text in (*account.notes, *account.cautions)]
    advices = _advices(
        stored, ages, date, forecast, stated_date(given.by, "--by") if given.by else None
    )
    notes += stored.cautions
    for account in accounts:
        tell_taken(account)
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


def _advices(
    stored: Stored,
    ages: list[int],
    date: np.datetime64,
    forecast: Forecast,
    by: np.datetime64 | None,
) -> Sequence[Advice]:
    speeds, waves = forecast.speed_ms, forecast.wave_m
    if not isinstance(stored.policy, tuple):
        if forecast.member_speeds_ms is not None:
            speeds = forecast.member_speeds_ms
            waves = waves if forecast.member_waves_m is None else forecast.member_waves_m
        return advise_on_forecast(stored.policy, ages, date, speeds, waves, by)
    if by is not None:
        cure = "Leave out --exact" if stored.entry.issued else "Repeat `windmaint run`"
        raise InputError(f"An exact forecast gives no chance of ending --by a date. {cure}.")
    plain, credited = stored.policy
    return advise(plain, ages, date, speeds, waves, (credited, stored.entry.horizon_days))


def _options(given: Namespace, of_fleet: bool) -> TableOptions:
    """--column serves both files; the role says which."""
    stated = {role: name for role, name in given.column if (role in FLEET_ROLES) == of_fleet}
    return replace(table_options(given), columns=stated)


def _urgency(advice: Advice) -> tuple[float, ...]:
    """Those that lose most by waiting first, then those that are nearest to a start."""
    if advice.decision == "start":
        return 0, -(advice.other_choice_costs_keur or 0), -advice.age_days
    return 1, advice.best_start_costs_keur or 0, -advice.age_days


def _age_days(given: Namespace, date: np.datetime64) -> int:
    if given.installed:
        days = int((date - stated_date(given.installed, "--installed")).astype(np.int64))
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
