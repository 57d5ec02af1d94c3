from windmaint.files.results import read_csv
from windmaint.report.section import Section
from windmaint.report.sections.comparison import add_comparison, add_sweeps
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    add_comparison(section, read_csv(job.input("summary")), read_csv(job.input("replay")))
    add_sweeps(section, {path.stem: read_csv(path) for path in job.inputs("sweeps")})


run_section(draw, globals())
