"""The thesis's settings on measured wind."""

from functools import cache
from pathlib import Path

import numpy as np

from windmaint.assets.case import Case
from windmaint.backtest.foresight import foresight
from windmaint.backtest.propagate import replay
from windmaint.families.age.thesis_inputs import thesis_case, thesis_wind_cost
from windmaint.published.parameters import Model, Parameters, Quantities
from windmaint.published.symbols import lifetime
from windmaint.wind.diagnostics import diagnose
from windmaint.wind.read import read_wind
from windmaint.wind.series import WindSeries

_LAPS = 3


@cache
def _read(files: tuple[Path, ...]) -> WindSeries:
    return read_wind(files).series


def _series(given: Parameters) -> WindSeries:
    years = given.optional_whole("first_year"), given.optional_whole("last_year")
    return _read(given.files("files")).between(*years)


def _site(given: Parameters) -> Quantities:
    series = _series(given)
    found = diagnose(series)
    return {
        "days": found.days,
        "missing_days": found.missing_days,
        "mean_speed": found.mean_speed_ms,
        "max_speed": found.max_speed_ms,
        "mean_power": lambda: float(thesis_case(series.filled("overall-mean")).power_kw.mean()),
    }


def _site_policy(given: Parameters) -> Quantities:
    basis, wait_days = given.text("power", "range"), given.number("wait_days", 7)
    return {"cost": thesis_wind_cost(_series(given), basis, wait_days)}


def _replayed_case(given: Parameters) -> Case:
    return thesis_case(_series(given).filled("month-mean"), lifetime(given))


def _replay(given: Parameters) -> Quantities:
    case, age = _replayed_case(given), given.optional_whole("age")
    critical = np.full(len(case.weather.dates), np.inf if age is None else age)
    return {"cost": replay(case, critical, given.optional_whole("M"), _LAPS).cost_keur_per_year}


def _foresight(given: Parameters) -> Quantities:
    case = _replayed_case(given)
    lap_cost = foresight(case, given.optional_whole("M"), _LAPS)[1]
    return {"cost": lap_cost / case.weather.years}


MODELS: dict[str, Model] = {
    "site": _site,
    "site-w-ARP": _site_policy,
    "replay": _replay,
    "foresight": _foresight,
}
