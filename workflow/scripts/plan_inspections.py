from typing import Any

from windmaint.files.store import build
from windmaint.lifetime.estimate import Lifetime
from windmaint.policies.inspection.plan import plan_inspections, subject_of
from windmaint.policies.inspection.systems import Request
from windmaint.steps.basis import DESCRIBED, EXAMPLE, origin_columns
from windmaint.steps.case import Terms
from windmaint.steps.job import Job, run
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
    examples = job.provenance.examples
    job.caution(plans.only(examples, keep=False).notes)
    job.save("plans", plans)

    def marked(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [
            row | {"parameters": EXAMPLE if subject_of(row["system"]) in examples else DESCRIBED}
            for row in rows
        ]

    job.save("summary", {"rows": marked(plans.summary_rows())})
    for name, rows in (("intervals", plans.interval_rows()), ("studies", plans.study_rows())):
        rows = [row | origin_columns(job.provenance) for row in rows]
        job.table(name, marked(rows), ["system"])


run(plan, globals())
