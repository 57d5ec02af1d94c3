"""`windmaint wind`."""

from argparse import Namespace

from windmaint.cli.common import table_options, tell
from windmaint.files.errors import blaming
from windmaint.files.results import csv_text, rows_of
from windmaint.wind.diagnostics import diagnose
from windmaint.wind.read import read_wind


def execute(given: Namespace) -> None:
    coverage = given.min_day_coverage or 1.0
    reading = read_wind(given.files, given.station, given.unit, table_options(given), coverage)
    with blaming(*given.files):
        series = reading.series.between(*given.years) if given.years else reading.series
    tell([*reading.notes, *diagnose(series).warnings()])
    print(csv_text(rows_of(date=series.dates, speed_ms=series.speed_ms)), end="")
