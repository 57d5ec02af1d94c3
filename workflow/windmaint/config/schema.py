"""The whole config."""

import re
from importlib import import_module
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import AfterValidator, Field, create_model

from windmaint.assets.case import WindWear
from windmaint.config.costs import StatedCosts
from windmaint.config.inputs import Component, Site, Turbine
from windmaint.config.services import Knmi, OpenMeteo
from windmaint.families import FAMILIES
from windmaint.files.values import Number
from windmaint.interface.family import FamilySettings
from windmaint.interface.replay import Replay
from windmaint.interface.settings import Settings
from windmaint.wind.weather import Access

NAME_PATTERN = r"[^\W_][\w\u0300-\u036f.-]{0,79}"  # with accents, also where typed apart


def _safe(name: str) -> str:
    if not re.fullmatch(NAME_PATTERN, name) or len(name.encode()) > 160:
        raise ValueError(
            "a name becomes a folder, so use at most 80 letters, digits, '-', '_' and '.', "
            "starting with a letter or digit."
        )
    return name


Name = Annotated[str, AfterValidator(_safe)]


class SharedSettings(Settings):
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
    costs: StatedCosts = StatedCosts()
    """Rates, job lengths and the electricity price."""
    wind_wear: WindWear = WindWear()
    """A hazard that depends on the wind."""
    horizon_years: Annotated[Number, Field(ge=1, le=50)] | None = None
    """The turbine's service life, for families that plan to its end. By default, each paper's."""
    replay: Replay | None = Replay()
    """Every policy on real days."""


SECTIONS: dict[str, type[FamilySettings]] = {
    key: section
    for family in FAMILIES
    for key, section in import_module(f"windmaint.families.{family}.settings").SECTIONS.items()
}
if TYPE_CHECKING:
    Scenario = SharedSettings
else:
    Scenario = create_model(
        "Scenario",
        __base__=SharedSettings,
        **{key: (kind | None if kind.optional else kind, kind()) for key, kind in SECTIONS.items()},
    )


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
    """Downloads from KNMI."""
    open_meteo: OpenMeteo = OpenMeteo()
    """Downloads from Open-Meteo, whose free service is for non-commercial use only."""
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
