from windmaint.files.results import read_csv
from windmaint.report.section import Section
from windmaint.report.sections.block_paper import add_block_paper
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    add_block_paper(section, read_csv(job.input("checked")))


run_section(draw, globals())
