from windmaint.lifetime.estimate import Lifetime
from windmaint.policies.policy import Policies
from windmaint.replay.result import Contest
from windmaint.report.section import Section
from windmaint.report.sections.answer import add_answer
from windmaint.steps.job import Job
from windmaint.steps.section import run_section
from windmaint.wind.site import Site


def draw(job: Job, section: Section) -> None:
    site, families = job.load("site", Site), job.load_all("policies", Policies)
    contest = next(iter(job.load_all("replay", Contest)), None)
    cautions = site.diagnostics.warnings() + (
        [contest.caution] if contest and contest.caution else []
    )
    if fit := job.load("lifetime", Lifetime).fit:
        cautions += fit.cautions
    if "failure records" in job.provenance.simulated:
        cautions.append(
            "The lifetime is fitted to simulated failure records, so this is an example."
        )
    policies = {policy.name: policy for family in families for policy in family.policies}
    add_answer(section, site, policies, contest, cautions)


run_section(draw, globals())
