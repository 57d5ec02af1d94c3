"""`windmaint wind`."""

from argparse import Namespace

from windmaint.cli.common import table_options, tell, tell_account
from windmaint.files.errors import InputError, blaming, listed
from windmaint.files.results import csv_text, rows_of
from windmaint.wind.diagnostics import diagnose
from windmaint.wind.read import read_wind


def execute(given: Namespace) -> None:
    reading = read_wind(
        given.files,
        given.station,
        given.unit,
        table_options(given),
        given.min_day_coverage or 1.0,
        given.hub_height,
        given.wave_unit,
    )
    if given.waves and not reading.waves:
        raise InputError(
            f"{listed(given.files)}: no column for the wave height. Name it with "
            "--column wave=NAME, or add the file that has the waves."
        )
    with blaming(*given.files):
        series = reading.series.between(*given.years) if given.years else reading.series
    tell_account(reading)
    tell(diagnose(series).warnings())
    columns = {"date": series.dates, "speed_ms": series.speed_ms}
    if given.waves:
        columns["wave_m"] = (
            series.speed_ms * float("nan") if series.wave_m is None else series.wave_m
        )
    print(csv_text(rows_of(**columns)), end="")
