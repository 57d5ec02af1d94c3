from windmaint.report.section import Section
from windmaint.report.sections.wind import add_wind
from windmaint.steps.job import Job
from windmaint.steps.section import run_section
from windmaint.wind.chain import WindChain
from windmaint.wind.site import Site
from windmaint.wind.weather import Weather


def draw(job: Job, section: Section) -> None:
    site, stationarity = job.load("site", Site), job.load("stationarity", dict)
    add_wind(
        section, site, stationarity, job.load("weather", Weather), job.load("chain", WindChain)
    )


run_section(draw, globals())
