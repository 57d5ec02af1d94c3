"""The step that stores a scenario's cost parameters."""

from windmaint.assets.case import WindWear
from windmaint.assets.costs import Costs
from windmaint.interface.case import CostParameters
from windmaint.interface.step import Step
from windmaint.interface.tables import record, table_options
from windmaint.turbine.prices import read_monthly_prices


def store_cost_parameters(step: Step) -> None:
    settings = step.settings
    if stated := settings.pop("price_file"):
        path, years = step.input("prices"), (stated["first_year"], stated["last_year"])
        prices = read_monthly_prices(
            path, stated["unit"], *years, table_options(stated), stated["exchange_rate"]
        )
        settings["price_eur_mwh"] = prices.eur_mwh
        record(step, prices, "prices")
    wear, horizon = WindWear(**step.params["wear"]), step.params["horizon_years"]
    step.save("terms", CostParameters(Costs(**settings), wear, horizon))
