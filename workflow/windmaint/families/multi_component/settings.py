"""Settings of multi-component maintenance."""

from collections.abc import Collection
from typing import Annotated, Self

from pydantic import Field, model_validator

from windmaint.files.errors import InputError
from windmaint.files.values import Count, Whole
from windmaint.interface.family import Describable
from windmaint.interface.parts import Money, MonthlyMoney, NamedPart, distinct_names

Days = Annotated[Whole, Field(ge=0, le=365)]
Months = Annotated[Whole, Field(ge=0, le=600)]
_PAPER_LIFE_MONTHS = 240


class PartSettings(NamedPart):
    """One part of the turbine: its lifetime, its age and what replacing it costs."""

    age_months: Months | None = None
    """Its age now. By default, the turbine's."""
    pm_keur: Money | None = None
    """Replacing it while it works, before set-up and site. By default, `costs.pm_fixed_keur`."""
    cm_keur: Money | None = None
    """The same after it has failed. By default, `costs.cm_fixed_keur`."""
    ageing_keur_per_month: Money = 0
    """Added to `pm_keur` for each month of its age, such as lost resale value."""
    pm_days: Days | None = None
    """Workable days that replacing it takes. By default, `costs.pm_days`."""
    cm_days: Days | None = None
    """The same after it has failed. By default, `costs.cm_days`."""


def _example(
    name: str, pm: float, cm: float, ageing: float, months: int, shape: int = 2
) -> PartSettings:
    return PartSettings(
        name=name,
        scale_years=months / 12,
        shape=shape,
        pm_keur=pm,
        cm_keur=cm,
        ageing_keur_per_month=ageing,
    )


class MultiComponent(Describable):
    """Multi-component maintenance: parts that share a visit."""

    ignores = ("wind_wear",)
    method = ("site_costs", "simulated_lives", "seed", "cross_check")

    parts: Annotated[list[PartSettings], Field(min_length=1, max_length=200), distinct_names] = [
        _example("rotor", 65, 162, 0.5, months=100, shape=3),
        _example("main bearing", 40, 110, 0.25, months=125),
        _example("gearbox", 80, 202, 1, months=80, shape=3),
        _example("generator", 60, 150, 0.45, months=110),
    ]
    """Your list replaces the illustrative one, which follows Yu, Carlson and Sagitov (2023)."""
    pm_setup_keur: MonthlyMoney = [10]
    """Paid once for a planned visit: one cost, or twelve from January."""
    cm_setup_keur: MonthlyMoney = [100]
    """Paid once in a month with failures: one cost, or twelve from January."""
    site_costs: bool = True
    """Add crew, standby and lost production by month, from `costs` and the site's wind."""
    life_months: Annotated[Count, Field(le=600)] | None = None
    """The turbine's age when it is retired. By default `horizon_years`, or else 240."""
    turbine_age_months: Months = 0
    """Its age now."""
    next_calendar_month: Annotated[Count, Field(le=12)] = 1
    """The coming month, which is the first that can have a visit. January is 1."""
    simulated_lives: Annotated[Whole, Field(ge=100, le=1_000_000)] = 4000
    """How often the rest of the life is simulated, for each policy."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """Of the simulation."""
    cross_check: bool = True
    """Also solve the paper's binary programme, and fail if it disagrees with the scan."""

    @model_validator(mode="after")
    def _life_left(self) -> Self:
        if self.life_months:
            self.retirement_month(None)
        return self

    def retirement_month(self, horizon_years: float | None) -> int:
        """The turbine's life in months: `life_months`, else the horizon, else the paper's."""
        shared = _PAPER_LIFE_MONTHS if horizon_years is None else round(12 * horizon_years)
        life = self.life_months or shared
        if self.turbine_age_months >= life:
            raise InputError(
                f"turbine_age_months is {self.turbine_age_months}, so nothing is left of a life "
                f"of {life} months. Raise life_months or horizon_years, or lower the age."
            )
        return life

    def is_described(self, subject: str, stated: Collection[str]) -> bool:
        """Only a list of the user's own parts makes the plan advice."""
        return "parts" in stated

    @property
    def named_components(self) -> list[str]:
        """The entries of `components` that the parts name."""
        return sorted({part.component for part in self.parts if part.component is not None})

    def lifetime_sources(self, usual: str) -> dict[str, str]:
        """For each part that states no lifetime, the entry of `components` that has it."""
        return {part.name: part.component or usual for part in self.parts if part.shape is None}


SECTIONS = {"multi_component": MultiComponent}
