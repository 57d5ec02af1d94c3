"""The step that studies condition-based replacement."""

from dataclasses import asdict

from windmaint.families.condition.api import study_condition
from windmaint.families.condition.study import policy_rows, threshold_rows
from windmaint.interface.case import load_case
from windmaint.interface.step import Step


def solve_condition(step: Step) -> None:
    """Store a case's study, its rows of the summary and its four tables."""
    study = study_condition(load_case(step), **step.settings)
    step.caution(() if step.provenance.examples else study.notes)
    step.save("study", study)
    step.save("summary", {"rows": policy_rows(study)})
    tables = {
        "policies": policy_rows(study),
        "thresholds": threshold_rows(study),
        "detection": [asdict(value) for value in study.detection],
        "marginal": [asdict(loss) for loss in study.marginal],
    }
    for name, rows in tables.items():
        step.table(name, rows)
