from windmaint.policies.policy import Policies
from windmaint.report.section import Section
from windmaint.report.sections.thesis import add_thesis
from windmaint.steps.case import load_case
from windmaint.steps.job import Job
from windmaint.steps.section import run_section
from windmaint.turbine.power import Cosine
from windmaint.wind.site import Site


def draw(job: Job, section: Section) -> None:
    add_thesis(
        section,
        job.load("site", Site),
        load_case(job),
        job.load("policies", Policies),
        {key: stated and Cosine(**stated) for key, stated in job.settings.items()},
        [row for compared in job.load_all("solvers", dict) for row in compared["rows"]],
        job.params["scenario"] == "thesis" and job.params["as_printed"],
    )


run_section(draw, globals())
