"""The step that gives a component its lifetime."""

from windmaint.files.errors import blaming
from windmaint.interface.step import Step
from windmaint.interface.tables import record, table_options
from windmaint.lifetime.estimate import Lifetime
from windmaint.lifetime.fit import fit_lifetime
from windmaint.lifetime.read import read_records
from windmaint.lifetime.weibull import Weibull


def store_lifetime(step: Step) -> None:
    settings, files = step.settings, step.inputs("records")
    if not files:
        step.save("lifetime", Lifetime(Weibull(settings["scale_years"], settings["shape"])))
        return
    stated = (settings[key] for key in ("time_unit", "name_in_file", "window", "turbine_count"))
    time_unit, component, window, turbine_count = stated
    records = read_records(
        files, time_unit, component, window, turbine_count, table_options(settings)
    )
    with blaming(*files):
        lifetime = fit_lifetime(records)
    record(step, records, "failure records", simulated=settings["simulated"])
    step.note(
        ["The failure records are simulated. Put your own in the config."] * settings["simulated"]
    )
    step.note(lifetime.fit.cautions if lifetime.fit else ())
    step.save("lifetime", lifetime)
