from windmaint.files.results import read_csv
from windmaint.report.section import Section
from windmaint.report.sections.comparison import add_comparisons, add_sweeps
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    summary, replays = (read_csv(job.input(name)) for name in ("summary", "replay"))
    add_comparisons(section, summary, replays, job.params["own_cases"])
    add_sweeps(section, {path.stem: read_csv(path) for path in job.inputs("sweeps")})


run_section(draw, globals())
