from windmaint.files.results import write_csv
from windmaint.steps.job import Job, run
from windmaint.steps.rows import FIRST_COLUMNS, replay_rows


def collect_replay(job: Job) -> None:
    rows = [row for path in job.inputs("replays") for row in replay_rows(path)]
    write_csv(job.output("table"), rows, FIRST_COLUMNS)


run(collect_replay, globals())
