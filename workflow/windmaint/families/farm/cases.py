"""Farms from a table of cases, for `windmaint check`."""

import os
from typing import Any

import numpy as np

from windmaint.assets.costs import Costs, daily_loss_keur
from windmaint.families.farm.describe import described_farm
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.policy import FarmPolicy, batch_rule
from windmaint.families.farm.results import Comparison
from windmaint.families.farm.search import Search
from windmaint.families.farm.settings import Farm
from windmaint.families.farm.simulate import Simulator
from windmaint.families.farm.trials import Trials
from windmaint.families.farm.weather import HOURS_PER_YEAR, HourlyYears
from windmaint.families.farm.weather_file import read_hourly_years
from windmaint.families.farm.words import BEST
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull
from windmaint.published.parameters import Model, Parameters, Quantities
from windmaint.turbine.curve import PowerCurve
from windmaint.turbine.read import read_power_curve

_LIVES = 12_000
_PART_SYMBOLS = {
    **{key: key for key in ("scale_years", "shape", "pm_hours", "cm_hours")},
    **{"pm_keur": "pm_cost", "cm_keur": "cm_cost"},
}


def farm_case(given: Parameters) -> FarmCase:
    """All parts are new. Without `files`, every hour is workable and loses `loss_per_day`."""
    columns = {key: given.numbers(symbol) for key, symbol in _PART_SYMBOLS.items()}
    count = len(columns["shape"])
    if any(len(values) != count for values in columns.values()):
        raise InputError(f"give {count} values, one for each part, in each of its lists.")
    vessel: dict[str, Any] = {
        "day_rate_keur": given.numbers("day_rate").tolist(),
        "mobilisation_keur": given.number("mobilisation"),
        **{key: given.number(key) for key in ("lead_days", "charter_days")},
        "min_window_hours": given.whole("min_window_hours", 1),
    }
    if "files" in given:
        if len(files := given.files("files")) != 2:
            raise InputError("give two files: the hourly weather, and the power table.")
        weather = read_hourly_years(
            files[0], *map(given.optional_whole, ("first_year", "last_year"))
        )
        curve, price = read_power_curve(files[1]).curve, given.number("price")
        vessel["wind_limit_ms"] = given.number("wind_limit")
        vessel["wave_limit_m"] = given.number("wave_limit") if "wave_limit" in given else None
    else:
        weather = HourlyYears(np.array([2001]), np.ones(HOURS_PER_YEAR))
        curve = PowerCurve(np.array([0, 2]), np.array([1000, 1000]))
        price = given.number("loss_per_day") / float(daily_loss_keur(np.array(1000), np.array(1)))
    parts = [
        {"name": f"part {n + 1}"} | {k: v[n] for k, v in columns.items()} for n in range(count)
    ]
    sizes = {"turbines": given.whole("turbines"), "years_left": given.number("years")}
    farm = Farm.checked(sizes | {"parts": parts, "vessel": vessel})
    lifetimes = list(map(Weibull, columns["scale_years"], columns["shape"]))
    return described_farm(farm, lifetimes, weather, curve, Costs(price_eur_mwh=price))


def _played(simulator: Simulator, policy: FarmPolicy) -> Quantities:
    figures = Comparison(simulator, {"": policy}, _LIVES, 1, os.cpu_count() or 1).figures("")
    return figures | {"downtime_percent": 100 * (1 - figures["availability"])}


def _rule(given: Parameters) -> Quantities:
    case = farm_case(given)
    ages = given.numbers("pm_age_years") if "pm_age_years" in given else ()
    return _played(Simulator(case), batch_rule(len(case.parts), given.number("book_at"), ages))


def _best(given: Parameters) -> Quantities:
    simulator = Simulator(farm_case(given))
    trials = Trials(simulator, 0, 1, os.cpu_count() or 1)
    return _played(simulator, Search(trials).policies()[BEST])


MODELS: dict[str, Model] = {"farm-rule": _rule, "farm-best": _best}
