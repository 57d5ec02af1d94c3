"""A fleet's turbines, with the age of the component in each."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.account import Account
from windmaint.files.columns import Table, TableOptions, account_of
from windmaint.files.errors import InputError
from windmaint.files.measures import stated_unit
from windmaint.files.names import TURBINE_NAMES, holding, mentions
from windmaint.files.table import read_table, with_units_in_header
from windmaint.files.time_names import are_dates_or_their_numbers
from windmaint.files.units import AGE
from windmaint.lifetime.names import INSTALLED_NAMES, RECORD_ROLES
from windmaint.wind.periods import DAYS_PER_YEAR

OLDEST_DAYS = 100 * DAYS_PER_YEAR
_OLD_DAYS = 30 * DAYS_PER_YEAR
FLEET_ROLES = {
    "turbine": (*TURBINE_NAMES, "name|naam|id", *RECORD_ROLES["turbine"]),
    "age": (r"(component_)?(age|leeftijd)(_.*)?", mentions("age|leeftijd", unless="turbine|farm")),
    "installed": (
        holding(
            mentions("last|laatste?", "replace.*|exchange.*|vervang.*"), are_dates_or_their_numbers
        ),
        r"(installed|install(ation)?|installatie|geinstalleerd|replaced|vervangen)"
        r"(_?(on|op|date|datum))?",
        "date|datum",
        holding(mentions("replace.*|exchange.*|vervang.*"), are_dates_or_their_numbers),
        *INSTALLED_NAMES,
    ),
    "age_unit": RECORD_ROLES["unit"],
}


@dataclass(frozen=True)
class Fleet(Account):
    """The age of each turbine's part, by the turbine's name."""

    ages_days: dict[str, int]


def days_per_unit(word: str) -> float | None:
    units = [unit for unit, spelled in AGE.spellings.items() if re.fullmatch(spelled, word.lower())]
    return units[0].factor * DAYS_PER_YEAR if units else None


def read_fleet(path: Path, date: np.datetime64, options: TableOptions | None = None) -> Fleet:
    """Each turbine's age in days on `date`, from its age or from its installation date."""
    table = read_table(path, FLEET_ROLES, options)
    table.require("turbine", "the turbine's name")
    table.took("turbine")
    ages = ages_on(table, date)
    names = table.texts("turbine")
    table.refuse(names == "", "turbine", "is blank. Name the turbine.")
    fleet: dict[str, int] = {}
    for row, (name, age) in enumerate(zip(names, ages.round(), strict=True)):
        if fleet.setdefault(name, int(age)) != age:
            raise InputError(
                f"{table.place(row)}: {name!r} comes twice, with different ages. Keep one."
            )
    return Fleet(fleet, **account_of([table]))


def ages_on(
    table: Table, date: np.datetime64, age: str = "age", installed: str = "installed"
) -> Floats:
    """Each row's age in days, from the columns in either or both of these roles."""
    table = with_units_in_header(table, age)
    if age not in table:
        table.require(installed, "the installation date (or the age, as age_days or age_years)")
    role = age if age in table else installed
    ages = _stated_ages(table, age) if age in table else np.full(len(table), np.nan)
    if installed in table:
        since = table.times(installed, utc=False).astype("datetime64[D]")
        dated = (date - since) / np.timedelta64(1, "D")
        table.refuse(dated < 0, installed, f"is after {date}. Correct it, or change --date.")
        problem = "disagrees with the row's date. Leave one out, as with --column installed=none."
        table.refuse(np.abs(dated - ages) > 31, role, problem)
        table.took(installed)
        ages = np.where(np.isnan(dated), ages, dated)
    problem = "gives no age of 0 to 100 years. Correct it, or the unit in the column's name."
    table.refuse(~((ages >= 0) & (ages <= OLDEST_DAYS)), role, problem)
    if ages.max() > _OLD_DAYS:
        table.caution(
            f"column {table.header(role)!r} makes a part {ages.max() / DAYS_PER_YEAR:.0f} years "
            "old, more than a turbine lasts. Check it, and the unit in its name."
        )
    return ages


def _stated_ages(table: Table, role: str) -> Floats:
    """In days."""
    cure, header = "End its name in age_days or age_years.", table.header(role)
    unit = stated_unit(table, role, AGE, cure, "age_unit")
    if unit is None:
        raise InputError(f"{table.path}: column {header!r} states no unit. {cure}")
    table.took(role, unit)
    values = table.numbers(role)
    if unit.name == "days" and not (values > 30).any() and (values % 1 > 0).any():
        table.caution(f"column {header!r} has only parts under a month old. Are these years?")
    return values * unit.factor * DAYS_PER_YEAR
