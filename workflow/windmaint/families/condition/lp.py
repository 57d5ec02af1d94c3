"""The same model as a linear programme, in Pyomo, solved by HiGHS.

It is a check, so it builds its states one by one and shares no step with the exact method.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pyomo.environ as pyo

from windmaint.families.condition.model import ConditionModel
from windmaint.files.errors import InputError

# An age and a level. Level 0 is quiet. A detected defect has age 0 if there is no maximum age.
State = tuple[int, int]
Chances = dict[State, float]
_NEW, _FAILED = (0, 0), (0, -1)
_MOST_STATES = 100_000
_NEGLIGIBLE = 1e-10
_SLIVER = 2e-9


def solve_lp(model: ConditionModel) -> float:
    """The least yearly cost, over the long-run frequencies of each period, state and action."""
    periods, discount = model.periods_per_year, model.discount_factor
    choices = [(state, act, _without_slivers(onward)) for state, act, onward in _choices(model)]
    programme = pyo.ConcreteModel("condition_replacement")
    programme.frequency = pyo.Var(range(periods), range(len(choices)), domain=pyo.NonNegativeReals)
    balance, costs = defaultdict(list), []
    for (period, choice), frequency in programme.frequency.items():
        state, replaces, chances = choices[choice]
        balance[period, state].append(frequency)
        for following, chance in chances.items():
            balance[(period + 1) % periods, following].append(-discount * chance * frequency)
        if replaces:
            cost = model.corrective_cost if state == _FAILED else model.preventive_cost
            costs.append(float(cost[period]) * frequency)
    if not model.discount_rate:
        del balance[0, _FAILED]  # it follows from the others, and rounding can make it clash
        programme.total = pyo.Constraint(expr=pyo.quicksum(programme.frequency[0, :]) == 1)
    programme.balance = pyo.ConstraintList()
    for place, terms in balance.items():
        start = periods * (1 - discount) if place == (0, _NEW) else 0
        programme.balance.add(pyo.quicksum(terms) == start)
    programme.yearly_cost = pyo.Objective(expr=pyo.quicksum(costs))
    solver = pyo.SolverFactory("appsi_highs")
    for presolve in ("on", "off"):  # it is much faster, but can take rare states for infeasibility
        options = {"solver": "ipm", "presolve": presolve}
        result = solver.solve(programme, options=options, load_solutions=False)
        if pyo.check_optimal_termination(result):
            return float(result.problem.upper_bound)
    raise ArithmeticError(f"HiGHS did not solve the LP: {result.solver.termination_condition}")


def _without_slivers(chances: Chances) -> Chances:
    """HiGHS drops tiny coefficients, and chances that no longer sum to 1 make the LP infeasible."""
    kept = {state: chance for state, chance in chances.items() if chance > _SLIVER}
    return {state: chance / sum(kept.values()) for state, chance in kept.items()}


def _choices(model: ConditionModel) -> Iterator[tuple[State, bool, Chances]]:
    """Each state with an action that it allows (whether to replace), and where that leads."""
    moves, fails = model.wear.step(model.periods_per_year)
    quiet = _quiet_chances(model)
    oldest, ageing = len(quiet), model.max_age is not None
    yield _NEW, False, quiet[0]
    yield _FAILED, True, quiet[0]
    for age in range(1, oldest + 1):
        if age < oldest:
            yield (age, 0), False, quiet[age]
        if model.acts_on_age or age == oldest:
            yield (age, 0), True, quiet[0]
    for age in range(1, model.max_age + 1) if model.max_age else [0]:
        for level, (onward, fail) in enumerate(zip(moves, fails, strict=True), 1):
            yield (age, level), True, quiet[0]
            if age != model.max_age and level < (model.forced_level or np.inf):
                worn = {(age + ageing, to): float(c) for to, c in enumerate(onward, 1) if c}
                yield (age, level), False, worn | {_FAILED: float(fail)}


def _quiet_chances(model: ConditionModel) -> list[Chances]:
    """Where a kept quiet part goes, for each age, by Bayes' rule on its hidden condition."""
    periods, detected = model.periods_per_year, model.detection_probability
    moves, fails = model.wear.step(periods)
    most_ages = _MOST_STATES // (periods * (1 + (len(fails) if model.max_age else 0)))
    sound, hidden, reached = 1.0, np.zeros(len(fails)), 1.0
    chances: list[Chances] = []
    for age, hazard in enumerate(model.onset.hazards(periods, most_ages), 1):
        onset, failure = sound * hazard, hidden @ fails
        sound, hidden = sound - onset, hidden @ moves
        hidden[0] += (1 - detected) * onset
        stays = sound + hidden.sum()
        alarm = (age if model.max_age else 0, 1)
        chances.append({(age, 0): float(stays), alarm: detected * onset, _FAILED: float(failure)})
        reached *= stays
        if (model.max_age or 0) <= most_ages and (age == model.max_age or reached < _NEGLIGIBLE):
            return chances
        sound, hidden = sound / max(stays, 1e-300), hidden / max(stays, 1e-300)
    raise InputError(
        f"The linear programme would have over {_MOST_STATES:,} states. "
        "Set a lower maximum age, or switch `cross_check` off."
    )
