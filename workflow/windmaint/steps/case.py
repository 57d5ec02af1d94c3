"""The shared inputs of a policy step, from the files of the steps before it."""

from dataclasses import dataclass

from windmaint.lifetime.estimate import Lifetime
from windmaint.policies.case import Case, WindWear
from windmaint.policies.costs import Costs
from windmaint.steps.job import Job
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


@dataclass(frozen=True)
class Terms:
    costs: Costs
    wear: WindWear


def load_case(job: Job) -> Case:
    """For a rule whose input has `unpack(case_files)`."""
    terms = job.load("terms", Terms)
    return Case(
        job.load("weather", Weather),
        job.load("curve", CurveReading).curve,
        job.load("lifetime", Lifetime).weibull,
        terms.costs,
        terms.wear,
    )
