"""Settings of a farm's vessels and technicians."""

import datetime
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from windmaint.families.farm.tasks import Days, Name
from windmaint.files.values import Count, NonNegative, Positive, Probability, Whole
from windmaint.interface.parts import Money, MonthlyMoney
from windmaint.interface.settings import Settings

MOST_BOATS, MOST_TECHNICIANS = 200, 5000
Distance = Annotated[NonNegative, Field(le=2000)]
_HourOfDay = Annotated[NonNegative, Field(le=24)]


def day_of_year(text: str) -> int:
    """From 0, for a month and day such as "05-31"."""
    try:
        return datetime.date.fromisoformat(f"2001-{text}").timetuple().tm_yday - 1
    except ValueError:
        raise ValueError(f"'{text}' is no month and day. Write it as '05-31'.") from None


def _month_and_day(text: str) -> str:
    day_of_year(text)
    return text


_Date = Annotated[str, AfterValidator(_month_and_day)]


class FarmVessel(Settings):
    """What all of a farm's vessels share."""

    name: Name
    """As tasks and results call it."""
    day_rate_keur: MonthlyMoney | None
    """Paid in any weather: one rate, or twelve from January. `null` is `costs.day_rate_keur`."""
    mobilisation_keur: Money = 0
    """Paid for each stay."""
    lead_days: Days = 0
    """From a booking to its arrival."""
    charter_days: Days = 0
    """The least that it stays after a booking, and is paid for."""
    wind_limit_ms: Positive | None = None
    """It works in hours with at most this wind at the hub."""
    wave_limit_m: Positive | None = None
    """And with at most these waves."""
    min_window_hours: Annotated[Count, Field(le=8760)] = 1
    """The shortest unbroken spell of such hours that is of use."""
    shift_hours: tuple[_HourOfDay, _HourOfDay] = (0, 24)
    """When it leaves port and is back, on the weather's clock. With `[0, 24]` it stays at sea."""
    speed_kmh: Annotated[Positive, Field(ge=0.1)] | None = None
    """For the trip from port. Needed if that has a length."""
    port_km: Distance | None = None
    """From its own port, if that is not the farm's."""
    transfer_hours: Annotated[NonNegative, Field(le=12)] = 0
    """To put a team on a turbine, and as long to fetch it."""
    teams: Annotated[Count, Field(le=50)] = 1
    """How many jobs it serves at a time, by dropping a team at each."""
    crew_keur_per_day: Money = 0
    """For a crew that the day rate leaves out."""
    crew_keur_per_hour: Money = 0
    """The same, for each hour of a job's work."""
    book_at: Annotated[Count, Field(le=100_000)] = 1
    """Your rule for a vessel on request: book it when so many jobs wait for it."""
    book_at_output: Probability | None = None
    """Instead: when a job waits, and faults hold the farm's output at or under this share."""
    extend: bool = True
    """Your rule for its release: whether it takes new jobs after its `charter_days`."""

    @model_validator(mode="after")
    def _shift_in_one_day(self) -> Self:
        if self.shift_hours[0] >= self.shift_hours[1]:
            raise ValueError("a shift must end later on the same day, as in shift_hours: [7, 19].")
        if self.on_request and not (self.extend or self.charter_days):
            raise ValueError("with `extend: false` it could do no job. Give its charter_days.")
        return self

    @property
    def limits(self) -> tuple[float | None, float | None]:
        return self.wind_limit_ms, self.wave_limit_m

    @property
    def stays_at_sea(self) -> bool:
        return self.shift_hours == (0, 24)

    @property
    def on_request(self) -> bool:
        return True

    @property
    def travel_hours(self) -> float:
        """One way, once `port_km` is filled in."""
        return (self.port_km or 0) / (self.speed_kmh or 1)


class Charter(FarmVessel):
    """The vessel that replaces parts. Its defaults are illustrative, after Smart et al. (2016)."""

    name: Name = "jack-up"
    day_rate_keur: MonthlyMoney | None = [140]
    mobilisation_keur: Money = 500
    lead_days: Days = 60
    charter_days: Days = 20
    wind_limit_ms: Positive | None = 10
    wave_limit_m: Positive | None = 2


class SupportVessel(FarmVessel):
    """Any other vessel, such as a crew boat."""

    hire: Literal["permanent", "on-request", "scheduled"]
    """Paid all year, booked when jobs wait, or there for its `visit` each year."""
    count: Annotated[Count, Field(le=MOST_BOATS)] = 1
    """How many such vessels there are, if they are permanent or scheduled."""
    teams: Annotated[Count, Field(le=50)] = 4
    """How many jobs each serves at a time, by dropping a team at each. 1 stays with its job."""
    visit: tuple[_Date, _Date] | None = None
    """A scheduled one's first and last day, such as `["05-01", "05-20"]`."""
    visit_years: tuple[Count, Count] | None = None
    """The first and last calendar year in which a visit starts, with 1 for the farm's first."""

    @model_validator(mode="after")
    def _fits_its_hire(self) -> Self:
        if (self.hire == "scheduled") != bool(self.visit) or (self.visit_years and not self.visit):
            raise ValueError("give a `visit` to a scheduled vessel, and to no other.")
        if self.visit_years and self.visit_years[0] > self.visit_years[1]:
            raise ValueError("visit_years must give the earlier year first.")
        if self.on_request and self.count > 1:
            raise ValueError("vessels on request are booked one by one. List each with its name.")
        booked = self.lead_days or self.charter_days or self.book_at_output is not None
        if not self.on_request and (booked or self.book_at > 1):
            raise ValueError(
                f"a {self.hire} vessel is not booked. Leave out lead_days, charter_days and "
                "book_at, or write hire: on-request."
            )
        return self

    @property
    def on_request(self) -> bool:
        return self.hire == "on-request"


class Technicians(Settings):
    """The pool that jobs take their technicians from."""

    count: Annotated[Whole, Field(ge=1, le=MOST_TECHNICIANS)]
    """How many there are on a shift."""
    keur_per_year: Money
    """What each costs."""
