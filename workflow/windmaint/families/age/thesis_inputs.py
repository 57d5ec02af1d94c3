"""The inputs of Verdegaal (2023) as library objects. A test holds the `thesis` scenario to them."""

from functools import cache

from windmaint.assets.case import Case
from windmaint.assets.environment import wind_environment
from windmaint.families.age.periodic import periodic_model
from windmaint.files.shipped import THESIS_CURVE
from windmaint.lifetime.weibull import Weibull
from windmaint.solver.optimum import optimise
from windmaint.turbine.curve import PowerCurve
from windmaint.turbine.formula import scaled, with_formula
from windmaint.turbine.read import read_power_curve
from windmaint.wind.chain import WindChain, estimate_chain
from windmaint.wind.series import WindSeries
from windmaint.wind.states import fixed_states
from windmaint.wind.weather import Access, weather_at_hub

GEARBOX = Weibull(scale_years=1, shape=2)
MAX_AGE_WEEKS = 53
_HUB_FACTOR = 1.181


@cache
def thesis_curve() -> PowerCurve:
    """Vestas's 8 MW table, scaled to 9.5 MW and fitted as in Verdegaal (2023)."""
    table = read_power_curve(THESIS_CURVE).curve
    larger = scaled(table, 1.16667, -1.16668, 1.19216, -37.279)
    return with_formula(PowerCurve(larger.speeds_ms, larger.powers_kw, 25), 3.5, 10.5, 12.83, 9500)


def thesis_case(series: WindSeries, lifetime: Weibull = GEARBOX) -> Case:
    """The thesis's turbine, work limit and costs on wind measured at 10 m."""
    return Case(weather_at_hub(series, _HUB_FACTOR, Access()), thesis_curve(), lifetime)


def thesis_chain(case: Case) -> WindChain:
    """The thesis's weekly chain: three states, split at 5 and 10 m/s, unsmoothed."""
    return estimate_chain(case.weather, fixed_states([5, 10], case.weather.access, 52), "none")


def thesis_wind_cost(series: WindSeries, power_basis: str, wait_days: float) -> float:
    """The yearly cost of the thesis's w-ARP on this wind."""
    case = thesis_case(series.filled("overall-mean"))
    environment = wind_environment(case, thesis_chain(case), power_basis)
    return optimise(
        periodic_model(case, environment, wait_days), MAX_AGE_WEEKS
    ).solution.cost_per_year
