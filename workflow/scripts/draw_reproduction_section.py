from windmaint.files.results import read_csv
from windmaint.report.section import Section
from windmaint.report.sections.reproduction import add_reproduction
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    add_reproduction(section, read_csv(job.input("table")))


run_section(draw, globals())
