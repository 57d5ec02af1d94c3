"""The step that reads a site's wind."""

from dataclasses import replace

from windmaint.files.errors import blaming
from windmaint.files.provenance import source_of
from windmaint.interface.step import Step
from windmaint.interface.tables import table_options
from windmaint.wind.read import read_wind
from windmaint.wind.site import describe_site, write_series
from windmaint.wind.stations import CREDIT


def read_site(step: Step) -> None:
    settings, simulated = step.settings, bool(step.inputs("stand_in"))
    files = step.inputs("stand_in") or step.inputs("files")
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
    step.cite(*sources)
    step.note([f"The wind is {site.origin}"] * simulated)
    step.note([*reading.notes, *site.diagnostics.warnings()])
    write_series(step.output("series"), series)
    step.save("site", site)
