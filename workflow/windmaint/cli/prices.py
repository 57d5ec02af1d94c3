"""`windmaint prices`."""

from argparse import Namespace

from windmaint.cli.common import table_options, tell_account
from windmaint.files.results import csv_text, rows_of
from windmaint.turbine.prices import read_monthly_prices


def execute(given: Namespace) -> None:
    first_year, last_year = given.years or (None, None)
    prices = read_monthly_prices(
        given.file, given.unit, first_year, last_year, table_options(given), given.exchange_rate
    )
    tell_account(prices)
    print(csv_text(rows_of(month=range(1, 13), price_eur_mwh=prices.eur_mwh.round(4))), end="")
