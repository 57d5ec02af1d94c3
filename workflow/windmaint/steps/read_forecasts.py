"""The step that reads a site's archive of forecasts."""

import re
from dataclasses import replace

from windmaint.files.errors import InputError
from windmaint.forecast.read import read_archive
from windmaint.interface.step import Step
from windmaint.interface.tables import record, table_options

_CURES = "columns?|date.order|decimal|sheet|time.zone|unit|wave.unit"


def read_forecasts(step: Step) -> None:
    settings = step.settings
    table = settings["forecast_table"]
    try:
        reading = read_archive(
            step.input("file"),
            settings["forecast_height_m"],
            table["unit"],
            table["wave_unit"],
            table_options(table),
            step.params["hub_height_m"],
        )
    except InputError as error:
        raise InputError(_for_archive(str(error))) from None
    cautions = tuple(map(_for_archive, reading.cautions))
    record(step, replace(reading, cautions=cautions), "forecasts")
    step.save("archive", reading.archive)


def _for_archive(message: str) -> str:
    """In a run the plain flags and settings are the wind's, and the archive has its own."""
    message = re.sub(rf"(?<!\S)--({_CURES})\b", r"--forecast-\1", message)
    return re.sub(rf"\(setting: ({_CURES})\)", r"(setting: forecast_table.\1)", message)
