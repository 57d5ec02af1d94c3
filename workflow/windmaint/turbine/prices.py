"""Electricity prices by calendar month, from a file of prices at any step."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.account import Account
from windmaint.files.columns import Table, TableOptions, account_of
from windmaint.files.durations import durations, step_text
from windmaint.files.errors import InputError, listed
from windmaint.files.limits import require_choice
from windmaint.files.measures import (
    Stated,
    column_of_units,
    stated_unit,
    unit_names,
    without_fill_values,
)
from windmaint.files.names import NOT_THE_MEAN, by_content, first_of, mentions, preferring
from windmaint.files.numbers import is_missing
from windmaint.files.repeats import distinct_rows
from windmaint.files.table import read_table, with_units_in_header
from windmaint.files.time_names import TIME_ROLES
from windmaint.files.timeline import read_timeline
from windmaint.files.units import PRICE, spelled_out
from windmaint.wind.periods import MONTHS, period_of, year_of

PRICE_UNITS = ("EUR/MWh", "EUR/kWh", "ct/kWh")
_CURE = f"State the unit with --unit (setting: unit): {listed(PRICE_UNITS)}."
_NOT_A_PRICE = rf"{NOT_THE_MEAN}|area|zone|region|type|currency|date|time"
_CURRENCY = re.compile(
    r"[$£¥₹]|(?<![a-z])(usd|gbp|dkk|nok|sek|isk|chf|pln|czk|huf|ron|bgn|uah|rub|jpy|cny|rmb|krw"
    r"|twd|inr|aud|nzd|cad|brl|mxn|zar|kr|kroner?|ore|pence|pounds?|dollars?|zł"
    r"|p(?=[ /_]+kwh))(?![a-z])"
)
_BEST_PRICE = ("euro?", "ahead|spot")
_ROLES = {
    **TIME_ROLES,
    "unit": (*unit_names("price|prijs"), column_of_units(PRICE)),
    "currency": (
        first_of(mentions("currency|valuta|wahrung|munteenheid")),
        first_of(
            by_content(lambda cells: all(_CURRENCY.fullmatch(cell.lower()) for cell in cells))
        ),
    ),
    "price": (
        preferring(mentions("price|prijs|stroomprijs", unless=_NOT_A_PRICE), *_BEST_PRICE),
        preferring(
            mentions(r".*(prices?|prijs|preis|pris)|prix|precio|lmp", unless=_NOT_A_PRICE),
            *_BEST_PRICE,
        ),
        r"(.*_)?(price|prijs|stroomprijs)(_.*)?",
        mentions("euro?|ct?|cents?", "[mk]whe?", unless=_NOT_A_PRICE),
        mentions("[mk]whe?|spot|ahead|tariff?|tarief", unless=_NOT_A_PRICE),
    ),
}
# Whatever else stands over MWh, as TRY does in TRY/MWh.
_NUMERATOR = re.compile(r"([^\W\d_]+)_? ?/ ?[mk]wh")
_EUROS = r"eur(os?)?|e|c|cts?|cents?|eurocents?|ceur|price|prijs|preis"
_CENT_PER_MWH = 0.0101  # one source gives repeated hours with different rounding
# Of a year's mean in any market, in €/MWh.
_LOWEST_MEAN, _LOW_MEAN, _HIGH_MEAN, _HIGHEST_MEAN = 1.5, 12.0, 500.0, 2000.0
_PRICE_CAP = 5000.0


@dataclass(frozen=True)
class MonthlyPrices(Account):
    """The mean price of each calendar month, from January."""

    eur_mwh: Floats


def read_monthly_prices(
    path: Path,
    unit: str | None = None,
    first_year: int | None = None,
    last_year: int | None = None,
    options: TableOptions | None = None,
    exchange_rate: float | None = None,
) -> MonthlyPrices:
    """Each calendar month's mean over time, in €/MWh.

    `exchange_rate` is in euros for one unit of the file's currency, if that is another.
    """
    table = read_table(path, _ROLES, options)
    table.require("price", "the price")
    table = _dated_prices(with_units_in_header(table, "price"))
    rate = _exchange_rate(table, exchange_rate)
    stated = _unit(table, unit)
    values = without_fill_values(
        table, "price", table.numbers("price"), _PRICE_CAP / stated.factor / rate, signed=True
    )
    table.refuse(np.isinf(values), "price", "is no price. Correct it or leave it blank.")
    prices, timeline = values * stated.factor * rate, read_timeline(table)
    rows = distinct_rows(timeline.utc, prices, table.place, _CENT_PER_MWH)
    seconds = durations(timeline.utc[rows], ~np.isnan(prices[rows]))
    at_rate = exchange_rate and f"at €{rate:g} for one unit of its currency"
    table.took("price", stated, at_rate, step_text(seconds), timeline.zone_text)

    days = timeline.clock[rows].astype("datetime64[D]")
    years, months = year_of(days), period_of(days, 12)
    weights = seconds * ((years >= (first_year or 0)) & (years <= (last_year or 9999)))
    covered = np.bincount(months, weights, 12)
    if not covered.all():
        absent = listed(MONTHS[month] for month in np.flatnonzero(covered == 0))
        raise InputError(f"{path}: no price in {absent} of the years used. Give a whole year.")
    monthly = np.bincount(months, weights * np.nan_to_num(prices[rows]), 12) / covered
    _check_level(table, float(np.abs(monthly).mean()), stated, unit is not None)
    return MonthlyPrices(monthly, **account_of([table]))


def _dated_prices(table: Table) -> Table:
    def blank(role: str) -> np.ndarray:
        column = table.columns[role]
        return np.array([*map(is_missing, column.texts)])[column.codes]

    undated = blank("date") if "date" in table else np.zeros(len(table), bool)
    if undated.any():
        line = table.lines[undated.argmax()]
        table.note(f"left out {undated.sum()} row(s) with no date, the first on line {line}.")
    # ENTSO-E gives the hour that the clock skips a row without a price.
    keep = ~undated & ~blank("price")
    if not keep.any():
        raise InputError(f"{table.path}: no row has a date and a price. Check those columns.")
    return table if keep.all() else table.select(keep)


def _unit(table: Table, stated: str | None) -> Stated:
    if stated is not None:
        require_choice("The unit", stated, PRICE_UNITS)
        return Stated(stated, PRICE.unit(stated).factor, "as you stated")
    if written := stated_unit(table, "price", PRICE, _CURE):
        return written
    raise InputError(f"{table.path}: column {table.header('price')!r} states no unit. {_CURE}")


def _exchange_rate(table: Table, stated: float | None) -> float:
    texts = [table.header("price"), *(table.columns["unit"].texts if "unit" in table else ())]
    if not any(re.search("eur|€", text.lower()) for text in texts):
        texts += table.preamble.splitlines()
    foreign = [name for text in texts for name in _other_currencies(text)]
    if "currency" in table:
        names = [text for text in table.columns["currency"].texts if not is_missing(text)]
        others = [name for name in names if not re.fullmatch("euros?|eur|€", name.lower())]
        if others and len(names) > 1:
            raise InputError(f"{table.path}: has prices in {listed(names)}. Keep the rows of one.")
        foreign += others
        table.took("currency")
    if foreign and stated is None:
        raise InputError(
            f"{table.path}: column {table.header('price')!r} is in {foreign[0]}, and costs are in "
            "euros. Give the euros for one unit of that currency with --exchange-rate "
            "(setting: exchange_rate)."
        )
    return stated or 1.0


def _other_currencies(text: str) -> list[str]:
    text = spelled_out(text)
    names = [found[0] for found in _CURRENCY.finditer(text)]
    names += [name for name in _NUMERATOR.findall(text) if not re.fullmatch(_EUROS, name)]
    return [name.upper() if len(name) == 3 else name for name in names]


def _check_level(table: Table, mean: float, unit: Stated, by_user: bool) -> None:
    if _LOW_MEAN <= mean <= _HIGH_MEAN:
        return
    said = (
        f"read as {unit.name}, column {table.header('price')!r} averages €{mean:.3g} for a MWh, "
        f"far {'below' if mean < _LOW_MEAN else 'above'} any market. {_CURE}"
    )
    if not by_user and not _LOWEST_MEAN < mean < _HIGHEST_MEAN:
        raise InputError(f"{table.path}: {said}")
    table.caution(said)
