"""The months up to the first failure of any part."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.families.multi_component.model import System

# A visit must beat none by this share. Otherwise rounding invents optima far in the tail.
MARGIN = 1e-9


@dataclass(frozen=True)
class FirstFailure:
    """As [..., step]: the chances that nothing has failed before and after each month.

    `failure_cost` is that of a first failure in the month, times its chance. `visit_cost` is that
    of a planned visit at its end. Each chance is multiplied by its month's discount factor, so
    sums over the months are present values.
    """

    before: Floats
    after: Floats
    failure_cost: Floats
    visit_cost: Floats

    def objectives(self, later_cost: Floats) -> tuple[Floats, Floats]:
        """Of a visit in each month, and of none, if all after a month costs `later_cost`."""
        failing = np.cumsum(self.failure_cost + (self.before - self.after) * later_cost, axis=-1)
        return failing + self.after * (self.visit_cost + later_cost), failing[..., -1]


def month_of_failures(
    hazards: Floats, charges: Floats, corrective: Floats, setup: Floats
) -> tuple[Floats, Floats]:
    """The chance that no part fails, and the expected cost over all sets of failed parts.

    The first axis is the part. One that works while another fails pays its charge, with chance
    p − P if it survives with chance p and all do with P. So the 2ⁿ sets take n terms.
    """
    surviving = 1 - hazards
    none = surviving.prod(axis=0)
    by_part = hazards * corrective + (surviving - none) * charges
    return none, setup * (1 - none) + by_part.sum(axis=0)


def first_failure(system: System, seasons: Ints, hazards: Floats, charges: Floats) -> FirstFailure:
    """The months ahead. `hazards` and `charges` are [part, case, step], `seasons` [case, step]."""
    prices, discount = system.prices, system.discount(np.arange(1, hazards.shape[-1] + 1))
    none, cost = month_of_failures(
        hazards, charges, prices.corrective[:, seasons], prices.corrective_setup[seasons]
    )
    after = none.cumprod(axis=-1)
    before = np.concatenate([np.ones_like(after[..., :1]), after[..., :-1]], axis=-1)
    before, after = before * discount, after * discount
    return FirstFailure(
        before, after, before * cost, prices.preventive_setup[seasons] + charges.sum(axis=0)
    )


def best_steps(with_visit: Floats, without: Floats, admissible: Bools) -> Ints:
    """For each case, the months until the earliest best visit, or 0 if none pays."""
    allowed = np.where(admissible, with_visit, np.inf)
    pays = allowed.min(axis=-1) < without - MARGIN * np.abs(without)
    return np.where(pays, allowed.argmin(axis=-1) + 1, 0)
