"""A farm's weather straight from a file, outside the workflow."""

from functools import cache
from pathlib import Path

from windmaint.families.farm.weather import HourlyYears, years_of_hours
from windmaint.files.errors import InputError
from windmaint.wind.hours import hourly_series
from windmaint.wind.read import read_wind


@cache
def read_hourly_years(path: Path, first_year: int | None, last_year: int | None) -> HourlyYears:
    """The file's wind is that at the hub."""
    reading = read_wind([path])
    hours = hourly_series(reading, 1, reading.series.between(first_year, last_year).dates)
    if hours is None:
        raise InputError(f"{path}: has no hourly wind. Give a file that does.")
    return years_of_hours(hours, 1)
