"""The steps that describe a farm, find its policy, and gather the results."""

from dataclasses import replace
from pathlib import Path

from windmaint.families.farm.api import farm_case
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.settings import Farm
from windmaint.families.farm.study import FarmStudy, study_farm
from windmaint.files.provenance import source_of
from windmaint.files.results import write_csv
from windmaint.files.store import load_traced
from windmaint.interface.basis import case_columns, origin_columns
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.interface.tables import record
from windmaint.lifetime.estimate import Lifetime
from windmaint.wind.hours import load_hours
from windmaint.wind.site import load_series


def prepare_farm(step: Step) -> None:
    """Store the farm with its lifetimes, its fleet and its hours of weather."""
    farm = Farm.checked(step.settings)
    case = load_case(step, any(p.shape is None and p.component is None for p in farm.parts))
    fitted = (lifetime.weibull for lifetime in step.load_all("lifetimes", Lifetime))
    lifetimes = dict(zip(farm.named_components, fitted, strict=True))
    # The farm has its own limits and fills its own gaps, so it takes the days as they were read.
    series, weather = load_series(step.input("series")), case.weather
    waves = series.wave_m if farm.minds_waves else None
    speeds = series.speed_ms * weather.hub_factor
    case = replace(
        case, weather=replace(weather, dates=series.dates, hub_speed_ms=speeds, wave_m=waves)
    )
    described, fleet = farm_case(case, load_hours(step.input("hours")), farm, lifetimes)
    if fleet:
        record(step, fleet, "fleet")
    step.caution(() if step.provenance.examples else described.weather.assumptions)
    hours = replace(described.weather, hub_speed_ms=described.weather.hub_speed_ms.round(4))
    step.save("case", replace(described, weather=hours))


def optimise_farm(step: Step) -> None:
    """Store the best policy, and its test against the simple rules."""
    settings = step.settings
    case, effort = step.load("case", FarmCase), settings["search_effort"]
    study = study_farm(case, settings["lives"], effort, settings["seed"], step.threads)
    step.save("study", study)
    step.save("summary", {"rows": study.summary_rows()})


def collect_farms(step: Step) -> None:
    """Write every farm's rows as one table."""
    rows = []
    for path in step.inputs("studies"):
        study, provenance = load_traced(path, FarmStudy)
        rows += [case_columns(path) | row | origin_columns(provenance) for row in study.rows]
    write_csv(step.output("table"), rows, ("site", "scenario", "policy", "cost_keur_per_year"))


def index_farms(step: Step) -> None:
    """List the farms, the report's first, so that the command can find one without the config."""
    step.cite(*(source_of(Path(file), "config") for file in step.params["config_checksums"]))
    step.save("listing", {"farms": [case_columns(path) for path in step.inputs("cases")]})
