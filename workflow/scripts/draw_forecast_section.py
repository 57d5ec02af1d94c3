from windmaint.replay.result import Contest
from windmaint.report.section import Section
from windmaint.report.sections.forecast import add_forecast_value
from windmaint.steps.job import Job
from windmaint.steps.section import run_section


def draw(job: Job, section: Section) -> None:
    rows = [row for values in job.load_all("savings", dict) for row in values["rows"]]
    simulated = "wind" in job.provenance.simulated
    add_forecast_value(
        section, rows, job.load("replay", Contest), "simulated days" if simulated else "real days"
    )


run_section(draw, globals())
