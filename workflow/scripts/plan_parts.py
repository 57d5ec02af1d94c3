from windmaint.lifetime.estimate import Lifetime
from windmaint.lifetime.weibull import Weibull
from windmaint.policies.components.model import Part, System
from windmaint.policies.components.seasons import JobDays, add_site_costs
from windmaint.policies.components.study import study_turbine
from windmaint.steps.case import Terms
from windmaint.steps.job import Job, run
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


def stated_system(job: Job) -> System:
    given, fitted = job.settings, iter(job.load_all("lifetimes", Lifetime))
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


def at_site(job: Job, system: System) -> System:
    weather, terms = job.load("weather", Weather), job.load("terms", Terms)
    days = [JobDays(part["pm_days"], part["cm_days"]) for part in job.settings["parts"]]
    curve = job.load("curve", CurveReading).curve
    system, notes = add_site_costs(system, days, weather, curve, terms.costs)
    job.note(notes)
    if terms.costs.discount_rate:
        job.note(["The plan for several parts does not discount: it ignores costs.discount_rate."])
    if set(terms.wear.factors) != {1}:
        job.note(["The plan for several parts takes lifetimes as given: it ignores wind_wear."])
    return system


def plan_parts(job: Job) -> None:
    given, system = job.settings, stated_system(job)
    month = given["turbine_age_months"]
    study = study_turbine(
        at_site(job, system) if given["site_costs"] else system,
        month,
        [month if part["age_months"] is None else part["age_months"] for part in given["parts"]],
        given["simulated_lives"],
        given["seed"],
        given["cross_check"],
    )
    job.save("study", study)
    job.save("summary", {"rows": study.summary_rows()})
    job.table("parts", study.part_rows())
    job.table("months", study.month_rows())
    job.table("spending", study.spending_rows())


run(plan_parts, globals())
