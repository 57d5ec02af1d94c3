"""`windmaint farm advise`."""

import datetime
from argparse import Namespace
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from windmaint.cli.advice_forecast import advice_forecast
from windmaint.cli.common import stated_date, table_options, tell_taken
from windmaint.cli.farm_stored import StoredFarm
from windmaint.cli.farm_text import advice_text
from windmaint.families.farm.advice import case_on, farm_advice
from windmaint.families.farm.fleet import FARM_ROLES, read_farm_fleet
from windmaint.families.farm.timeline import Forecast
from windmaint.families.farm.words import BEST
from windmaint.files.errors import InputError


def advise(given: Namespace, stored: StoredFarm, cores: int) -> tuple[dict[str, Any], str]:
    case, policy = stored.case, stored.study().policies[BEST]
    if not (case.vessel and case.parts):
        raise InputError("Advice is on the vessel that replaces `parts`, and this farm has none.")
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
    advice = farm_advice(today, policy, arrival, forecast, cores)
    return asdict(advice) | {"date": str(date)}, advice_text(
        advice, case.vessel.name, case.money_unit
    )


def _forecast(given: Namespace, date: np.datetime64, stored: StoredFarm) -> Forecast | None:
    """By the hour, with each hour at its day's mean."""
    if not (given.wind or given.forecast or given.at):
        return None
    case = stored.case
    assert case.vessel is not None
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
