from windmaint.policies.policy import Policies
from windmaint.replay.outcomes import Outcomes
from windmaint.report.section import Section
from windmaint.report.sections.uncertainty import add_uncertainty
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    (policy,) = job.load("policies", Policies).policies
    draws = [draw for batch in job.load_all("draws", Outcomes) for draw in batch.outcomes]
    varied = [pair.outcomes for pair in job.load_all("varied", Outcomes)]
    add_uncertainty(section, policy, draws, varied, job.settings["sensitivity_percent"])


run_section(draw, globals())
