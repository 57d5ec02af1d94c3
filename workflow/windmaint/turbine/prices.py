"""Electricity prices by calendar month, from a file of hourly or daily prices."""

import re
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import TableOptions
from windmaint.files.errors import InputError, listed
from windmaint.files.repeats import merge_repeats
from windmaint.files.table import DATE_NAMES, plain_name, read_table
from windmaint.wind.periods import MONTHS

EUR_PER_MWH = {"EUR/MWh": 1.0, "EUR/kWh": 1000.0, "ct/kWh": 10.0}
_SPELLINGS = {"ct/kWh": r"(ct|cents?)_(per_)?kwh", "EUR/kWh": "kwh", "EUR/MWh": "mwh"}
_ROLES = {"date": DATE_NAMES, "price": (r"(.*_)?(price|prijs|stroomprijs)(_.*)?", r"eur_[mk]whe?")}
_CENT_PER_MWH = 0.0101  # one source gives repeated hours with different rounding


def read_monthly_prices(
    path: Path,
    unit: str | None = None,
    first_year: int | None = None,
    last_year: int | None = None,
    options: TableOptions | None = None,
) -> tuple[Floats, list[str]]:
    """The mean price of each calendar month in €/MWh, and notes on what was read."""
    table = read_table(path, _ROLES, options)
    table.require("date", "the date")
    table.require("price", "the price")
    name = plain_name(table.header("price"))
    unit = unit or next((u for u, spelled in _SPELLINGS.items() if re.search(spelled, name)), None)
    if unit is None:
        raise InputError(
            f"{path}: column {table.header('price')!r} states no unit. "
            f"Set `unit` beside the price file: {listed(EUR_PER_MWH)}."
        )
    times, prices = table.times("date"), table.numbers("price") * EUR_PER_MWH[unit]
    table.refuse(np.isinf(prices), "price", "is no price. Correct it or leave it blank.")
    dated = np.flatnonzero(~np.isnat(times))
    notes = []
    if undated := len(times) - len(dated):
        first = table.place(int(np.isnat(times).argmax()))
        notes.append(f"{first}: left out {undated} row(s) with no date.")
    if not len(dated):
        raise InputError(f"{path}: no row has a date. Check the date column.")
    times, prices = merge_repeats(
        times[dated], prices[dated], lambda row: table.place(dated[row]), _CENT_PER_MWH
    )
    import pandas as pd  # slow to import, and most scenarios have no price file

    used = pd.Series(prices, times).loc[
        first_year and str(first_year) : last_year and str(last_year)
    ]
    monthly = used.groupby(used.index.month).mean().reindex(range(1, 13)).to_numpy()
    if np.isnan(monthly).any():
        absent = listed(MONTHS[month] for month in np.flatnonzero(np.isnan(monthly)))
        raise InputError(f"{path}: no price in {absent} of the years used. Give a whole year.")
    return monthly, notes
