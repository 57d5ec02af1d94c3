"""The step that plans inspections."""

from typing import Any

from windmaint.families.inspection.api import plan_inspections
from windmaint.families.inspection.plan import subject_of
from windmaint.interface.basis import DESCRIBED, EXAMPLE, origin_columns
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime
from windmaint.wind.chain import WindChain


def store_plans(step: Step) -> None:
    """Write the plans, their rows of the summary, and the tables of intervals and studies."""
    lifetimes = [lifetime.weibull for lifetime in step.load_all("lifetimes", Lifetime)]
    plans = plan_inspections(
        load_case(step, uses_lifetime=False),
        step.load("chain", WindChain) if step.inputs("chain") else None,
        dict(zip(step.params["components"], lifetimes, strict=True)),
        **step.settings,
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
