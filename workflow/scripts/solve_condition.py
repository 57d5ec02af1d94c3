from dataclasses import asdict

from windmaint.policies.condition.site import Monitor
from windmaint.policies.condition.study import study_condition
from windmaint.policies.condition.tables import policy_rows, threshold_rows
from windmaint.steps.case import load_case
from windmaint.steps.job import Job, run


def solve_condition(job: Job) -> None:
    settings = job.settings
    asked = {
        k: settings.pop(k) for k in ("detection_probabilities", "swings_percent", "cross_check")
    }
    study = study_condition(load_case(job), Monitor(**settings), **asked)
    job.caution(() if job.provenance.examples else study.notes)
    job.save("study", study)
    job.save("summary", {"rows": policy_rows(study)})
    tables = {
        "policies": policy_rows(study),
        "thresholds": threshold_rows(study),
        "detection": [asdict(value) for value in study.detection],
        "marginal": [asdict(loss) for loss in study.marginal],
    }
    for name, rows in tables.items():
        job.table(name, rows)


run(solve_condition, globals())
