from dataclasses import replace

from windmaint.files.errors import blaming
from windmaint.files.provenance import source_of
from windmaint.steps.job import Job, run
from windmaint.steps.tables import record, table_options
from windmaint.wind.hours import hourly_series, write_hours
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
        job.params["hub_height_m"],
        settings["wave_unit"],
    )
    with blaming(*files):
        series = reading.series.between(settings["first_year"], settings["last_year"])
        shear = settings["shear_exponent"], settings["roughness_m"]
        site = describe_site(reading, series, files, settings["height_m"], simulated, *shear)
    if simulated:
        credit = f"windmaint, from a model fitted to data of the {CREDIT}"
        job.cite(replace(source_of(files[0], "wind", credit, simulated=True), date=""))
        job.note([f"The wind is {site.origin}"])
    else:
        record(job, reading, "wind", CREDIT if reading.from_knmi else "")
    if not reading.from_knmi and reading.height_m not in (None, site.height_m):
        named, stated = reading.height_m, site.height_m
        job.caution([f"The wind's column says {named:g} m, but height_m, {stated:g} m, was used."])
    job.note(site.diagnostics.warnings())
    write_series(job.output("series"), series)
    write_hours(job.output("hours"), hourly_series(reading, site.height_m, series.dates))
    job.save("site", site)


run(read_site, globals())
