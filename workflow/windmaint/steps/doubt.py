"""The chosen daily policy, for the steps that test it against other inputs."""

from windmaint.policies.policy import Policies
from windmaint.replay.doubt import Chosen
from windmaint.steps.case import load_case
from windmaint.steps.job import Job
from windmaint.wind.chain import WindChain


def load_chosen(job: Job) -> Chosen:
    (policy,) = job.load("policies", Policies).policies
    max_age_years = job.params["daily"]["max_age_years"]
    return Chosen(load_case(job), job.load("chain", WindChain), policy.critical_age, max_age_years)
