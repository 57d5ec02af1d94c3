"""The step that plans inspections."""

from typing import Any

from windmaint.families.inspection.plan import plan_inspections, subject_of
from windmaint.families.inspection.systems import Request
from windmaint.files.store import build
from windmaint.interface.basis import DESCRIBED, EXAMPLE, origin_columns
from windmaint.interface.case import CostParameters
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


def store_plans(step: Step) -> None:
    lifetimes = [lifetime.weibull for lifetime in step.load_all("lifetimes", Lifetime)]
    plans = plan_inspections(
        build(Request, step.settings),
        step.load("weather", Weather),
        step.load("curve", CurveReading).curve,
        step.load("terms", CostParameters).costs,
        dict(zip(step.params["components"], lifetimes, strict=True)),
    )
    examples = step.provenance.examples
    step.caution(plans.only(examples, keep=False).notes)
    step.save("plans", plans)

    def marked(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [
            row | {"parameters": EXAMPLE if subject_of(row["system"]) in examples else DESCRIBED}
            for row in rows
        ]

    step.save("summary", {"rows": marked(plans.summary_rows())})
    for name, rows in (("intervals", plans.interval_rows()), ("studies", plans.study_rows())):
        rows = [row | origin_columns(step.provenance) for row in rows]
        step.table(name, marked(rows), ["system"])
