from windmaint.files.results import write_csv
from windmaint.files.store import load_traced
from windmaint.policies.policy import Policies
from windmaint.steps.job import Job, run
from windmaint.steps.origins import FIRST_COLUMNS, case_columns, origin_columns
from windmaint.wind.periods import PERIOD_NAMES


def collect_summary(job: Job) -> None:
    rows = []
    for path in job.inputs("policies"):
        family, provenance = load_traced(path, Policies)
        for policy in family.policies:
            own = {"policy": policy.name, "cost_keur_per_year": policy.cost_keur_per_year}
            own["period"] = PERIOD_NAMES[policy.periods_per_year]
            rows.append(case_columns(path) | own | policy.details | origin_columns(provenance))
    write_csv(job.output("table"), rows, FIRST_COLUMNS)


run(collect_summary, globals())
