from windmaint.policies.inspection.plan import InspectionPlans
from windmaint.report.section import Section
from windmaint.report.sections.inspection import add_inspection
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    plans = job.load("plans", InspectionPlans)
    add_inspection(section, plans, job.provenance)


run_section(draw, globals())
