"""The structured solver against the LP, Storm and plain induction, on the same instances.

python benchmarks/age.py [PYTHON_WITH_STORMPY]
"""

import math
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import psutil
from instances import instance
from timing import best_time, show

from windmaint.lifetime.weibull import Weibull
from windmaint.solver.explicit import explicit_process
from windmaint.solver.induction import step_back
from windmaint.solver.lp import solve_lp
from windmaint.solver.model import AgeModel
from windmaint.solver.structured import TOLERANCE, solve_structured
from windmaint.solver.sweep import Sweep

Rival = Callable[[AgeModel], tuple[float, float]]


def linear_programme(model: AgeModel) -> tuple[float, float]:
    return best_time(lambda: solve_lp(model).cost_per_year, 1)


def storm(model: AgeModel) -> tuple[float, float]:
    """Only Storm's own solve is timed, at its default precision of 1e-6."""
    process = explicit_process(model)
    moves = process.moves.sorted_indices()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "process.npz"
        np.savez(
            path,
            state=process.state,
            cost=process.cost,
            data=moves.data,
            indices=moves.indices,
            indptr=moves.indptr,
        )
        script = Path(__file__).with_name("storm.py")
        seconds, gain = subprocess.check_output([sys.argv[1], script, path]).split()[-2:]
    return float(seconds), float(gain) * model.periods_per_year


def plain_induction(model: AgeModel) -> tuple[float, float]:
    def solve() -> float:
        table = np.zeros((model.max_age + 2 + model.job_periods, len(model.workable)))
        while True:
            earlier = table
            for period in reversed(range(len(model.transitions))):
                earlier = step_back(model, period, earlier)
            change = earlier - table
            if np.ptp(change) <= TOLERANCE * change.min():
                return float(change.mean())
            table = 0.2 * table + 0.8 * earlier

    return best_time(solve, 1)


def race(model: AgeModel, rival: Rival) -> None:
    seconds, solution = best_time(partial(solve_structured, model))
    their_seconds, their_cost = rival(model)
    if solution.relative_gap > TOLERANCE or not math.isclose(
        their_cost, solution.cost_per_year, rel_tol=1e-5
    ):
        sys.exit(f"{rival.__name__} gives {their_cost}, against {solution}")
    show(
        f"{model.state_count:,}",
        rival.__name__,
        their_seconds,
        seconds,
        f"{their_seconds / seconds:,.0f}×",
    )


def one_sweep(model: AgeModel) -> None:
    values = np.zeros(model.job_cost.shape)
    seconds, _ = best_time(partial(Sweep(model), values, 0.1))
    tracemalloc.start()
    Sweep(replace(model))(values, 0.1)
    show(f"{model.max_age:,}", seconds, tracemalloc.get_traced_memory()[1] / 1e6)
    tracemalloc.stop()


if __name__ == "__main__":
    largest = instance(365, 10, 7300, Weibull(10, 3))
    show("maximum age", "one sweep (s)", "arrays (MB)")
    for max_age in (7300, 73_000):
        one_sweep(replace(largest, max_age=max_age, lifetime=Weibull(max_age / 730, 3)))
    solve_structured(largest)
    print(
        f"The process holds {psutil.Process().memory_info().rss / 1e6:.0f} MB after the largest "
        "solve."
    )
    show("states", "against", "theirs (s)", "ours (s)", "ratio")
    race(instance(52, 3, 53, Weibull(1, 2)), linear_programme)
    if sys.argv[1:]:
        race(instance(52, 10, 208, Weibull(2, 2)), storm)
    race(largest, plain_induction)
