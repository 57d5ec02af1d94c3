from windmaint.files.errors import blaming
from windmaint.lifetime.estimate import Lifetime
from windmaint.lifetime.fit import fit_lifetime
from windmaint.lifetime.read import read_records
from windmaint.lifetime.weibull import Weibull
from windmaint.steps.job import Job, run
from windmaint.steps.tables import record, table_options


def settle_lifetime(job: Job) -> None:
    settings, files = job.settings, job.inputs("records")
    if not files:
        job.save("lifetime", Lifetime(Weibull(settings["scale_years"], settings["shape"])))
        return
    stated = (settings[key] for key in ("time_unit", "name_in_file", "window", "turbine_count"))
    time_unit, component, window, turbine_count = stated
    records = read_records(
        files, time_unit, component, window, turbine_count, table_options(settings)
    )
    with blaming(*files):
        lifetime = fit_lifetime(records)
    record(job, records, "failure records", simulated=settings["simulated"])
    job.note(
        ["The failure records are simulated. Put your own in the config."] * settings["simulated"]
    )
    job.note(lifetime.fit.cautions if lifetime.fit else ())
    job.save("lifetime", lifetime)


run(settle_lifetime, globals())
