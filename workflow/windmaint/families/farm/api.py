"""The Python entry points of a farm."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from windmaint.assets.case import Case
from windmaint.families.farm.describe import described_farm
from windmaint.families.farm.fleet import FleetReading, read_farm_fleet
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.rules import played, stated_rule
from windmaint.families.farm.settings import Farm
from windmaint.families.farm.study import FarmStudy, study_farm
from windmaint.families.farm.weather import years_of_days, years_of_hours
from windmaint.interface.tables import table_options
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.hours import HourlySeries


def optimise_farm(
    case: Case,
    hours: HourlySeries | None = None,
    *,
    lifetimes: Mapping[str, Weibull] | None = None,
    cores: int = 1,
    **settings: Any,
) -> FarmStudy:
    """Find when to book a farm's vessel, what to replace while it is there, and when it leaves.

    CMA-ES minimises the mean cost of simulated lives: mobilisation + hire + parts + lost revenue.
    The policy is then tested on fresh lives, beside the best of three simple rules.

    Args:
        case: The site's daily wind, the power curve, the price, the discount rate and the horizon.
            Its lifetime serves each part that neither states one nor names a `component`.
        hours: The site's hourly wind and waves, at the height of the case's measured wind.
        lifetimes: The lifetime of each `component` that a part names.
        cores: How many to use. The result does not depend on it.
        **settings: The config's keys under `farm`, such as `turbines`, `parts` and `vessel`.

    Returns:
        The study. `sentences` say the policy, and `study["farm-best"]` is its row of `farm.csv`.
    """
    farm = Farm.checked(settings)
    described = farm_case(case, hours, farm, lifetimes or {})[0]
    return study_farm(described, farm.lives, farm.search_effort, farm.seed, cores)


def simulate_farm(
    case: Case,
    hours: HourlySeries | None = None,
    *,
    book_at: int | None = None,
    pm_age_years: Sequence[float] = (),
    lifetimes: Mapping[str, Weibull] | None = None,
    cores: int = 1,
    **settings: Any,
) -> dict[str, Any]:
    """Play a stated rule on simulated lives of a farm, over all years of its weather.

    The vessel is booked when `book_at` jobs wait for it, or else by the rule in its settings. On
    site it does those, and then replaces each part that is older than its `pm_age_years`, if they
    are given. The other arguments are those of `optimise_farm`.

    Returns what `windmaint farm simulate --json` prints.
    """
    farm = Farm.checked(settings)
    described = farm_case(case, hours, farm, lifetimes or {})[0]
    rule = stated_rule(described, book_at, pm_age_years)
    return played(described, rule, farm.lives, farm.seed, cores)


def farm_case(
    case: Case, hours: HourlySeries | None, farm: Farm, lifetimes: Mapping[str, Weibull]
) -> tuple[FarmCase, FleetReading | None]:
    """The farm at the case's site, and what was read from its fleet file."""
    if hours is None:
        weather = years_of_days(case.weather)
    else:
        weather = years_of_hours(hours, case.weather.hub_factor, farm.minds_waves)
    described = described_farm(
        farm.model_copy(update={"years_left": farm.years_left or case.horizon_years}),
        [part.lifetime(case.lifetime, lifetimes) for part in farm.parts],
        weather,
        case.curve,
        case.costs,
    )
    described, reading = replace(described, hub_factor=case.weather.hub_factor), None
    if farm.fleet:
        date, options = np.datetime64(farm.start_date, "D"), table_options(farm.fleet.model_dump())
        names = [part.name for part in farm.parts]
        reading = read_farm_fleet(Path(farm.fleet.file), date, names, farm.turbines, (), options)
        described = replace(described, fleet=reading.state)
    return described, reading
