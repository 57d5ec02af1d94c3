from windmaint.policies.case import WindWear
from windmaint.policies.costs import Costs
from windmaint.steps.case import Terms
from windmaint.steps.job import Job, run
from windmaint.steps.tables import record, table_options
from windmaint.turbine.prices import read_monthly_prices


def settle_terms(job: Job) -> None:
    settings = job.settings
    if stated := settings.pop("price_file"):
        path, years = job.input("prices"), (stated["first_year"], stated["last_year"])
        prices = read_monthly_prices(
            path, stated["unit"], *years, table_options(stated), stated["exchange_rate"]
        )
        settings["price_eur_mwh"] = prices.eur_mwh
        record(job, prices, "prices")
    job.save("terms", Terms(Costs(**settings), WindWear(**job.params["wear"])))


run(settle_terms, globals())
