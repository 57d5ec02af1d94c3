"""Settings of periodic inspection. The models read them as they are.

The defaults are those of TU Delft and TNO (2024), except prices that follow the shared costs.
"""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from windmaint.files.values import Count, Number, Probability, Whole, as_list
from windmaint.interface.chain import Chain
from windmaint.interface.family import Describable
from windmaint.interface.settings import Settings

THESIS_HORIZON_YEARS = 25.0
Three = Field(min_length=3, max_length=3)
Money = Annotated[Number, Field(ge=0, le=1e6)]
Hours = Annotated[Number, Field(ge=0, le=20_000)]
Rate = Annotated[Number, Field(ge=0, le=50)]
SpeedUp = Annotated[Number, Field(ge=0.1, le=10)]
Intervals = Annotated[
    list[Annotated[Number, Field(ge=0.02, le=100)]],
    Field(min_length=1, max_length=200),
    BeforeValidator(as_list),
]


class _Priced(Settings):
    @property
    def unstated(self) -> list[str]:
        """The prices that are left to follow the shared costs."""
        return [key for key, value in self if value is None]


class BladeVisits(_Priced):
    """What the inspection of a blade finds, and what its visits cost."""

    detection: Annotated[tuple[Probability, ...], Three] = (0, 0.8, 1)
    """The chance of finding a small, a medium and a large crack."""
    inspection_keur: Money = 0.2
    """One inspection."""
    repair_keur: Annotated[tuple[Money, ...], Three] | None = None
    """Repairing a small, a medium and a large crack, with the production lost. By default a large
    one costs a preventive replacement under `costs`, and the three are as 3.5 to 35 to 390."""
    failure_keur: Money | None = None
    """Replacing a failed blade, with the production lost. By default, a corrective replacement
    under `costs`."""


class Blade(Settings):
    """A blade that starts cracks, which grow through three stages."""

    intervals_years: Intervals = [step / 100 for step in range(10, 51)]
    """The intervals to compare."""
    cracks_per_year: Rate = 0.01
    """How often a sound blade starts a crack."""
    crack_to_failure_years: Annotated[Number, Field(ge=0.02, le=1000)] = 1
    """The mean time from a new crack to failure."""
    speed_up: SpeedUp = 2
    """Each stage of a crack passes this many times faster than the one before."""
    shocks_per_year: Rate = 0.01
    """Failures without warning, such as lightning."""
    visits: BladeVisits = BladeVisits()
    """What an inspection finds, and the prices."""


class PitchMode(Settings):
    """One way in which a pitch system fails."""

    name: Annotated[str, Field(min_length=1, max_length=40)]
    """As the report shows it."""
    wear_outs_per_year: Rate | None = None
    """One over the mean time from new to worn out. Give this or `component`."""
    component: str | None = None
    """One of `components`. Wear and shocks are then fitted to its lifetime's mean and spread."""
    speed_up: SpeedUp = 2
    """Each of the three stages of wear passes this many times faster than the one before."""
    shocks_per_year: Rate = 0.01
    """Failures without warning. Not used with `component`."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.wear_outs_per_year is None) == (self.component is None):
            raise ValueError("give either wear_outs_per_year or component.")
        return self


class Dependence(Settings):
    """How two failure modes tend to wear together."""

    kind: Literal["none", "common", "clock"] = "none"
    """`common` makes two modes jump together and keeps each one's rates. `clock` reconstructs
    the thesis's variant, which does not; it is simulated, and for comparison only."""
    copula: Literal["clayton", "gumbel"] = "clayton"
    """The family of the dependence."""
    strength: Annotated[Number, Field(ge=0, le=1e6)] = 1
    """The copula's θ. Independence is 0 for Clayton and 1 for Gumbel."""
    clock_floor_years: Annotated[Number, Field(ge=0.001, le=100)] = 0.25
    """The least age that `clock` conditions on."""

    @model_validator(mode="after")
    def _within_family(self) -> Self:
        if self.copula == "gumbel" and self.strength < 1:
            raise ValueError("a Gumbel copula needs a strength of 1 (independence) or more.")
        return self


