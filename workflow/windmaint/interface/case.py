"""The shared inputs of a policy step, from the files of the steps before it."""

from dataclasses import dataclass

from windmaint.assets.case import Case, WindWear
from windmaint.assets.costs import Costs
from windmaint.files.store import load
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


@dataclass(frozen=True)
class CostParameters:
    """What a scenario says of money, wear and time, with its prices read."""

    costs: Costs
    wear: WindWear
    horizon_years: float | None = None


def load_case(step: Step, uses_lifetime: bool = True) -> Case:
    """For a rule whose input has `unpack(case_files)`.

    A family with lifetimes of its own does not rest on the component's records, nor cite them.
    """
    stated = step.load("terms", CostParameters)
    weather, curve = step.load("weather", Weather), step.load("curve", CurveReading).curve
    lifetime = (
        step.load("lifetime", Lifetime) if uses_lifetime else load(step.input("lifetime"), Lifetime)
    )
    return Case(weather, curve, lifetime.weibull, stated.costs, stated.wear, stated.horizon_years)
