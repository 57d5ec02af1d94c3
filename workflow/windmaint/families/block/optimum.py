"""The best calendar: plain (BRP) or with critical ages (MBRP), with or without a wind state."""

import math
from dataclasses import replace

from windmaint.families.block.branch_and_bound import prove
from windmaint.families.block.calendar import Calendar, CalendarOptimum
from windmaint.families.block.local_search import improve, starting_points
from windmaint.families.block.model import require_block_model, run_to_failure_cost
from windmaint.families.block.relaxation import Budget, Relaxation, cutoff
from windmaint.families.block.shortest_path import shortest_calendars
from windmaint.files.limits import require_choice
from windmaint.solver.model import AgeModel
from windmaint.solver.optimum import oldest_age, optimise
from windmaint.solver.renewal import rough_optimum

SOLVERS = ("structured", "milp")
LONGEST_CHOSEN_YEARS = 50
_WORTH_A_LONGER_CYCLE = 1e-3
_COUNTLESS = 1e15


def best_calendar(
    model: AgeModel,
    modified: bool = False,
    cycle_years: int | None = None,
    solver: str = "structured",
    max_steps: float = math.inf,
    time_limit_s: float = 600,
) -> CalendarOptimum:
    """The cheapest calendar, which has no blocks if running to failure is cheapest.

    If `modified`, each block has a critical age of at most the gap before it. Without
    `cycle_years`, the cycle is chosen from those up to the mean life. A search that reaches
    `max_steps` or `time_limit_s` returns the best calendar so far, with a lower bound.
    """
    require_block_model(model)
    require_choice("The solver", solver, SOLVERS)
    empty = Calendar(model.periods_per_year, 1 if cycle_years is None else cycle_years)
    unplanned = run_to_failure_cost(model)
    never = CalendarOptimum(empty, unplanned, unplanned)
    if model.lifetime.shape <= 1:
        return never
    by_years = shortest_calendars(model, cycle_years or _most_years(model))
    found = by_years[-1] if cycle_years else _shortest_good_cycle(by_years)
    if solver == "milp":
        from windmaint.families.block.milp import solve_milp  # Pyomo is slow to import

        found = solve_milp(model, found.calendar, modified, time_limit_s)
    elif modified:
        starts = [found.calendar] if cycle_years else _likely_cycles(model, found, by_years)
        known = min(never, found, key=lambda optimum: optimum.cost_per_year)
        found = _search(model, starts, known, Budget(max_steps, time_limit_s))
    if found.cost_per_year >= cutoff(unplanned):
        empty, bound = found.calendar.with_blocks(()), min(found.lower_bound, unplanned)
        found = CalendarOptimum(empty, unplanned, bound, found.status)
    if cycle_years is None:
        found = replace(found, calendar=found.calendar.on_shortest_cycle())
    if not model.discount_rate:
        found = replace(found, calendar=found.calendar.earliest_shift())
    return found if found.status == "optimal" else _bounded_by_age_policy(model, found)


def _most_years(model: AgeModel) -> int:
    wear = float(model.hazard_factor.mean()) ** (1 / model.lifetime.shape)
    return math.ceil(min(model.lifetime.mean_years / wear, LONGEST_CHOSEN_YEARS))


def _shortest_good_cycle(by_years: list[CalendarOptimum]) -> CalendarOptimum:
    least = min(optimum.cost_per_year for optimum in by_years)
    good = least + _WORTH_A_LONGER_CYCLE * abs(least)
    return next(optimum for optimum in by_years if optimum.cost_per_year <= good)


def _likely_cycles(
    model: AgeModel, plain: CalendarOptimum, by_years: list[CalendarOptimum]
) -> list[Calendar]:
    """The plain calendar's cycle, and the whole years either side of the best replacement age."""
    age = rough_optimum(replace(model, max_age=oldest_age(model, 1e-6))).age
    near = (rounded(age / model.periods_per_year) for rounded in (math.floor, math.ceil))
    years = [plain.calendar.years, *(min(max(year, 1), len(by_years)) for year in near)]
    return [by_years[year - 1].calendar for year in dict.fromkeys(years)]


def _search(
    model: AgeModel, plains: list[Calendar], known: CalendarOptimum, budget: Budget
) -> CalendarOptimum:
    """Search locally in each cycle, then try to prove the best in its own."""
    descents = []
    for place, plain in enumerate(plains):
        kept_back = min(max(budget.steps, 0), _COUNTLESS) * (1 - 1 / (len(plains) - place))
        budget.steps -= kept_back
        relaxation = Relaxation(model, plain.years, budget)
        descents.append(improve(relaxation, starting_points(plain)))
        budget.steps += kept_back
    cost, calendar = min(descents, key=lambda descent: descent[0])
    if cost >= cutoff(known.cost_per_year):
        cost = known.cost_per_year
        calendar = known.calendar if known.calendar.blocks else calendar.with_blocks(())
    return prove(Relaxation(model, calendar.years, budget), calendar, cost)


def _bounded_by_age_policy(model: AgeModel, found: CalendarOptimum) -> CalendarOptimum:
    """An age policy may act in any period and on the wind, so no calendar beats it."""
    floor = max(found.lower_bound, optimise(model).solution.bounds[0])
    if floor >= cutoff(found.cost_per_year):
        return CalendarOptimum(found.calendar, found.cost_per_year, found.cost_per_year)
    return replace(found, lower_bound=floor)
