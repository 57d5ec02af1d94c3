from windmaint.policies.policy import Policies
from windmaint.replay.result import Contest
from windmaint.report.section import Section
from windmaint.report.sections.block import Replayed, add_block
from windmaint.steps.job import Job
from windmaint.steps.section import run_section
from windmaint.wind.chain import WindChain


def draw(job: Job, section: Section) -> None:
    solved, chain = job.load("policies", Policies), job.load("chain", WindChain)
    replayed = None
    if job.inputs("replay"):
        replayed = Replayed(job.load("replay", Contest), job.load("replayed", Policies))
    simulated = job.provenance.simulated
    case = "site {site}, scenario {scenario}".format(**job.params["names"])
    add_block(section, solved, chain, case, simulated, job.params["discount_rate"], replayed)


run_section(draw, globals())
