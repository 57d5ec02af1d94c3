"""A WOMBAT library's farm, ready to simulate."""

from windmaint.assets.costs import Costs
from windmaint.families.farm.describe import described_farm
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.weather import years_of_hours
from windmaint.families.farm.wombat.library import WombatFarm
from windmaint.lifetime.weibull import Weibull


def library_case(library: WombatFarm) -> FarmCase:
    lifetimes = [Weibull(part.scale_years or 1, part.shape or 1) for part in library.farm.parts]
    weather = years_of_hours(library.hours, 1, library.farm.minds_waves)
    costs = Costs(price_eur_mwh=library.price)
    return described_farm(library.farm, lifetimes, weather, library.curve, costs)
