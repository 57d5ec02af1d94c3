from dataclasses import replace

from windmaint.files.errors import blaming
from windmaint.files.provenance import source_of
from windmaint.steps.job import Job, run
from windmaint.steps.tables import table_options
from windmaint.wind.read import read_wind
from windmaint.wind.site import describe_site, write_series
from windmaint.wind.stations import CREDIT


def read_site(job: Job) -> None:
    settings, simulated = job.settings, bool(job.inputs("stand_in"))
    files = job.inputs("stand_in") or job.inputs("files")
    reading = read_wind(
        files,
        settings["station"],
        settings["unit"],
        table_options(settings),
        settings["min_day_coverage"],
    )
    with blaming(*files):
        series = reading.series.between(settings["first_year"], settings["last_year"])
        site = describe_site(reading, series, files, settings["height_m"], simulated)
    sources = [source_of(file, "wind", CREDIT * reading.from_knmi) for file in files]
    if simulated:
        credit = f"windmaint, from a model fitted to data of the {CREDIT}"
        sources = [replace(sources[0], date="", credit=credit, simulated=True)]
    job.cite(*sources)
    job.note([f"The wind is {site.origin}"] * simulated)
    job.note([*reading.notes, *site.diagnostics.warnings()])
    write_series(job.output("series"), series)
    job.save("site", site)


run(read_site, globals())
