"""From a farm's settings to the case that is simulated."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from windmaint.assets.costs import Costs
from windmaint.families.farm.model import FarmCase, uniform_fleet
from windmaint.families.farm.settings import Farm
from windmaint.families.farm.vessels import FarmVessel
from windmaint.families.farm.weather import HourlyYears
from windmaint.files.errors import InputError, listed
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.curve import PowerCurve

AnyVessel = TypeVar("AnyVessel", bound=FarmVessel)
_USUAL_YEARS = 25
_MOST_JOBS = 1_000_000


def described_farm(
    farm: Farm, lifetimes: Sequence[Weibull], weather: HourlyYears, curve: PowerCurve, costs: Costs
) -> FarmCase:
    """With all turbines running. `lifetimes` are those of the parts."""

    def filled(vessel: AnyVessel) -> AnyVessel:
        rate = vessel.day_rate_keur or [costs.day_rate_keur]
        port = farm.port_km if vessel.port_km is None else vessel.port_km
        return vessel.model_copy(update={"day_rate_keur": rate, "port_km": port})

    if farm.minds_waves and weather.wave_m is None:
        limits = [f"{v.wave_limit_m:g} m ({v.name})" for v in farm.vessels if v.wave_limit_m]
        assumed = (
            f"The site has no waves, so the limit of {listed(limits)} is left out, and work looks "
            "easier than it is."
        )
        weather = replace(weather, assumptions=(*weather.assumptions, assumed))
    # A vessel that is paid anyway can best wait for technicians.
    support = sorted(farm.support_vessels, key=lambda vessel: vessel.hire == "permanent")
    case = FarmCase(
        tuple(farm.parts),
        tuple(lifetimes),
        filled(farm.vessel) if farm.vessel else None,
        uniform_fleet(farm.turbines, len(farm.parts), farm.age_years),
        farm.years_left or _USUAL_YEARS,
        weather,
        curve,
        costs,
        farm.start_date,
        repairs=tuple(farm.repairs),
        services=tuple(farm.services),
        support_vessels=tuple(map(filled, support)),
        technicians=farm.technicians,
        fixed_keur_per_year=farm.fixed_keur_per_year,
        inflation_rate=farm.inflation_rate,
        money_unit=farm.money_unit,
        wombat=farm.dispatch == "wombat",
    )
    if (jobs := case.jobs_per_year * case.years_left) > _MOST_JOBS:
        raise InputError(
            f"This farm would have about {jobs:,.0f} jobs, and at most {_MOST_JOBS:,} can be "
            "planned. Check that scales are in years, and intervals in days."
        )
    return case
