"""The Python entry points of a farm."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from windmaint.assets.case import Case
from windmaint.families.farm.fleet import FleetReading, read_farm_fleet
from windmaint.families.farm.model import FarmCase, uniform_fleet
from windmaint.families.farm.policy import FarmPolicy, batch_rule
from windmaint.families.farm.results import Comparison
from windmaint.families.farm.settings import MOST_LIVES, Farm
from windmaint.families.farm.simulate import Simulator
from windmaint.families.farm.study import FarmStudy, study_farm
from windmaint.families.farm.weather import HourlyYears, years_of_days, years_of_hours
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between, require_positive
from windmaint.interface.tables import table_options
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.hours import HourlySeries

_USUAL_YEARS = 25
_MOST_FAILURES = 200_000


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
    book_at: int = 1,
    pm_age_years: Sequence[float] = (),
    lifetimes: Mapping[str, Weibull] | None = None,
    cores: int = 1,
    **settings: Any,
) -> dict[str, Any]:
    """Play a stated rule on simulated lives of a farm, over all years of its weather.

    The vessel is booked when `book_at` turbines are down. On site it repairs them, and then
    replaces each part that is older than its `pm_age_years`, if those are given. The other
    arguments are those of `optimise_farm`. Returns the columns of `farm.csv`, without savings.
    """
    farm = Farm.checked(settings)
    described = farm_case(case, hours, farm, lifetimes or {})[0]
    rule = stated_rule(described, book_at, pm_age_years)
    return played(described, rule, farm.lives, farm.seed, cores)


def stated_rule(case: FarmCase, book_at: int, pm_age_years: Sequence[float]) -> FarmPolicy:
    """A user's rule, checked against the farm."""
    require_between("The turbines down to book at", book_at, low=1, high=case.turbines)
    if len(pm_age_years) not in (0, len(case.parts)):
        names = ", ".join(part.name for part in case.parts)
        raise InputError(f"Give one replacement age for each part, in this order: {names}.")
    require_positive("A replacement age", np.minimum(pm_age_years, 1e6))
    return batch_rule(len(case.parts), book_at, pm_age_years)


def played(case: FarmCase, policy: FarmPolicy, lives: int, seed: int, cores: int) -> dict[str, Any]:
    """One policy's figures over all years of the weather."""
    require_between("The number of lives", lives, low=1, high=MOST_LIVES)
    return Comparison(Simulator(case), {"": policy}, lives, 2 * seed + 1, cores).figures("")


def farm_case(
    case: Case, hours: HourlySeries | None, farm: Farm, lifetimes: Mapping[str, Weibull]
) -> tuple[FarmCase, FleetReading | None]:
    """The farm at the case's site, and what was read from its fleet file."""
    assert farm.vessel is not None
    vessel = farm.vessel.model_copy(
        update={"day_rate_keur": farm.vessel.day_rate_keur or [case.costs.day_rate_keur]}
    )
    weather = _weather(case, hours, vessel.wave_limit_m)
    fleet, reading = uniform_fleet(farm.turbines, len(farm.parts), farm.age_years), None
    if farm.fleet:
        date, options = np.datetime64(farm.start_date, "D"), table_options(farm.fleet.model_dump())
        names = [part.name for part in farm.parts]
        reading = read_farm_fleet(Path(farm.fleet.file), date, names, farm.turbines, (), options)
        fleet = reading.state
    described = FarmCase(
        tuple(farm.parts),
        tuple(part.lifetime(case.lifetime, lifetimes) for part in farm.parts),
        vessel,
        fleet,
        farm.years_left or case.horizon_years or _USUAL_YEARS,
        weather,
        case.curve,
        case.costs,
        farm.start_date,
        case.weather.hub_factor,
    )
    if (failures := described.failures_per_year * described.years_left) > _MOST_FAILURES:
        raise InputError(
            f"This farm would have about {failures:,.0f} failures, and at most {_MOST_FAILURES:,} "
            "can be planned. Check that the parts' scales are in years."
        )
    return described, reading


def _weather(case: Case, hours: HourlySeries | None, wave_limit_m: float | None) -> HourlyYears:
    if hours is None:
        weather = years_of_days(case.weather)
    else:
        weather = years_of_hours(hours, case.weather.hub_factor, wave_limit_m is not None)
    if wave_limit_m is None or weather.wave_m is not None:
        return weather
    assumed = (
        f"The site has no waves, so the vessel's limit of {wave_limit_m:g} m is left out, and work "
        "looks easier than it is."
    )
    return replace(weather, assumptions=(*weather.assumptions, assumed))
