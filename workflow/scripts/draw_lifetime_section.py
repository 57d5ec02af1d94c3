from windmaint.lifetime.estimate import Lifetime
from windmaint.report.section import Section
from windmaint.report.sections.lifetime import add_lifetime
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    lifetime = job.load("lifetime", Lifetime)
    add_lifetime(section, lifetime, "failure records" in job.provenance.simulated)


run_section(draw, globals())
