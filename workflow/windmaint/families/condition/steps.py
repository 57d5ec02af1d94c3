"""The step that studies condition-based replacement."""

from dataclasses import asdict

from windmaint.families.condition.site import Monitor
from windmaint.families.condition.study import study_condition
from windmaint.families.condition.tables import policy_rows, threshold_rows
from windmaint.interface.case import load_case
from windmaint.interface.step import Step


def solve_condition(step: Step) -> None:
    settings = step.settings
    asked = {
        k: settings.pop(k) for k in ("detection_probabilities", "swings_percent", "cross_check")
    }
    study = study_condition(load_case(step), Monitor(**settings), **asked)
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
