from windmaint.policies.condition.study import ConditionStudy
from windmaint.report.section import Section
from windmaint.report.sections.condition import add_condition
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    study = job.load("study", ConditionStudy)
    add_condition(section, study, provenance=job.provenance, **job.params["case"])


run_section(draw, globals())
