"""`windmaint power-curve`."""

from argparse import Namespace
from pathlib import Path

from windmaint.cli.common import table_options, tell, tell_account
from windmaint.files.results import csv_text, rows_of
from windmaint.turbine.read import read_power_curve
from windmaint.turbine.reference import REFERENCE_TURBINES, reference_table


def execute(given: Namespace) -> None:
    path = Path(given.file)
    if given.file in REFERENCE_TURBINES and not path.exists():
        path = reference_table(given.file)
    options = table_options(given)
    reading = read_power_curve(path, given.power_unit, given.rated_kw, given.unit, options)
    tell_account(reading)
    if reading.screening:
        tell([f"Rows of SCADA: {reading.screening.summary}."])
    curve = reading.curve
    print(
        csv_text(rows_of(speed_ms=curve.speeds_ms.round(4), power_kw=curve.powers_kw.round(4))),
        end="",
    )
