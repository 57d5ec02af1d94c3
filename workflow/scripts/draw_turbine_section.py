from windmaint.report.section import Section
from windmaint.report.sections.turbine import add_turbine
from windmaint.steps.job import Job
from windmaint.steps.section import run_section
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


def draw(job: Job, section: Section) -> None:
    reading, weather = job.load("curve", CurveReading), job.load("weather", Weather)
    add_turbine(
        section, reading, float(reading.curve.power_kw(weather.hub_speed_ms[weather.known]).mean())
    )


run_section(draw, globals())
