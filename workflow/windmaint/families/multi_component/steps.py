"""The step that plans the next visit."""

from windmaint.families.multi_component.model import Part, System
from windmaint.families.multi_component.seasons import JobDays, add_site_costs
from windmaint.families.multi_component.study import study_turbine
from windmaint.interface.case import CostParameters
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


def stated_system(step: Step) -> System:
    given, fitted = step.settings, iter(step.load_all("lifetimes", Lifetime))
    parts = tuple(
        Part(
            part["name"],
            Weibull(part["scale_years"], part["shape"]) if part["shape"] else next(fitted).weibull,
            part["cm_keur"],
            part["pm_keur"],
            part["ageing_keur_per_month"],
        )
        for part in given["parts"]
    )
    setups = tuple(given["cm_setup_keur"]), tuple(given["pm_setup_keur"])
    first_month = (given["next_calendar_month"] - 1 - given["turbine_age_months"]) % 12 + 1
    return System(parts, *setups, given["life_months"], first_month)


def at_site(step: Step, system: System) -> System:
    weather, terms = step.load("weather", Weather), step.load("terms", CostParameters)
    days = [JobDays(part["pm_days"], part["cm_days"]) for part in step.settings["parts"]]
    curve = step.load("curve", CurveReading).curve
    system, notes = add_site_costs(system, days, weather, curve, terms.costs)
    step.note(notes)
    if terms.costs.discount_rate:
        step.note(["The plan for several parts does not discount: it ignores costs.discount_rate."])
    if set(terms.wear.factors) != {1}:
        step.note(["The plan for several parts takes lifetimes as given: it ignores wind_wear."])
    return system


def plan_parts(step: Step) -> None:
    given, system = step.settings, stated_system(step)
    month = given["turbine_age_months"]
    study = study_turbine(
        at_site(step, system) if given["site_costs"] else system,
        month,
        [month if part["age_months"] is None else part["age_months"] for part in given["parts"]],
        given["simulated_lives"],
        given["seed"],
        given["cross_check"],
    )
    step.save("study", study)
    step.save("summary", {"rows": study.summary_rows()})
    step.table("parts", study.part_rows())
    step.table("months", study.month_rows())
    step.table("spending", study.spending_rows())
