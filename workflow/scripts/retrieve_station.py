import sys

from windmaint.files.atomic import write_text
from windmaint.steps.downloads import download_path, may_simulate
from windmaint.steps.job import Job, run
from windmaint.wind.download import UnavailableError, download_station


def retrieve_station(job: Job) -> None:
    station, settings = int(job.wildcards["station"]), job.settings
    stand_in = settings.pop("stand_in")
    try:
        download_station(station, download_path(station), **settings)
        outcome = "downloaded"
    except UnavailableError as error:
        if not may_simulate(station, stand_in):
            raise
        outcome = f"failed: {error}"
        print(f"The download {outcome}", file=sys.stderr)
    write_text(job.output("attempt"), outcome + "\n")


run(retrieve_station, globals())
