"""The step that studies a monitored crack."""

from dataclasses import asdict

from windmaint.families.monitoring.costs import CrackCosts, ServiceLife, site_costs
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.monitored import MonitoredCrack
from windmaint.families.monitoring.search import IntervalRange
from windmaint.families.monitoring.study import interval_curves, study_monitoring
from windmaint.files.results import rows_of
from windmaint.interface.case import CostParameters
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather


def crack_costs(step: Step) -> CrackCosts:
    stated = {name: cost for name, cost in step.settings["costs"].items() if cost is not None}
    if not step.inputs("weather"):
        return CrackCosts(**stated)
    weather, curve = step.load("weather", Weather), step.load("curve", CurveReading).curve
    return CrackCosts(
        **site_costs(weather, curve, step.load("terms", CostParameters).costs) | stated
    )


def solve_monitoring(step: Step) -> None:
    given = step.settings
    crack = Crack(
        given["failure_size_cm"],
        given["growth_mean_cm_per_month"],
        given["growth_deviation_cm_per_month"],
        given["growth_exponent"],
    )
    model = MonitoredCrack(crack, given["sensor_noise_cm"], crack_costs(step), given["accounting"])
    cracks = given["cracks_per_year"] or 1 / step.load("lifetime", Lifetime).weibull.mean_years
    life = ServiceLife(given["service_years"], cracks)
    intervals = IntervalRange(
        given["shortest_interval_months"],
        given["longest_interval_months"],
        given["interval_step_months"],
    )
    study = study_monitoring(model, life, intervals, given["simulated_cycles"], given["seed"])
    step.caution(() if step.provenance.examples else study.cautions)
    step.save("study", study)
    step.save("summary", {"rows": study.summary_rows()})
    step.table("policies", map(asdict, study.strategies))
    step.table("intervals", rows_of(**interval_curves(model, intervals)))
    step.table("noise", map(asdict, study.by_noise))
