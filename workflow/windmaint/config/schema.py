"""The whole config."""

import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from windmaint.config.age import Age, Daily, ForecastValue, Replay, Uncertainty
from windmaint.config.base import Settings
from windmaint.config.block import Block
from windmaint.config.condition import Condition
from windmaint.config.costs import Access, Costs, WindWear
from windmaint.config.inputs import Component, Knmi, Site, Turbine
from windmaint.config.inspection import Inspection
from windmaint.config.monitoring import Monitoring
from windmaint.config.multi_component import MultiComponent

NAME_PATTERN = r"[^\W_][\w\u0300-\u036f.-]{0,79}"  # with accents, also where typed apart


def _safe(name: str) -> str:
    if not re.fullmatch(NAME_PATTERN, name) or len(name.encode()) > 160:
        raise ValueError(
            "a name becomes a folder, so use at most 80 letters, digits, '-', '_' and '.', "
            "starting with a letter or digit."
        )
    return name


Name = Annotated[str, AfterValidator(_safe)]


class Scenario(Settings):
    sites: Annotated[list[Name], Field(min_length=1)] | None = None
    """The sites to run on. By default, all."""
    turbine: Name
    """One of `turbines`."""
    component: Name
    """One of `components`."""
    gaps: Literal["leave-out", "month-mean", "overall-mean"] = "leave-out"
    """Leave missing days out of every count, or fill them with a mean."""
    access: Access = Access()
    """When work is possible."""
    costs: Costs = Costs()
    """Rates, job lengths and the electricity price."""
    wind_wear: WindWear = WindWear()
    """A hazard that depends on the wind."""
    age: Age = Age()
    """ARP, p-ARP and w-ARP, with jobs that take no time."""
    daily: Daily | None = Daily()
    """w-ARP-daily, with jobs that take workable days. Forecasts and advice need it."""
    replay: Replay | None = Replay()
    """Every policy on real days."""
    forecast_value: ForecastValue | None = ForecastValue()
    """Saving against a forecast's horizon and error, for the report's scenario."""
    uncertainty: Uncertainty | None = Uncertainty()
    """How sure w-ARP-daily is, for the report's scenario."""
    block: Block | None = Block()
    """Fixed calendars."""
    condition: Condition | None = Condition()
    """Replacement on a detected defect."""
    multi_component: MultiComponent | None = MultiComponent()
    """Several components that share a visit."""
    monitoring: Monitoring | None = Monitoring()
    """Continuous monitoring with a noisy sensor."""
    inspection: Inspection | None = Inspection()
    """Periodic inspection with dependent failure modes."""


class Sweep(Settings):
    setting: str
    """Such as a scenario's `costs.day_rate_keur`, or `components.gearbox.shape`."""
    values: Annotated[list[Any], Field(min_length=1)]
    """Each is solved in its own jobs."""
    scenario: Name | None = None
    """The scenario to vary. By default, the report's."""
    site: Name | None = None
    """By default, the report's."""
    replay: bool = False
    """Give the cost on real days, not each model's own."""


class Report(Settings):
    site: Name | None = None
    """The site that the report shows in detail. By default, the first."""
    scenario: Name | None = None
    """The scenario that it shows in detail. By default, the last."""
    papers: bool = True
    """Reproduce the published cases."""


class Config(Settings):
    format_version: Literal[1] = 1
    """Of this file's layout."""
    knmi: Knmi = Knmi()
    """Downloads."""
    sites: Annotated[dict[Name, Site], Field(min_length=1)]
    """Where the wind comes from, by name. Yours replace the shipped one."""
    turbines: dict[Name, Turbine]
    """Power curves, by name. Yours are added to the shipped ones."""
    components: dict[Name, Component]
    """Lifetimes, by name. Yours are added to the shipped ones."""
    default: Scenario
    """What every scenario starts from. A section that allows `null` is switched off by it."""
    scenarios: Annotated[dict[Name, Scenario], Field(min_length=1)]
    """Overrides of `default`, by name. Set a shipped one to `null` to drop it."""
    sweeps: dict[Name, Sweep] = {}
    """One setting over several values, by name."""
    report: Report = Report()
    """What the report shows."""
