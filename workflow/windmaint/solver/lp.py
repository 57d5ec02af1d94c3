"""The linear programme of Verdegaal (2023), in Pyomo, solved by HiGHS."""

from pathlib import Path

import numpy as np
import pyomo.environ as pyo
from pyomo.core.expr import LinearExpression
from scipy import sparse

from windmaint.arrays import Floats, Ints
from windmaint.files.atomic import replacing
from windmaint.numerics.memory import require_memory
from windmaint.solver.explicit import Process, explicit_process, improve_everywhere
from windmaint.solver.model import AgeModel, AgeSolution

_BYTES_PER_COEFFICIENT = 1500


def solve_lp(model: AgeModel) -> AgeSolution:
    """The LP's optimum, with its policy completed in the states that it never reaches."""
    process, programme = _programme(model)
    pyo.assert_optimal_termination(
        pyo.SolverFactory("appsi_highs").solve(programme, options={"solver": "ipm"})
    )
    frequency = np.array([variable.value or 0.0 for variable in programme.frequency.values()])
    by_use = np.lexsort((-frequency, process.state))
    chosen = by_use[np.unique(process.state, return_index=True)[1]]
    chosen, gains = improve_everywhere(process, chosen, model.discount_factor)
    pm = chosen[process.replaces[chosen]]
    critical = np.full(model.job_cost.shape, np.inf)
    np.minimum.at(critical, (process.period[pm], process.wind[pm]), process.age[pm])
    low, high = (model.periods_per_year * float(gain) for gain in (gains.min(), gains.max()))
    return AgeSolution(float(pyo.value(programme.yearly_cost)), (low, high), critical)


def export_lp(model: AgeModel, path: Path) -> None:
    """Write the programme as an `.lp` or `.mps` file."""
    with replacing(path) as scratch:
        _programme(model)[1].write(str(scratch), io_options={"symbolic_solver_labels": True})


def _programme(model: AgeModel) -> tuple[Process, pyo.ConcreteModel]:
    """x(state, action) is the long-run frequency, times the number of periods in the cycle."""
    require_memory(
        _BYTES_PER_COEFFICIENT * model.state_count * 4 * len(model.workable),
        f"The linear programme of {model.size}",
        "Use `solver: structured`, without `cross_check` or `export`.",
    )
    process = explicit_process(model)
    choices, periods, discount = len(process.state), len(model.transitions), model.discount_factor
    programme = pyo.ConcreteModel("age_replacement")
    programme.frequency = pyo.Var(range(choices), domain=pyo.NonNegativeReals)
    variables = list(programme.frequency.values())

    def linear(weights: Floats, columns: Ints) -> LinearExpression:
        terms = [variables[column] for column in columns]
        return LinearExpression(linear_coefs=weights.tolist(), linear_vars=terms)

    def equal(matrix: sparse.csr_array, totals: Floats) -> pyo.Constraint:
        def rule(_: pyo.ConcreteModel, row: int) -> object:
            part = slice(*matrix.indptr[row : row + 2])
            return linear(matrix.data[part], matrix.indices[part]) == totals[row]

        return pyo.Constraint(range(len(totals)), rule=rule)

    def sums(groups: Ints) -> sparse.csr_array:
        return sparse.csr_array((np.ones(choices), (groups, np.arange(choices))))

    balance = (sums(process.state) - discount * process.moves.T).tocsr()
    programme.balance = equal(balance, periods * (1 - discount) * process.start)
    if not model.discount_rate:
        programme.period_total = equal(sums(process.period), np.ones(periods))
    paid = np.flatnonzero(process.cost)
    yearly = process.cost[paid] * model.periods_per_year / periods
    programme.yearly_cost = pyo.Objective(expr=linear(yearly, paid))
    return process, programme
