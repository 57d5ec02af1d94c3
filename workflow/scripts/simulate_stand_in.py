import sys

from windmaint.files.atomic import write_text
from windmaint.steps.job import Job, run
from windmaint.wind.stand_in import YEARS, Climate, knmi_text, simulate_wind
from windmaint.wind.stations import HOW_TO_MEASURE


def simulate_stand_in(job: Job) -> None:
    series = simulate_wind(job.load("climate", Climate), *YEARS)
    write_text(job.output("wind"), knmi_text(series))
    print(f"Note: IJmuiden's wind is SIMULATED in this run. {HOW_TO_MEASURE}", file=sys.stderr)


run(simulate_stand_in, globals())
