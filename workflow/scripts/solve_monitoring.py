from dataclasses import asdict

from windmaint.files.results import rows_of
from windmaint.lifetime.estimate import Lifetime
from windmaint.policies.monitoring.costs import CrackCosts, ServiceLife, site_costs
from windmaint.policies.monitoring.crack import Crack
from windmaint.policies.monitoring.monitored import MonitoredCrack
from windmaint.policies.monitoring.search import IntervalRange
from windmaint.policies.monitoring.study import interval_curves, study_monitoring
from windmaint.steps.case import Terms
from windmaint.steps.job import Job, run
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


def crack_costs(job: Job) -> CrackCosts:
    stated = {name: cost for name, cost in job.settings["costs"].items() if cost is not None}
    if not job.inputs("weather"):
        return CrackCosts(**stated)
    weather, curve = job.load("weather", Weather), job.load("curve", CurveReading).curve
    return CrackCosts(**site_costs(weather, curve, job.load("terms", Terms).costs) | stated)


def solve_monitoring(job: Job) -> None:
    given = job.settings
    crack = Crack(
        given["failure_size_cm"],
        given["growth_mean_cm_per_month"],
        given["growth_deviation_cm_per_month"],
        given["growth_exponent"],
    )
    model = MonitoredCrack(crack, given["sensor_noise_cm"], crack_costs(job), given["accounting"])
    cracks = given["cracks_per_year"] or 1 / job.load("lifetime", Lifetime).weibull.mean_years
    life = ServiceLife(given["service_years"], cracks)
    intervals = IntervalRange(
        given["shortest_interval_months"],
        given["longest_interval_months"],
        given["interval_step_months"],
    )
    study = study_monitoring(model, life, intervals, given["simulated_cycles"], given["seed"])
    job.caution(() if job.provenance.examples else study.cautions)
    job.save("study", study)
    job.save("summary", {"rows": study.summary_rows()})
    job.table("policies", map(asdict, study.strategies))
    job.table("intervals", rows_of(**interval_curves(model, intervals)))
    job.table("noise", map(asdict, study.by_noise))


run(solve_monitoring, globals())
