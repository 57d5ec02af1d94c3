"""The block solvers against enumeration, the MILP, simulation and each other."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest

from windmaint.assets.costs import seasonal_factors
from windmaint.families.block.branch_and_bound import prove
from windmaint.families.block.calendar import Calendar, cyclic_gaps
from windmaint.families.block.evaluate import calendar_cost, calendar_flows
from windmaint.families.block.model import run_to_failure_cost
from windmaint.families.block.optimum import best_calendar
from windmaint.families.block.relaxation import Budget, Relaxation
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull
from windmaint.solver.model import instant_model
from windmaint.solver.optimum import optimise, run_to_failure


def seasonal_model(periods=12, scale=1.0, shape=2.0, amplitude=0.3, corrective=50):
    factors = seasonal_factors(periods, amplitude)
    return instant_model(Weibull(scale, shape), 1, 10 * factors, corrective * factors)


def random_model(seed, periods, winds=1, discount_rate=0.0):
    """Costs, wear and wind differ in every period. All states from the third on are blocked."""
    random = np.random.default_rng(seed)
    size = (periods, winds)
    model = instant_model(
        Weibull(random.uniform(0.6, 2.5), random.uniform(1.6, 5)),
        1,
        random.uniform(4, 16, size),
        random.uniform(30, 70, size),
        random.uniform(0, 10, size),
        random.dirichlet(np.full(winds, 2.0), size),
        np.arange(winds) < 2,
    )
    wear = random.uniform(0.7, 1.3, size) if seed % 2 else np.ones(size)
    return replace(model, hazard_factor=wear, discount_rate=discount_rate)


def all_calendars(periods, years, modified):
    length = periods * years
    for count in range(length + 1):
        for blocks in combinations(range(length), count):
            ranges = (range(1, gap + 1 if modified else 2) for gap in cyclic_gaps(blocks, length))
            for ages in product(*ranges):
                yield Calendar(periods, years, blocks, ages)


def simulated_cost(model, calendar, years, turbines=4000):
    """The mean yearly cost and its standard error, after a run-in of five cycles."""
    random = np.random.default_rng(0)
    wind, age = np.zeros((2, turbines), int)
    failed, order, spent = np.zeros(turbines, bool), np.full(turbines, np.inf), np.zeros(turbines)
    due = calendar.critical_age_by_period()
    hazards = model.lifetime.hazards(model.periods_per_year, 500)
    for period in range(-5 * calendar.length, years * model.periods_per_year):
        season, workable = period % model.periods_per_year, model.workable[wind]
        if np.isfinite(due[period % calendar.length]):
            order[:] = due[period % calendar.length]
        pm, cm = workable & ~failed & (age >= order), workable & failed
        order[workable], age[pm | cm], failed[cm] = np.inf, 0, False
        spent += (period >= 0) * (
            pm * model.preventive_cost[season, wind]
            + cm * model.corrective_cost[season, wind]
            + failed * model.waiting_cost[season, wind]
        )
        failed |= random.random(turbines) < hazards[age] * model.hazard_factor[season, wind]
        age += 1
        wind = (random.random((turbines, 1)) > model.transitions[season, wind].cumsum(1)).sum(1)
    return spent.mean() / years, spent.std() / years / turbines**0.5


@pytest.mark.parametrize("modified", [False, True])
@pytest.mark.parametrize(
    ("seed", "periods", "years", "winds", "discount_rate"),
    [
        (0, 5, 1, 1, 0),
        (1, 3, 2, 1, 0),
        (2, 5, 1, 3, 0),
        (3, 2, 2, 4, 0),
        (4, 1, 4, 3, 0),
        (5, 2, 2, 1, 0.1),
        (6, 2, 2, 3, 0.2),
        (7, 1, 4, 4, 0.05),
    ],
)
def test_the_optimum_is_the_least_of_all_calendars(
    seed, periods, years, winds, discount_rate, modified
):
    model = random_model(seed, periods, winds, discount_rate)
    least = min(calendar_cost(model, each) for each in all_calendars(periods, years, modified))
    best = best_calendar(model, modified, years)
    assert best.status == "optimal"
    assert best.cost_per_year == pytest.approx(least, rel=1e-7)
    assert calendar_cost(model, best.calendar) == pytest.approx(least, rel=1e-7)


@pytest.mark.parametrize("seed", range(6))
def test_branch_and_bound_needs_no_good_start(seed):
    model = random_model(seed, 4, 1 + 2 * (seed % 2))
    relaxation = Relaxation(model, 2, Budget())
    least = min(relaxation.cost_below(c, np.inf) for c in all_calendars(4, 2, True) if c.blocks)
    assert prove(relaxation, relaxation.empty, 1e6).cost_per_year == pytest.approx(least)


@pytest.mark.parametrize("modified", [False, True])
@pytest.mark.parametrize(("seed", "periods", "years"), [(0, 8, 1), (1, 4, 2), (2, 3, 2)])
def test_the_milp_agrees(seed, periods, years, modified):
    model = random_model(seed, periods)
    fast, milp = (best_calendar(model, modified, years, s) for s in ("structured", "milp"))
    assert fast.calendar.blocks
    assert milp.cost_per_year == pytest.approx(fast.cost_per_year, rel=1e-6)


@pytest.mark.parametrize("discount_rate", [0, 0.08])
@pytest.mark.parametrize("winds", [1, 3])
@pytest.mark.parametrize("seed", range(8))
def test_more_freedom_never_costs_more(seed, winds, discount_rate):
    model = random_model(seed, (4, 6, 12)[seed % 3], winds, discount_rate)
    costs = [
        optimise(model).solution.cost_per_year,
        best_calendar(model, modified=True, max_steps=1e7).cost_per_year,
        best_calendar(model).cost_per_year,
        run_to_failure(model).solution.cost_per_year,
    ]
    assert (np.diff(costs) > -1e-7 * costs[0]).all(), costs


def test_the_cost_of_a_calendar_matches_a_simulation():
    """The blocks are close, so orders are often superseded; one age exceeds its gap."""
    model, calendar = random_model(1, 6, 4), Calendar(6, 2, (1, 2, 9), (4, 1, 11))
    mean, error = simulated_cost(model, calendar, years=60)
    assert error < 0.003 * mean
    assert calendar_cost(model, calendar) == pytest.approx(mean, abs=4 * error)


def test_wind_that_changes_nothing_gives_the_seasonal_optimum():
    calm = seasonal_model()
    costs = (np.tile(array, 3) for array in (calm.preventive_cost, calm.corrective_cost))
    windy = instant_model(calm.lifetime, 1, *costs, None, random_model(0, 12, 3).transitions)
    for modified in (False, True):
        ours, theirs = best_calendar(windy, modified), best_calendar(calm, modified)
        assert ours.calendar == theirs.calendar
        assert ours.cost_per_year == pytest.approx(theirs.cost_per_year)


def test_a_plain_calendar_replaces_the_part_once_in_each_block():
    flows = calendar_flows(seasonal_model(), Calendar(12, 2, (5, 17), (1, 1)))
    assert (flows.pm_starts + flows.cm_starts)[5] == pytest.approx(1)
    assert flows.pm_starts.sum() == pytest.approx(flows.pm_starts[5, 0])


@pytest.mark.parametrize("model", [seasonal_model(shape=0.8), seasonal_model(corrective=11)])
@pytest.mark.parametrize("modified", [False, True])
def test_no_calendar_is_invented_where_pm_does_not_pay(model, modified):
    best = best_calendar(model, modified)
    assert (best.calendar.blocks, best.relative_gap) == ((), 0)
    assert best.cost_per_year == pytest.approx(run_to_failure(model).solution.cost_per_year)


def test_a_critical_age_that_no_part_reaches_runs_to_failure():
    model = seasonal_model()
    cost = calendar_cost(model, Calendar(12, 1, (3,), (9000,)))
    assert cost == pytest.approx(run_to_failure_cost(model))


def test_a_long_discounted_cycle_cannot_be_improved_by_moving_a_block():
    model = replace(seasonal_model(scale=5, shape=3), discount_rate=0.06)
    best = best_calendar(model, cycle_years=9)
    blocks = set(best.calendar.blocks)
    assert len(blocks) > 2
    assert calendar_cost(model, best.calendar) == pytest.approx(best.cost_per_year)
    for block, move in product(blocks, (-12, -1, 1, 12)):
        moved = best.calendar.with_blocks((b, 1) for b in blocks - {block} | {block + move})
        assert calendar_cost(model, moved) > best.cost_per_year


def test_a_repeating_calendar_is_given_once():
    twice = Calendar(12, 4, (3, 14, 27, 38), (2, 5, 2, 5))
    assert twice.on_shortest_cycle() == Calendar(12, 2, (3, 14), (2, 5))
    assert replace(twice, critical_ages=(2, 5, 2, 4)).on_shortest_cycle().years == 4


def test_the_cycle_follows_the_lifetime():
    model = seasonal_model(scale=12, shape=3.5)
    chosen = best_calendar(model)
    least = min(best_calendar(model, cycle_years=years).cost_per_year for years in range(1, 12))
    assert chosen.calendar.years > 4
    assert chosen.cost_per_year == pytest.approx(least, rel=1e-3)
    assert best_calendar(seasonal_model()).calendar.years == 1


@pytest.mark.parametrize(
    ("limit", "status"),
    [
        ({"max_steps": 1}, "step limit"),
        ({"max_steps": 6e6}, "step limit"),
        ({"time_limit_s": 0}, "time limit"),
        ({"time_limit_s": 0, "solver": "milp"}, "time limit"),
    ],
)
def test_a_stopped_search_says_so_and_encloses_the_optimum(limit, status):
    model = random_model(2, 12, 1 if "solver" in limit else 3)
    stopped, least = best_calendar(model, True, 1, **limit), best_calendar(model, True, 1)
    assert stopped.status == status
    assert 0 < stopped.lower_bound < least.cost_per_year <= stopped.cost_per_year + 1e-7
    assert stopped.cost_per_year <= best_calendar(model, False, 1).cost_per_year
    assert stopped.cost_per_year == pytest.approx(calendar_cost(model, stopped.calendar))
    assert stopped == best_calendar(model, True, 1, **limit)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Calendar(12, 1, (12,), (1,)), "outside the cycle"),
        (lambda: Calendar(12, 1, (3, 3), (1, 1)), "once"),
        (lambda: Calendar(12, 1, (3,), (0,)), "1 period or more"),
        (lambda: Calendar(12, 1, (3,), ()), "one age for each"),
        (lambda: best_calendar(seasonal_model(), cycle_years=0), "cycle of 1 to"),
        (lambda: best_calendar(seasonal_model(), solver="mlp"), "Did you mean 'milp'"),
        (lambda: best_calendar(seasonal_model(365), cycle_years=90), "too large"),
        (lambda: best_calendar(random_model(0, 4, 3), solver="milp"), "no wind states"),
        (lambda: best_calendar(replace(seasonal_model(), pm_periods=2)), "take no time"),
        (lambda: calendar_cost(seasonal_model(), Calendar(52)), "Use the same"),
        (
            lambda: calendar_cost(
                replace(random_model(0, 2, 3), transitions=np.tile(np.eye(3), (2, 1, 1))),
                Calendar(2, 1, (0,), (1,)),
            ),
            "block work for centuries",
        ),
    ],
)
def test_impossible_input_gets_a_plain_message(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
