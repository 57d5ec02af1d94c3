"""Playing a rule that the user states."""

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.policy import FarmPolicy, batch_rule
from windmaint.families.farm.results import Comparison
from windmaint.families.farm.settings import MOST_LIVES
from windmaint.families.farm.simulate import Simulator
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between, require_positive


def stated_rule(
    case: FarmCase, book_at: int | None = None, pm_age_years: Sequence[float] = ()
) -> FarmPolicy:
    """The rule in the farm's settings, or with this threshold and these ages instead."""
    if not (vessel := case.vessel):
        if book_at is not None or len(pm_age_years):
            raise InputError("This farm has no `vessel` to book. Leave out the rule.")
        return batch_rule(0, 1)
    if book_at is not None:
        require_between("The turbines down to book at", book_at, low=1, high=case.turbines)
    if len(pm_age_years) not in (0, len(case.parts)):
        names = ", ".join(part.name for part in case.parts)
        raise InputError(f"Give one replacement age for each part, in this order: {names}.")
    require_positive("A replacement age", np.minimum(pm_age_years, 1e6))
    rule = batch_rule(len(case.parts), book_at or vessel.book_at, pm_age_years)
    output = None if book_at else vessel.book_at_output
    return replace(rule, book_at_output=output, extend=vessel.extend)


def played(case: FarmCase, policy: FarmPolicy, lives: int, seed: int, cores: int) -> dict[str, Any]:
    """One policy's figures over all years of the weather."""
    require_between("The number of lives", lives, low=1, high=MOST_LIVES)
    simulator = Simulator(case)
    simulator.run(policy, np.arange(0), 0)  # loads the kernel, which is no part of a life's time
    started = time.process_time()
    found = Comparison(simulator, {"": policy}, lives, 2 * seed + 1, cores)
    seconds = time.process_time() - started
    figures = found.figures("")
    return {
        **figures,
        "availability_percent": 100 * figures["availability"],
        "lost_energy_percent": 100 * (1 - figures["energy_availability"]),
        "money_unit": case.money_unit,
        "simulated_lives": lives,
        "cpu_seconds_per_life": seconds / lives,
        **found.details(""),
    }
