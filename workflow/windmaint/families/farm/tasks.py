"""Settings of the work on a farm's turbines: parts, repairs and services."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from windmaint.files.values import NonNegative, Number, Probability, Whole, as_list
from windmaint.interface.parts import Money, NamedPart
from windmaint.interface.settings import Settings

Name = Annotated[str, Field(min_length=1, max_length=40)]
Hours = Annotated[NonNegative, Field(le=8760)]
Days = Annotated[NonNegative, Field(le=20_000)]
Priority = Annotated[Whole, Field(ge=-1000, le=1000)]
Months = Annotated[list[Annotated[Whole, Field(ge=1, le=12)]], Field(min_length=1)]


class Task(Settings):
    """What parts, repairs and services share."""

    name: Name
    """As the results call it."""
    vessel: Annotated[list[str], BeforeValidator(as_list), Field(min_length=1)] | None = None
    """The vessel that it needs, or a list of those that will do. By default, `farm.vessel`."""
    technicians: Annotated[Whole, Field(ge=0, le=1000)] = 0
    """How many of the farm's pool its job takes."""
    priority: Priority = 2
    """Of the waiting jobs, the highest goes first, and then the oldest."""
    derating: Probability = 1
    """The share of its power that the turbine loses while the job waits. 1 stops it."""
    subassembly: str = "turbine"
    """Groups tasks, for `renews` and for WOMBAT's clocks."""
    renews: bool = False
    """Whether its job also cancels its subassembly's other jobs, and restarts their clocks."""


class FarmPart(NamedPart, Task):
    """A part that every turbine has, and that `farm.vessel` can replace before it fails."""

    pm_hours: Hours
    """Workable hours that a preventive replacement takes."""
    cm_hours: Hours
    """The same after a failure."""
    pm_keur: Money
    """The part and other materials, for a preventive replacement."""
    cm_keur: Money
    """The same after a failure."""
    spare_lead_days: Days = 0
    """From a failure until its spare is there. Spares for preventive work are ordered in time."""
    salvage_keur: Money = 0
    """What a new one is worth at the farm's end. That falls evenly to 0 at its mean life."""


class Repair(Task):
    """A fault that is only mended after it occurs."""

    priority: Priority = 1
    """Of the waiting jobs, the highest goes first, and then the oldest."""
    per_year: Annotated[Number, Field(ge=0, le=365)] | None = None
    """How often it occurs, in a year of running. Or give `scale_years` and `shape`."""
    scale_years: Annotated[Number, Field(ge=0.002, le=1e6)] | None = None
    """The Weibull scale of the time between two."""
    shape: Annotated[Number, Field(ge=0.1, le=100)] | None = None
    """Its Weibull shape."""
    hours: Hours
    """Workable hours that the job takes."""
    keur: Money = 0
    """Its materials."""

    @model_validator(mode="after")
    def _one_rate(self) -> Self:
        stated = (self.per_year is None, self.scale_years is not None, self.shape is not None)
        if len(set(stated)) > 1:
            raise ValueError("give either per_year, or both scale_years and shape.")
        return self


class Service(Task):
    """Work that falls due on every turbine at an interval."""

    priority: Priority = 0
    """Of the waiting jobs, the highest goes first, and then the oldest."""
    derating: Probability = 0
    """The share of its power that the turbine loses while the job waits."""
    every_days: Annotated[Days, Field(ge=1)] = 365
    """From one time that it falls due to the next."""
    first_due_days: Days = 0
    """From the farm's start until it first falls due."""
    by_calendar: bool = True
    """If false, only the days count on which the turbine's parts age."""
    months: Months | None = None
    """Those in which its jobs may start, with 1 for January. By default, all."""
    hours: Hours
    """Workable hours that the job takes."""
    keur: Money = 0
    """Its materials."""

    @property
    def is_yearly(self) -> bool:
        """Whether it is rare enough to wait for a season."""
        return self.every_days >= 360
