"""Settings of a farm."""

import datetime
from collections.abc import Collection
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windmaint.families.farm.tasks import FarmPart, Repair, Service, Task
from windmaint.families.farm.vessels import (
    Charter,
    Distance,
    FarmVessel,
    SupportVessel,
    Technicians,
)
from windmaint.files.errors import listed
from windmaint.files.values import Count, NonNegative, Number, Whole
from windmaint.interface.family import Describable
from windmaint.interface.parts import Money
from windmaint.interface.settings import File, TableSettings

MOST_TURBINES, MOST_PARTS, MOST_LIVES = 2000, 12, 1_000_000
MOST_TASKS, MOST_VESSELS = 60, 30  # the simulator keeps a bit for each


class FleetFile(TableSettings):
    """The age of each turbine's parts, and which turbines are down."""

    file: File
    """See the farm's page for its layouts."""


def _example(name: str, months: int, shape: int, hours: int, keur: float) -> FarmPart:
    lifetime = {"scale_years": round(months / 12, 2), "shape": shape}
    jobs = {"pm_hours": hours, "cm_hours": hours, "pm_keur": keur, "cm_keur": keur}
    return FarmPart.model_validate({"name": name} | lifetime | jobs)


class Farm(Describable):
    """A farm whose turbines share their vessels and technicians."""

    ignores = ("wind_wear",)
    unused = (
        *("access.wind_limit_ms", "costs.standby_rate_keur", "costs.pm_days", "costs.cm_days"),
        *("costs.pm_fixed_keur", "costs.cm_fixed_keur", "costs.day_rate_keur"),
    )
    method = (
        *("lives", "search_effort", "seed", "name", "min_window_hours", "age_years"),
        # Their defaults leave something out, and illustrate nothing.
        *("shift_hours", "transfer_hours", "teams", "crew_keur_per_day", "crew_keur_per_hour"),
        *("book_at", "extend", "port_km", "fixed_keur_per_year", "inflation_rate", "money_unit"),
        *("dispatch", "repairs", "services", "support_vessels"),
    )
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
    parts: Annotated[list[FarmPart], Field(max_length=MOST_PARTS)] = [
        _example("gearbox", 80, 3, 231, 230),
        _example("generator", 110, 2, 81, 60),
        _example("main bearing", 125, 2, 144, 232),
    ]
    """Your list replaces the illustrative one; the farm's page has its sources."""
    repairs: list[Repair] = []
    """Faults that are only mended after they occur."""
    services: list[Service] = []
    """Work that falls due at an interval."""
    vessel: Charter | None = Charter()
    """The vessel that replaces the parts, and whose bookings the optimiser plans."""
    support_vessels: list[SupportVessel] = []
    """Crew boats, and any other vessels."""
    technicians: Technicians | None = None
    """By default there are always enough, at no cost."""
    port_km: Distance = 0
    """From the port to the farm."""
    fixed_keur_per_year: Money = 0
    """Costs that no decision changes, such as insurance."""
    inflation_rate: Annotated[Number, Field(ge=-0.2, le=0.5)] = 0
    """By which all costs, but not the price of energy, rise each year: 0.02 is 2%."""
    money_unit: Annotated[str, Field(min_length=1, max_length=20)] = "k€"
    """What the results call a thousand, such as `k£`. Nothing is converted."""
    dispatch: Literal["windmaint", "wombat"] = "windmaint"
    """Whose mechanics send out the vessels; docs/wombat.md lists the differences."""
    lives: Annotated[Whole, Field(ge=100, le=MOST_LIVES)] = 2000
    """How many fresh lives of the farm test each policy, at most 1,000,000."""
    search_effort: Annotated[Number, Field(ge=0.02, le=100)] = 1
    """Multiplies the lives that the search simulates, and so its time."""
    seed: Annotated[Whole, Field(ge=0, lt=2**31)] = 0
    """Of the search and the lives."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.tasks:
            raise ValueError("the farm has no work. Give it parts, repairs or services.")
        if (self.repairs or self.services) and "parts" not in self.model_fields_set:
            raise ValueError(
                "list your own `parts` beside the repairs and services, or write parts: []."
            )
        for kind, items, most in (
            ("tasks", self.tasks, MOST_TASKS),
            ("vessels", self.vessels, MOST_VESSELS),
        ):
            names = [item.name for item in items]
            if len(names) > most:
                raise ValueError(f"a farm has at most {most} {kind}. Merge those that are alike.")
            if repeated := [name for name in names if names.count(name) > 1]:
                raise ValueError(f"two {kind} are called '{repeated[0]}'. Rename one.")
        for task in self.tasks:
            self._check_means(task)
        for vessel in self.vessels:
            self._check_trip(vessel)
        if self.fleet and not self.parts:
            raise ValueError("a fleet file gives the ages of `parts`. List those, or leave it out.")
        if self.fleet and not self.start_date:
            raise ValueError("give start_date, the day on which the fleet file's ages hold.")
        return self

    def _check_means(self, task: Task) -> None:
        own, known = (
            self.vessel.name if self.vessel else "",
            [vessel.name for vessel in self.vessels],
        )
        for name in task.vessel or [own]:
            if name not in known:
                wanted = f"'{name}'" if name else "one"
                others = f", or name one of: {listed(known)}" if known else ""
                raise ValueError(
                    f"'{task.name}' has no vessel. Describe {wanted} under `vessel` or "
                    f"`support_vessels`{others}."
                )
        if isinstance(task, FarmPart) and own not in (task.vessel or [own]):
            raise ValueError(
                f"the part '{task.name}' does not use the farm's `vessel`, which replaces all "
                "parts. Name that one too, or list the part under `repairs`."
            )
        if self.technicians and task.technicians > self.technicians.count:
            raise ValueError(
                f"'{task.name}' needs {task.technicians} technicians, but the farm has "
                f"{self.technicians.count}. Correct one of the two."
            )

    def _check_trip(self, vessel: FarmVessel) -> None:
        distance = self.port_km if vessel.port_km is None else vessel.port_km
        if distance and not vessel.speed_kmh:
            raise ValueError(f"the {vessel.name} is {distance:g} km away. Give its speed_kmh.")

    def is_described(self, subject: str, stated: Collection[str]) -> bool:
        """Only a list of the user's own parts makes it their farm."""
        return "parts" in stated

    @property
    def tasks(self) -> list[Task]:
        """Parts, repairs and services, in that order."""
        return [*self.parts, *self.repairs, *self.services]

    @property
    def vessels(self) -> list[FarmVessel]:
        """The farm's `vessel`, if it has one, and then the others."""
        return [*([self.vessel] if self.vessel else []), *self.support_vessels]

    @property
    def minds_waves(self) -> bool:
        return any(vessel.wave_limit_m for vessel in self.vessels)

    @property
    def named_components(self) -> list[str]:
        """The entries of `components` that the parts name."""
        return sorted({part.component for part in self.parts if part.component is not None})


SECTIONS = {"farm": Farm}
