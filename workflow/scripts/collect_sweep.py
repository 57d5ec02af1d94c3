import json

from windmaint.files.results import write_csv
from windmaint.steps.job import Job, run
from windmaint.steps.rows import case_columns, replay_rows, summary_rows


def collect_sweep(job: Job) -> None:
    rows = []
    for path in job.inputs("results"):
        value = job.params["by_scenario"][case_columns(path)["scenario"]]
        asked = {
            "setting": job.params["setting"],
            "value": value if isinstance(value, str) else json.dumps(value),
        }
        found = replay_rows(path) if path.name == "replay.json" else summary_rows(path)
        rows += [asked | row | job.params["base"] for row in found]
    write_csv(job.output("table"), rows, ("setting", "value", "policy", "cost_keur_per_year"))


run(collect_sweep, globals())
