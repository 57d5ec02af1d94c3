from windmaint.policies.components.study import Study
from windmaint.report.section import Section
from windmaint.report.sections.multi_component import Basis, add_multi_component
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    study = job.load("study", Study)
    basis = Basis(
        **job.params["case"],
        site_costs=job.settings["site_costs"],
        example=bool(job.provenance.examples),
        lifetime_sources=job.params["sources"],
        simulated=sorted(job.provenance.simulated),
    )
    add_multi_component(section, study, basis)


run_section(draw, globals())
