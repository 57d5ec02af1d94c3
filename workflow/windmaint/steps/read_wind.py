"""The step that reads a site's wind."""

from dataclasses import replace

from windmaint.files.errors import blaming
from windmaint.files.provenance import source_of
from windmaint.interface.step import Step
from windmaint.interface.tables import record, table_options
from windmaint.wind.hours import hourly_series, write_hours
from windmaint.wind.place import ERA5_CREDIT, TERMS, Place
from windmaint.wind.read import read_wind
from windmaint.wind.site import as_reanalysis, describe_site, write_series
from windmaint.wind.stations import CREDIT


def read_site(step: Step) -> None:
    settings, simulated = step.settings, bool(step.inputs("stand_in"))
    files = step.inputs("stand_in") or step.inputs("reanalysis") or step.inputs("files")
    reading = read_wind(
        files,
        settings["station"],
        settings["unit"],
        table_options(settings),
        settings["min_day_coverage"],
        step.params["hub_height_m"],
        settings["wave_unit"],
    )
    with blaming(*files):
        series = reading.series.between(settings["first_year"], settings["last_year"])
        shear = settings["shear_exponent"], settings["roughness_m"]
        site = describe_site(reading, series, files, settings["height_m"], simulated, *shear)
    if simulated:
        credit = f"windmaint, from a model fitted to data of the {CREDIT}"
        step.cite(replace(source_of(files[0], "wind", credit, simulated=True), date=""))
        step.note([f"The wind is {site.origin}"])
    elif step.inputs("reanalysis"):
        site = as_reanalysis(site, Place(settings["latitude"], settings["longitude"]), series)
        record(step, reading, "wind", ERA5_CREDIT)
        step.note([f"The wind is {site.origin}", TERMS])
    else:
        record(step, reading, "wind", CREDIT if reading.from_knmi else "")
    if not reading.from_knmi and reading.height_m not in (None, site.height_m):
        named, stated = reading.height_m, site.height_m
        step.caution([f"The wind's column says {named:g} m, but height_m, {stated:g} m, was used."])
    step.note(site.diagnostics.warnings())
    write_series(step.output("series"), series)
    write_hours(step.output("hours"), hourly_series(reading, site.height_m, series.dates))
    step.save("site", site)
