"""The decision process written out as sparse matrices, for the LP and for outside solvers."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from windmaint.arrays import Bools, Floats, Ints
from windmaint.solver.model import AgeModel
from windmaint.wind.chain import state_shares

# A row of the value table, whether PM starts, where that is allowed, its cost, and the next rows.
_Choice = tuple[int, bool, Bools, Floats, list[tuple[int, Floats]]]


@dataclass(frozen=True)
class Process:
    """One entry for each choice (a state and an action), sorted by state, keeping first.

    `moves[choice, state]` is the chance of the next state, and `start` where a new part begins.
    """

    state: Ints
    period: Ints
    age: Ints
    wind: Ints
    replaces: Bools
    cost: Floats
    moves: sparse.csr_array
    start: Floats


def explicit_process(model: AgeModel) -> Process:
    """Every state and action of the model written out, for the linear programme."""
    periods, winds = model.job_cost.shape
    # An instant job leaves age 0 at once, so only a discounted start is ever there.
    youngest = int(min(model.pm_periods, model.cm_periods) == model.job_periods == 0)
    youngest *= not model.discount_rate
    size = (model.max_age + 2 + model.job_periods - youngest) * periods * winds

    def index(row: int, period: Ints, wind: Ints) -> Ints:
        return ((row - youngest) * periods + period % periods) * winds + wind

    columns, blocks = [], []
    for row, replaces, allowed, cost, following in _choices(model, youngest):
        period, wind = np.nonzero(np.broadcast_to(allowed, (periods, winds)))
        chances = [model.transitions[period, wind] * p[period, wind, None] for _, p in following]
        targets = [index(to, period[:, None] + 1, np.arange(winds)) for to, _ in following]
        choice = np.repeat(np.arange(len(period)), winds * len(following))
        entries = np.hstack(chances).ravel(), (choice, np.hstack(targets).ravel())
        blocks.append(sparse.csr_array(entries, shape=(len(period), size)))
        labels = np.full(len(period), row), wind, np.full(len(period), replaces)
        columns.append((index(row, period, wind), period, *labels, cost[period, wind]))
    state, period, age, wind, replacing, cost = map(np.concatenate, zip(*columns, strict=True))
    order = np.lexsort((replacing, state))
    moves = sparse.vstack(blocks, format="csr")[order]
    moves.eliminate_zeros()
    start = np.zeros(size)
    start[:winds] = state_shares(model.transitions)[0]
    return Process(
        state[order],
        period[order],
        age[order],
        wind[order],
        replacing[order],
        cost[order],
        moves,
        start,
    )


def _choices(model: AgeModel, youngest: int) -> Iterator[_Choice]:
    workable, failed = model.workable, model.max_age + 1
    free, certain = np.zeros_like(model.job_cost), np.ones_like(model.job_cost)

    def running(age: int) -> list[tuple[int, Floats]]:
        risk = np.minimum(model.hazards[age] * model.hazard_factor, 1)
        return [(min(age + 1, model.max_age), 1 - risk), (failed, risk)]

    def working(to_go: int) -> tuple[Floats, list[tuple[int, Floats]]]:
        if to_go == 0:
            return free, running(0)
        return model.job_cost, [(failed + to_go - 1 if to_go > 1 else 0, certain)]

    first_day, after = working(model.pm_periods)
    for age in range(youngest, model.max_age + 1):
        yield age, False, ~workable | (age < model.max_age), free, running(age)
        if age:
            yield age, True, workable, model.preventive_cost + first_day, after
    first_day, after = working(model.cm_periods)
    yield failed, False, workable, model.corrective_cost + first_day, after
    yield failed, False, ~workable, model.waiting_cost, [(failed, certain)]
    for to_go in range(1, model.job_periods + 1):
        yield failed + to_go, False, workable, *working(to_go)
        yield failed + to_go, False, ~workable, model.job_cost, [(failed + to_go, certain)]


def improve_everywhere(
    process: Process, chosen: Ints, discount_factor: float
) -> tuple[Ints, Floats]:
    """Policy iteration from one choice for each state.

    Returns the optimal choices, and each state's one-step gain, whose extremes bound the cost.
    """
    size = len(chosen)
    first = np.searchsorted(process.state, np.arange(size))
    last = np.append(first[1:], len(process.state)) - 1
    for _ in range(size):
        # The first state's value is fixed at 0, and its column holds the gain instead.
        system = (sparse.eye_array(size) - discount_factor * process.moves[chosen]).tocsc()
        system = sparse.hstack([np.ones((size, 1)), system[:, 1:]], format="csc")
        values = spsolve(system, process.cost[chosen])
        values[0] = 0
        worth = process.cost + discount_factor * (process.moves @ values)
        tie = 1e-10 * np.abs(values).max()
        best = np.where(worth[last] < worth[first] - tie, last, first)
        if (worth[best] >= worth[chosen] - tie).all():
            break
        chosen = best
    gains = worth[best] - values
    return best, gains + (1 - discount_factor) * (process.start @ values)
