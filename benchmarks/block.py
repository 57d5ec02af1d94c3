"""The exact calendar algorithms against the paper's MILP, and on cases too large for it."""

from functools import partial

import numpy as np
from timing import best_time, show

from windmaint.assets.costs import seasonal_factors
from windmaint.families.block.optimum import best_calendar
from windmaint.lifetime.weibull import Weibull
from windmaint.solver.model import AgeModel, instant_model

NAMES = {False: "BRP", True: "MBRP"}


def seasonal(periods: int, scale_years: float, amplitude: float = 0.3) -> AgeModel:
    """The costs and the shape of Sternfeld (2022), Table A1."""
    factors = seasonal_factors(periods, amplitude)
    return instant_model(Weibull(scale_years, 2), 1, 10 * factors, 50 * factors)


def windy(periods: int) -> AgeModel:
    """An invented chain of three states, of which the last is blocked."""
    matrix = np.array([[0.5, 0.4, 0.1], [0.2, 0.6, 0.2], [0.1, 0.4, 0.5]])
    costs = np.outer(seasonal_factors(periods, 0.3), [0.9, 1.3, 1.2])
    steps, workable = np.tile(matrix, (periods, 1, 1)), np.arange(3) < 2
    return instant_model(Weibull(1, 2), 1, 10 * costs, 50 * costs, 10 * costs, steps, workable)


def against_the_milp() -> None:
    show("problem", "exact (s)", "MILP (s)", "times faster", "cost difference")
    show(*["---"] * 5)
    best_calendar(seasonal(4, 1), solver="milp")  # so that importing Pyomo is not timed
    for amplitude in (0.1, 0.5):
        for modified, name in NAMES.items():
            solve = partial(best_calendar, seasonal(12, 1, amplitude), modified, 1)
            fast, ours = best_time(solve, 20)
            slow, theirs = best_time(partial(solve, "milp"), 1 if modified else 3)
            difference = abs(ours.cost_per_year - theirs.cost_per_year)
            show(
                f"p-{name}, months, Δ = {amplitude:.0%}", fast, slow, round(slow / fast), difference
            )


def larger_cases() -> None:
    show("problem", "exact (s)", "search")
    show(*["---"] * 3)
    cases = [
        ("p", "36 months", seasonal(12, 3), 3),
        ("p", "52 weeks", seasonal(52, 1), 1),
        ("p", "52 weeks, constant costs", seasonal(52, 1, 0), 1),
        ("p", "156 weeks", seasonal(52, 6), 3),
        ("w", "12 months", windy(12), 1),
        ("w", "52 weeks", windy(52), 1),
    ]
    for prefix, size, model, years in cases:
        for modified, name in NAMES.items():
            seconds, best = best_time(partial(best_calendar, model, modified, years), 2)
            show(f"{prefix}-{name}, {size}", seconds, best.status)


if __name__ == "__main__":
    against_the_milp()
    print()
    larger_cases()
