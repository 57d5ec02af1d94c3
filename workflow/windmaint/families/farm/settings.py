"""Settings of a farm, its parts and its vessel."""

import datetime
from collections.abc import Collection
from typing import Annotated, Self

from pydantic import Field, model_validator

from windmaint.files.values import Count, NonNegative, Number, Positive, Whole
from windmaint.interface.family import Describable
from windmaint.interface.parts import Money, MonthlyMoney, NamedPart, distinct_names
from windmaint.interface.settings import File, Settings, TableSettings

MOST_TURBINES, MOST_PARTS, MOST_LIVES = 2000, 12, 1_000_000
Hours = Annotated[Count, Field(le=8760)]
Days = Annotated[NonNegative, Field(le=20_000)]


class FarmPart(NamedPart):
    """A part that every turbine has, and that takes the vessel to replace."""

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
    vessel: str | None = None
    """The name of the vessel that it needs. By default, the farm's."""


class Charter(Settings):
    """A chartered vessel. The defaults are illustrative, after Smart et al. (2016)."""

    name: Annotated[str, Field(min_length=1, max_length=40)] = "jack-up"
    """As the results call it."""
    day_rate_keur: MonthlyMoney | None = [140]
    """Paid in any weather: one rate, or twelve from January. `null` is `costs.day_rate_keur`."""
    mobilisation_keur: Money = 500
    """Paid when it is booked."""
    lead_days: Days = 60
    """From booking to arrival."""
    charter_days: Days = 20
    """The least that it stays, and is paid for."""
    wind_limit_ms: Positive = 10
    """It works in hours with at most this wind at the hub."""
    wave_limit_m: Positive | None = 2
    """And with at most these waves."""
    min_window_hours: Hours = 1
    """The shortest unbroken spell of such hours that is of use."""


class FleetFile(TableSettings):
    """The age of each turbine's parts, and which turbines are down."""

    file: File
    """See the farm's page for its layouts."""


def _example(name: str, months: int, shape: int, hours: int, keur: float) -> FarmPart:
    lifetime = {"scale_years": round(months / 12, 2), "shape": shape}
    jobs = {"pm_hours": hours, "cm_hours": hours, "pm_keur": keur, "cm_keur": keur}
    return FarmPart.model_validate({"name": name} | lifetime | jobs)


class Farm(Describable):
    """A farm whose turbines share one chartered vessel."""

    ignores = ("wind_wear",)
    unused = (
        *("access.wind_limit_ms", "costs.standby_rate_keur", "costs.pm_days", "costs.cm_days"),
        *("costs.pm_fixed_keur", "costs.cm_fixed_keur", "costs.day_rate_keur"),
    )
    method = ("lives", "search_effort", "seed", "name", "min_window_hours", "age_years")
    leads = True
    example_beside_own = False

    turbines: Annotated[Count, Field(le=MOST_TURBINES)] = 30
    """How many there are, at most 2,000. All are the scenario's `turbine`."""
    years_left: Annotated[Number, Field(ge=0.25, le=50)] | None = None
    """Until the farm's end. By default `horizon_years`, or else 25."""
    start_date: datetime.date | None = None
    """The day on which `years_left` and the ages hold. By default, a 1 January."""
    age_years: Annotated[NonNegative, Field(le=50)] = 0
    """Of all parts, if there is no `fleet`."""
    fleet: FleetFile | None = None
    """Each part's own age, and the turbines that are down. It needs `start_date`."""
    parts: Annotated[list[FarmPart], Field(min_length=1, max_length=MOST_PARTS), distinct_names] = [
        _example("gearbox", 80, 3, 231, 230),
        _example("generator", 110, 2, 81, 60),
        _example("main bearing", 125, 2, 144, 232),
    ]
    """Your list replaces the illustrative one; the farm's page has its sources."""
    vessel: Charter | None = Charter()
    """The vessel that replaces them."""
    lives: Annotated[Whole, Field(ge=100, le=MOST_LIVES)] = 2000
    """How many fresh lives of the farm test each policy, at most 1,000,000."""
    search_effort: Annotated[Number, Field(ge=0.02, le=100)] = 1
    """Multiplies the lives that the search simulates, and so its time."""
    seed: Annotated[Whole, Field(ge=0, lt=2**31)] = 0
    """Of the search and the lives."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for part in self.parts:
            if self.vessel is None or part.vessel not in (None, self.vessel.name):
                wanted = f"'{part.vessel}'" if part.vessel else "one"
                raise ValueError(
                    f"the part '{part.name}' has no vessel. Describe {wanted} under `vessel`; all "
                    "parts of a farm share it."
                )
        if self.fleet and not self.start_date:
            raise ValueError("give start_date, the day on which the fleet file's ages hold.")
        return self

    def is_described(self, subject: str, stated: Collection[str]) -> bool:
        """Only a list of the user's own parts makes it their farm."""
        return "parts" in stated

    @property
    def named_components(self) -> list[str]:
        """The entries of `components` that the parts name."""
        return sorted({part.component for part in self.parts if part.component is not None})


SECTIONS = {"farm": Farm}