class PitchVisits(_Priced):
    """The reports, repairs, hours and prices of a visit to a pitch system."""

    report_errors: Annotated[tuple[Probability, ...], Three] = (0.07, 0.08, 0.09)
    """The chance of a wrong report on a mode that is new, slightly worn and badly worn."""
    repair_error: Probability = 0.005
    """The chance that a repair falls short."""
    trigger: Literal["any", "even"] = "any"
    """With two modes, work on any report of wear, or ignore a lone slight one (the thesis)."""
    depth: Literal["full", "step"] = "full"
    """Repair bad wear to new, or by one stage at a minor repair's price."""
    truth: Literal["kept", "overwritten"] = "kept"
    """`overwritten` lets a wrong report change the part itself, as the thesis literally says."""
    parts_keur: Annotated[tuple[Money, ...], Three] = (0.5, 1.9, 14)
    """For a minor repair, a major repair and a replacement."""
    repair_hours: Annotated[tuple[Hours, ...], Three] = (9, 19, 75)
    """For the same three jobs, by crews of two, three and four."""
    inspection_hours: Hours = 3
    """With the turbine stopped."""
    lead_hours: Hours = 168
    """From a failure until the parts and the crew are ready."""
    travel_hours: Hours = 3.2
    """There and back."""
    vessel_keur_per_day: Money | None = None
    """Charged by the hour. By default `costs.day_rate_keur`; the thesis has 3.5."""
    wage_eur_per_hour: Money | None = None
    """For each member of the crew. By default 55 beside a stated `vessel_keur_per_day`, and else 0,
    since the shared day rate includes the crew."""
    standby_share: Probability | None = None
    """The share of the vessel's and crew's rate that is paid while they wait for weather. By
    default `costs.standby_rate_keur` over `costs.day_rate_keur`; the thesis has 1."""


class StatedWaits(Settings):
    """A wait for weather without seasons: none in good weather, and Weibull in bad."""

    bad_weather_share: Probability = 0.35
    """The chance that a repair has to wait."""
    shape: Annotated[Number, Field(ge=0.1, le=1000)] = 3.3
    """Of the Weibull wait."""
    scale_hours: Hours = 168
    """Of the Weibull wait."""


class Pitch(Settings):
    """A pitch system: one or two failure modes that share their visits."""

    intervals_years: Intervals = [n / 20 for n in range(4, 21)] + [n / 5 for n in range(6, 26)]
    """The intervals to compare."""
    modes: Annotated[list[PitchMode], Field(min_length=1, max_length=2)] = [
        PitchMode(name="leakage", wear_outs_per_year=0.183),
        PitchMode(name="valve wear", wear_outs_per_year=0.149),
    ]
    """One or two ways of failing, which share their visits."""
    dependence: Dependence = Dependence()
    """Between two modes."""
    visits: PitchVisits = PitchVisits()
    """Reports, repairs, hours and prices."""
    waits: Literal["site", "chain", "stated"] = "site"
    """Wait for a weather window on the site's recorded days, or in its wind chain, under `access`;
    or follow `stated_waits`."""
    shift_hours: Annotated[Number, Field(ge=1, le=24)] = 24
    """Hours of work in a workable day, unless `waits` is `stated`."""
    stated_waits: StatedWaits = StatedWaits()
    """The wait for weather, with `waits: stated`."""
    downtime_keur_per_hour: Money | None = None
    """What standing still loses. By default it follows the site's wind, turbine and price."""

    @model_validator(mode="after")
    def _distinct_names(self) -> Self:
        if len({mode.name for mode in self.modes}) < len(self.modes):
            raise ValueError("give the two modes different names.")
        return self


class Inspection(Describable):
    """Periodic inspection with dependent failure modes."""

    ignores = ("wind_wear",)
    subjects = ("pitch", "blade")
    method = ("intervals_years",)

    horizon_years: Annotated[Number, Field(ge=1, le=100)] | None = None
    """The life to plan for. By default the scenario's `horizon_years`, or else 25."""
    ending: Literal["cut", "overrun"] = "cut"
    """End at the horizon, or at the first inspection on or after it."""
    commissioning_month: Annotated[Count, Field(le=12)] = 1
    """Everything is new at the start of this month; 1 is January."""
    solver: Literal["exact", "simulation"] = "exact"
    """The other one checks the best schedule."""
    simulated_lifetimes: Annotated[Count, Field(ge=100, le=1_000_000)] = 10_000
    """For the check, or for each interval if the sweep is simulated."""
    seed: Annotated[Whole, Field(ge=0, le=2**32)] = 0
    """Of the simulation."""
    studies: bool = True
    """Also vary the inputs one at a time."""
    chain: Chain = Chain()
    """The daily wind states, with `pitch.waits: chain`."""
    pitch: Pitch | None = Pitch()
    """A pitch system, or anything else with one or two modes of wear."""
    blade: Blade | None = Blade()
    """A blade that cracks."""

    @model_validator(mode="after")
    def _something_to_inspect(self) -> Self:
        if not (self.pitch or self.blade):
            raise ValueError("keep pitch or blade, or write `inspection: null` to drop both.")
        return self

    @property
    def uses_chain(self) -> bool:
        """Whether the plans need a wind chain."""
        return self.pitch is not None and self.pitch.waits == "chain"

    @property
    def named_components(self) -> list[str]:
        """The components whose lifetimes the pitch modes take after."""
        modes = self.pitch.modes if self.pitch else []
        return [mode.component for mode in modes if mode.component is not None]


SECTIONS = {"inspection": Inspection}
