from windmaint.policies.policy import Policies
from windmaint.report.section import Section
from windmaint.report.sections.daily import add_daily
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    (policy,) = job.load("policies", Policies).policies
    add_daily(section, policy, job.settings["discount_rate"])


run_section(draw, globals())
