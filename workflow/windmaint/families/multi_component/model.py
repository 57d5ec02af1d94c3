"""A turbine as parts that fail independently and share the cost of a visit.

Time is in whole months of the turbine's life. Month t ends when the turbine is t months old.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between
from windmaint.lifetime.weibull import Weibull

# One cost for the whole year, or one for each month from January.
Monthly = float | tuple[float, ...]
MOST_MONTHS = 1200
_MOST_COST = 1e15
_MOST_MEAN_YEARS = 1e10


@dataclass(frozen=True)
class Part:
    """Replacing it while it works costs `preventive_cost` plus `ageing_cost` per month of age."""

    name: str
    lifetime: Weibull
    corrective_cost: Monthly
    preventive_cost: Monthly
    ageing_cost: float = 0.0

    def __post_init__(self) -> None:
        _check_cost(self.corrective_cost, f"The corrective cost of {self.name}")
        _check_cost(self.preventive_cost, f"The preventive cost of {self.name}")
        _check_cost(self.ageing_cost, f"The ageing cost of {self.name}")
        if self.lifetime.mean_years > _MOST_MEAN_YEARS:
            raise InputError(
                f"The lifetime of {self.name} is so long that it never fails. "
                "Check its scale and shape, or leave it out."
            )


@dataclass(frozen=True)
class System:
    """A month with failures pays one corrective set-up, and a planned visit one preventive.

    `first_calendar_month` is that of month 1 of the life, with January as 1. Money is
    paid at the end of its month, and `discount_rate` is effective per year.
    """

    parts: tuple[Part, ...]
    corrective_setup: Monthly
    preventive_setup: Monthly
    life_months: int
    first_calendar_month: int = 1
    discount_rate: float = 0.0

    def __post_init__(self) -> None:
        if not self.parts:
            raise InputError("The turbine has no parts. Give at least one.")
        _check_cost(self.corrective_setup, "The set-up cost after a failure")
        _check_cost(self.preventive_setup, "The set-up cost of a planned visit")
        if not 1 <= self.life_months <= MOST_MONTHS:
            raise InputError(
                f"The turbine's life is {self.life_months} months. Give 1 to {MOST_MONTHS}."
            )
        if self.first_calendar_month not in range(1, 13):
            raise InputError(f"There is no month {self.first_calendar_month}. Give 1 to 12.")
        require_between("The discount rate", self.discount_rate, high=1)

    @cached_property
    def prices(self) -> "Prices":
        """The costs as arrays."""
        setups = _by_month([self.corrective_setup, self.preventive_setup])
        corrective = _by_month([part.corrective_cost for part in self.parts])
        preventive = _by_month([part.preventive_cost for part in self.parts])
        seasonal = any(np.ptp(costs, axis=1).any() for costs in (setups, corrective, preventive))
        kept = slice(12 if seasonal else 1)
        ageing = np.array([part.ageing_cost for part in self.parts], dtype=float)
        return Prices(
            setups[0, kept], setups[1, kept], corrective[:, kept], preventive[:, kept], ageing
        )

    @property
    def seasons(self) -> int:
        """12, or 1 if no cost depends on the month."""
        return len(self.prices.corrective_setup)

    @cached_property
    def wears(self) -> Bools:
        """Which parts fail more often as they age. No other is replaced while it works."""
        return np.array([part.lifetime.shape > 1 for part in self.parts])

    def discount(self, months: Ints | int) -> Floats:
        """The present value of 1 that is paid so many months ahead."""
        return (1.0 + self.discount_rate) ** (-np.asarray(months) / 12)

    def annuity(self, months: Ints) -> Floats:
        """The present value of 1 paid at the end of each of so many months."""
        force = np.log1p(self.discount_rate) / 12
        value = -np.expm1(-force * months) / np.expm1(force) if force else months
        return np.asarray(value, dtype=float)

    def calendar_month(self, months: Ints | int) -> Ints:
        """The calendar month of each month of the life, from 0 for January."""
        return (np.asarray(months) + self.first_calendar_month - 2) % 12

    def season(self, months: Ints | int) -> Ints:
        """The index of each month's costs in `prices`."""
        return self.calendar_month(months) % self.seasons

    def hazards(self, oldest: int) -> Floats:
        """As [part, age], the chance of failing in the next month."""
        return np.array([part.lifetime.hazards(12, oldest) for part in self.parts])

    def only(self, *indices: int) -> "System":
        """The same turbine with only these parts."""
        return replace(self, parts=tuple(self.parts[index] for index in indices))

    def without_seasons(self) -> "System":
        """Every cost at its yearly mean."""
        parts = tuple(
            replace(
                part,
                corrective_cost=float(np.mean(part.corrective_cost)),
                preventive_cost=float(np.mean(part.preventive_cost)),
            )
            for part in self.parts
        )
        setups = float(np.mean(self.corrective_setup)), float(np.mean(self.preventive_setup))
        return replace(self, parts=parts, corrective_setup=setups[0], preventive_setup=setups[1])

    def checked_ages(self, month: int, ages: Sequence[float]) -> Ints:
        """The parts' ages at the end of `month`, if a plan can start from them."""
        if not 0 <= month < self.life_months:
            raise InputError(
                f"Planning starts at month {month} of a life of {self.life_months} months. "
                f"Start at 0 to {self.life_months - 1}."
            )
        if len(ages) != len(self.parts):
            raise InputError(
                f"There are {len(ages)} ages for {len(self.parts)} parts. Give one for each."
            )
        for part, age in zip(self.parts, ages, strict=True):
            if not (0 <= age <= MOST_MONTHS and age == int(age)):
                raise InputError(
                    f"The age of {part.name} is {age:g}. Give 0 to {MOST_MONTHS} whole months."
                )
        return np.array(ages, dtype=np.int64)


@dataclass(frozen=True)
class Prices:
    """A system's costs as arrays: set-ups by [season], the parts' by [part, season]."""

    corrective_setup: Floats
    preventive_setup: Floats
    corrective: Floats
    preventive: Floats
    ageing: Floats

    def replacing(self, season: Ints | int, ages: Ints) -> Floats:
        """The real cost of replacing working parts, as [part, case]. `ages` broadcasts to that."""
        return self.preventive[:, np.atleast_1d(season)] + self.ageing[:, None] * ages


def _by_month(costs: Sequence[Monthly]) -> Floats:
    return np.array([np.broadcast_to(cost, 12) for cost in costs], dtype=float)


def _check_cost(cost: Monthly, what: str) -> None:
    values = np.atleast_1d(cost)
    if len(values) not in (1, 12):
        raise InputError(f"{what} has {len(values)} values. Give one, or one for each month.")
    for value in values:
        if not 0 <= value <= _MOST_COST:
            raise InputError(f"{what} is {value:g}. Give an amount from 0 to {_MOST_COST:g}.")
