"""A fleet's turbines, with the age of the component in each."""

import re
from pathlib import Path

import numpy as np

from windmaint.files.columns import TableOptions
from windmaint.files.errors import InputError
from windmaint.files.table import TURBINE_NAMES, plain_name, read_table
from windmaint.lifetime.records import UNIT_SPELLINGS, YEARS_PER_UNIT
from windmaint.wind.periods import DAYS_PER_YEAR

OLDEST_DAYS = 100 * DAYS_PER_YEAR
FLEET_ROLES = {
    "turbine": (*TURBINE_NAMES, "name|naam|id"),
    "age": (r"(component_)?(age|leeftijd)(_.*)?",),
    "installed": (
        r"(installed|install(ation)?|installatie|geinstalleerd|replaced|vervangen)"
        r"(_?(on|op|date|datum))?",
        "date|datum",
    ),
}


def days_per_unit(word: str) -> float | None:
    units = [
        unit for unit, spelled in UNIT_SPELLINGS.items() if re.fullmatch(spelled, word.lower())
    ]
    return YEARS_PER_UNIT[units[0]] * DAYS_PER_YEAR if units else None


def read_fleet(
    path: Path, date: np.datetime64, options: TableOptions | None = None
) -> dict[str, int]:
    """Each turbine's age in days on `date`, from its age or from its installation date."""
    table = read_table(path, FLEET_ROLES, options)
    table.require("turbine", "the turbine's name")
    ages = np.full(len(table), np.nan)
    if "age" in table:
        unit = days_per_unit(plain_name(table.header("age")).rpartition("_")[2])
        if unit is None:
            raise InputError(
                f"{path}: column {table.header('age')!r} states no unit. "
                "Call it age_days or age_years."
            )
        ages = table.numbers("age") * unit
    else:
        table.require("installed", "the installation date (or the age, as age_days or age_years)")
    role = "age" if "age" in table else "installed"
    if "installed" in table:
        installed = table.times("installed", utc=False).astype("datetime64[D]")
        dated = (date - installed) / np.timedelta64(1, "D")
        table.refuse(dated < 0, "installed", f"is after {date}. Correct it, or change --date.")
        table.refuse(np.abs(dated - ages) > 31, role, "disagrees with the row's date. Keep one.")
        ages = np.where(np.isnan(dated), ages, dated)
    table.refuse(~((ages >= 0) & (ages <= OLDEST_DAYS)), role, "gives no age of 0 to 100 years.")
    names = table.texts("turbine")
    table.refuse(names == "", "turbine", "is blank. Name the turbine.")
    fleet: dict[str, int] = {}
    for row, (name, age) in enumerate(zip(names, ages.round(), strict=True)):
        if fleet.setdefault(name, int(age)) != age:
            raise InputError(
                f"{table.place(row)}: {name!r} comes twice, with different ages. Keep one."
            )
    return fleet
