from windmaint.files.provenance import source_of
from windmaint.policies.case import WindWear
from windmaint.policies.costs import Costs
from windmaint.steps.case import Terms
from windmaint.steps.job import Job, run
from windmaint.steps.tables import table_options
from windmaint.turbine.prices import read_monthly_prices


def settle_terms(job: Job) -> None:
    settings = job.settings
    if stated := settings.pop("price_file"):
        path, years = job.input("prices"), (stated["first_year"], stated["last_year"])
        prices, notes = read_monthly_prices(path, stated["unit"], *years, table_options(stated))
        settings["price_eur_mwh"] = prices
        job.cite(source_of(path, "prices"))
        job.note(notes)
    job.save("terms", Terms(Costs(**settings), WindWear(**job.params["wear"])))


run(settle_terms, globals())
