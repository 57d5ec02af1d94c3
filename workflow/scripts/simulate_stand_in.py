from windmaint.files.atomic import write_text
from windmaint.steps.job import Job, run
from windmaint.wind.stand_in import YEARS, Climate, knmi_text, simulate_wind


def simulate_stand_in(job: Job) -> None:
    series = simulate_wind(job.load("climate", Climate), *YEARS)
    write_text(job.output("wind"), knmi_text(series))


run(simulate_stand_in, globals())
