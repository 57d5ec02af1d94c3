from windmaint.policies.policy import Policies
from windmaint.replay.result import Contest
from windmaint.report.section import Section
from windmaint.report.sections.daily import add_daily
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    (policy,) = job.load("policies", Policies).policies
    replays = job.load_all("replay", Contest)
    replayed = replays[0][policy.name]["cost_keur_per_year"] if replays else None
    add_daily(section, policy, job.settings["discount_rate"], replayed)


run_section(draw, globals())
