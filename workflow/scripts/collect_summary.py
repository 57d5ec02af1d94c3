from windmaint.files.results import write_csv
from windmaint.steps.job import Job, run
from windmaint.steps.rows import FIRST_COLUMNS, summary_rows


def collect_summary(job: Job) -> None:
    rows = [row for path in job.inputs("policies") for row in summary_rows(path)]
    write_csv(job.output("table"), rows, FIRST_COLUMNS)


run(collect_summary, globals())
