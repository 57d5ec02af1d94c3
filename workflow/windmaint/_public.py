"""The public interface. Once released, a name here keeps working."""

from windmaint.assets.case import Case, WindWear
from windmaint.assets.costs import Costs
from windmaint.assets.policy import Policy, load_policies
from windmaint.backtest.compare import replay_policy
from windmaint.families.age.advice import advise
from windmaint.families.age.daily import solve_daily_policy
from windmaint.families.age.issued_advice import advise_on_forecast
from windmaint.families.age.issued_learning import learn_forecast_policy
from windmaint.families.age.periodic import solve_age_policies
from windmaint.families.block.api import solve_block_policies
from windmaint.families.condition.api import study_condition
from windmaint.families.farm.api import optimise_farm, simulate_farm
from windmaint.families.inspection.api import plan_inspections
from windmaint.families.monitoring.api import study_monitoring
from windmaint.families.multi_component.api import plan_next_visit
from windmaint.files.columns import TableOptions
from windmaint.files.errors import InputError
from windmaint.lifetime.fit import fit_lifetime
from windmaint.lifetime.read import read_records
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.curve import PowerCurve
from windmaint.turbine.read import read_power_curve
from windmaint.wind.chain import build_chain
from windmaint.wind.height import hub_factor
from windmaint.wind.hours import HourlySeries, load_hours
from windmaint.wind.read import read_wind
from windmaint.wind.series import WindSeries
from windmaint.wind.simulated import simulated_wind
from windmaint.wind.weather import Access, weather_at_hub

__all__ = [
    "Access",
    "Case",
    "Costs",
    "HourlySeries",
    "InputError",
    "Policy",
    "PowerCurve",
    "TableOptions",
    "Weibull",
    "WindSeries",
    "WindWear",
    "advise",
    "advise_on_forecast",
    "build_chain",
    "fit_lifetime",
    "hub_factor",
    "learn_forecast_policy",
    "load_hours",
    "load_policies",
    "optimise_farm",
    "plan_inspections",
    "plan_next_visit",
    "read_power_curve",
    "read_records",
    "read_wind",
    "replay_policy",
    "simulate_farm",
    "simulated_wind",
    "solve_age_policies",
    "solve_block_policies",
    "solve_daily_policy",
    "study_condition",
    "study_monitoring",
    "weather_at_hub",
]
