from windmaint.files.results import read_csv, write_csv
from windmaint.steps.job import Job, run

COLUMNS = ("case", "source", "model", "parameters", "quantity", "printed", "computed", "verdict")


def collect_reproduction(job: Job) -> None:
    rows = [row for table in job.inputs("tables") for row in read_csv(table)]
    write_csv(job.output("table"), rows, COLUMNS)


run(collect_reproduction, globals())
