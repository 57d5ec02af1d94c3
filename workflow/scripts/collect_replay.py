from windmaint.files.results import write_csv
from windmaint.files.store import load_traced
from windmaint.replay.result import Contest
from windmaint.steps.job import Job, run
from windmaint.steps.origins import FIRST_COLUMNS, case_columns, origin_columns


def collect_replay(job: Job) -> None:
    rows = []
    for path in job.inputs("replays"):
        contest, provenance = load_traced(path, Contest)
        years = {"fit_years": contest.fit_years, "test_years": contest.test_years}
        shared = years | {"caution": contest.caution} | origin_columns(provenance)
        rows += [case_columns(path) | row | shared for row in contest.rows]
    write_csv(job.output("table"), rows, FIRST_COLUMNS)


run(collect_replay, globals())
