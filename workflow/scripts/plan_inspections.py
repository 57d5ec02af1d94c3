from windmaint.files.results import write_csv
from windmaint.files.store import build
from windmaint.lifetime.estimate import Lifetime
from windmaint.policies.inspection.plan import plan_inspections
from windmaint.policies.inspection.systems import Request
from windmaint.steps.case import Terms
from windmaint.steps.job import Job, run
from windmaint.steps.rows import origin_columns
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


def plan(job: Job) -> None:
    lifetimes = [lifetime.weibull for lifetime in job.load_all("lifetimes", Lifetime)]
    plans = plan_inspections(
        build(Request, job.settings),
        job.load("weather", Weather),
        job.load("curve", CurveReading).curve,
        job.load("terms", Terms).costs,
        dict(zip(job.params["components"], lifetimes, strict=True)),
    )
    job.note(plans.notes)
    job.save("plans", plans)
    for name, rows in (("intervals", plans.interval_rows()), ("studies", plans.study_rows())):
        marked = [row | origin_columns(job.provenance) for row in rows]
        write_csv(job.output(name), marked, ["system"])


run(plan, globals())
