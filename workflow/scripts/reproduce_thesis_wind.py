from windmaint.files.results import write_csv
from windmaint.published.thesis_wind import has_thesis_wind, thesis_wind_rows
from windmaint.steps.job import Job, run
from windmaint.wind.site import Site, load_series


def reproduce_thesis_wind(job: Job) -> None:
    sites = zip(job.load_all("sites", Site), job.inputs("series"), strict=True)
    series = next((load_series(path) for site, path in sites if has_thesis_wind(site)), None)
    write_csv(job.output("checked"), thesis_wind_rows(series))


run(reproduce_thesis_wind, globals())
