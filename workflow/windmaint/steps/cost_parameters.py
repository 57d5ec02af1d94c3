"""The step that stores a scenario's cost parameters."""

from windmaint.assets.case import WindWear
from windmaint.assets.costs import Costs
from windmaint.files.provenance import source_of
from windmaint.interface.case import CostParameters
from windmaint.interface.step import Step
from windmaint.interface.tables import table_options
from windmaint.turbine.prices import read_monthly_prices


def store_cost_parameters(step: Step) -> None:
    settings = step.settings
    if stated := settings.pop("price_file"):
        path, years = step.input("prices"), (stated["first_year"], stated["last_year"])
        prices, notes = read_monthly_prices(path, stated["unit"], *years, table_options(stated))
        settings["price_eur_mwh"] = prices
        step.cite(source_of(path, "prices"))
        step.note(notes)
    wear, horizon = WindWear(**step.params["wear"]), step.params["horizon_years"]
    step.save("terms", CostParameters(Costs(**settings), wear, horizon))
