from windmaint.policies.monitoring.study import Study
from windmaint.report.section import Section
from windmaint.report.sections.monitoring import add_monitoring
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    study = job.load("study", Study)
    stated = job.settings["costs"] | {"cracks_per_year": job.settings["cracks_per_year"]}
    derived = [name for name, value in stated.items() if value is None]
    case = "site {site}, scenario {scenario}".format(**job.params["case"])
    add_monitoring(section, study, case, derived, job.provenance)


run_section(draw, globals())
