"""The age models of a job's settings, for the steps that take them apart."""

from dataclasses import replace
from typing import Any

from windmaint.assets.environment import calendar_environment, wind_environment
from windmaint.families.age.periodic import periodic_model
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.solver.model import AgeModel
from windmaint.solver.optimum import optimise
from windmaint.turbine.power import Cosine
from windmaint.wind.chain import WindChain


def age_settings(stated: dict[str, Any]) -> dict[str, Any]:
    """A step's settings as the keywords of `solve_age_policies`."""
    cosines = ("mean_cosine", "calmest_cosine")
    return stated | {key: Cosine(**stated[key]) for key in cosines if stated[key]}


def age_models(step: Step) -> dict[str, AgeModel]:
    """p-ARP and w-ARP, at the maximum age that was stated or is chosen."""
    case, chain = load_case(step), step.load("chain", WindChain)
    settings = age_settings(step.settings)
    environments = {
        "p-ARP": calendar_environment(case, chain.states.periods_per_year, settings["mean_cosine"]),
        "w-ARP": wind_environment(case, chain, settings["power_basis"]),
    }
    models = {}
    for name, environment in environments.items():
        model = periodic_model(case, environment, settings["wait_days"])
        model = model.over_years(settings["cycle_years"])
        max_age = settings["max_age_periods"] or optimise(model).model.max_age
        models[name] = replace(model, max_age=max_age)
    return models
