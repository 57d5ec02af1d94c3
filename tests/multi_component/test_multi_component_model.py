"""Each computation against a second method, on seeded random turbines."""

import itertools
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from windmaint.assets.costs import seasonal_factors
from windmaint.families.multi_component.exact import corrective_cost, optimal_cost, rolled_cost
from windmaint.families.multi_component.model import Part, System
from windmaint.families.multi_component.planner import prepare_planner
from windmaint.families.multi_component.programme import solve_programme
from windmaint.families.multi_component.rates import part_rate
from windmaint.families.multi_component.simulate import simulate_lives
from windmaint.families.multi_component.virtual import plan_alone, virtual_costs
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull
from windmaint.numerics.estimates import estimate

ROTOR = Part("rotor", Weibull(100 / 12, 3), 162, 65, 0.5)
GEARBOX = Part("gearbox", Weibull(80 / 12, 3), 202, 80, 1)
PAIR = System((ROTOR, GEARBOX), 100, 10, 240)


def random_case(seed, count=3, life=40):
    """Odd seeds have seasons. All but every third are discounted."""
    random = np.random.default_rng(seed)

    def cost(low, high):
        factors = seasonal_factors(12, random.uniform(0.1, 0.5) * (seed % 2))
        return tuple(random.uniform(low, high) * factors)

    parts = tuple(
        Part(
            f"part {index}",
            Weibull(random.uniform(0.6, 2.5), random.uniform(0.8, 4)),
            cost(80, 200),
            cost(10, 60),
            random.uniform(0, 0.5),
        )
        for index in range(count)
    )
    system = System(parts, cost(30, 120), cost(0, 30), life, int(random.integers(1, 13)))
    system = replace(system, discount_rate=(0, 0.08, 0.3)[seed % 3])
    return system, int(random.integers(life // 4)), random.integers(0, 14, count).tolist()


def failure_sets(system, ages):
    risks = [
        part.lifetime.hazards(12, age)[-1] for part, age in zip(system.parts, ages, strict=True)
    ]
    for failed in itertools.product([False, True], repeat=len(ages)):
        yield failed, math.prod(r if f else 1 - r for r, f in zip(risks, failed, strict=True))


def visit_cost(system, month, failed, working_costs):
    calendar = (month + system.first_calendar_month - 2) % 12
    setup = system.corrective_setup if any(failed) else system.preventive_setup
    each = zip(system.parts, failed, working_costs, strict=True)
    return setup[calendar] + sum(p.corrective_cost[calendar] if f else c for p, f, c in each)


def real_costs(system, month, ages):
    calendar = (month + system.first_calendar_month - 2) % 12
    each = zip(system.parts, ages, strict=True)
    return np.array([p.preventive_cost[calendar] + p.ageing_cost * age for p, age in each])


@pytest.mark.parametrize("seed", range(4))
def test_objectives_equal_a_sum_over_all_sets_of_failures(seed):
    system, start, ages = random_case(seed)
    planner = prepare_planner(system, max(ages))
    plan, ages, reached, failing = planner.plan(start, ages), np.array(ages), 1.0, 0.0
    for month, objective in zip(plan.months, plan.objective_by_month, strict=True):
        (none, intact), *others = failure_sets(system, ages)
        ages, reached = ages + 1, reached / (1 + system.discount_rate) ** (1 / 12)
        virtual = virtual_costs(system, planner.part_rates, month, ages.max())[range(3), ages]
        charges, later = (
            np.minimum(real_costs(system, month, ages), virtual),
            planner.later_cost[month],
        )
        failing += reached * sum(
            chance * (visit_cost(system, month, failed, charges) + later)
            for failed, chance in others
        )
        reached *= intact
        visiting = reached * (visit_cost(system, month, none, charges) + later)
        assert objective == pytest.approx(failing + visiting, rel=1e-10)
    assert plan.objective_without_visit == pytest.approx(failing, rel=1e-10)


@pytest.mark.parametrize("seed", range(10))
def test_scan_equals_the_binary_programme(seed):
    system, start, ages = random_case(seed, 1 + seed % 5, life=12 if seed > 7 else 60)
    planner = prepare_planner(system, max(ages))
    plan = planner.plan(start, ages)
    month, replaced, objective = solve_programme(planner, start, ages)
    assert (month, replaced) == (plan.month, plan.replaced)
    assert objective == pytest.approx(plan.objective, rel=1e-9)


@pytest.mark.parametrize(("seed", "count"), [(0, 1), (1, 2), (2, 2), (3, 3)])
def test_optimum_equals_a_search_of_every_action(seed, count):
    system, start, ages = random_case(seed, count, life=6 if count == 3 else 12)

    @cache
    def value(month, ages):
        if month == system.life_months:
            return 0
        older, total = np.add(ages, 1), 0
        real = real_costs(system, month + 1, older)
        for failed, chance in failure_sets(system, ages):
            total += chance * min(
                any(taken) * visit_cost(system, month + 1, failed, real * taken)
                + value(month + 1, tuple(np.where(taken, 0, older).tolist()))
                for taken in itertools.product(*([True] if f else [False, True] for f in failed))
            )
        return total / (1 + system.discount_rate) ** (1 / 12)

    assert optimal_cost(system, start, ages) == pytest.approx(value(start, tuple(ages)), rel=1e-12)


@pytest.mark.parametrize("seed", range(6))
def test_exact_costs_agree_with_simulation(seed):
    system, start, ages = random_case(seed, 2 + seed // 4)
    # One planner is blind to the seasons whose prices it pays.
    planner = prepare_planner(system.without_seasons() if seed == 3 else system, max(ages))
    for corrective_only, exact in (
        (False, rolled_cost(planner, start, ages, system)),
        (True, corrective_cost(system, start, ages)),
    ):
        lives = simulate_lives(planner, start, ages, 20_000, seed, system, corrective_only)
        mean, error = estimate(lives.costs)
        assert abs(mean - exact) < 4 * error < 0.02 * exact
        assert optimal_cost(system, start, ages) <= exact * (1 + 1e-12)


@pytest.mark.parametrize("seed", range(6))
def test_an_uneventful_month_leaves_the_plan_as_it_is(seed):
    system, start, _ = random_case(seed, life=80)
    planner = prepare_planner(system)
    first, second = planner.plan(start, [0] * 3), planner.plan(start + 1, [1] * 3)
    assert (second.month, second.replaced) == (first.month, first.replaced)
    assert planner.visit_months(start, np.zeros((3, 2), int)).tolist() == [first.month or 0] * 2


@pytest.mark.parametrize("seed", range(4))
def test_a_parts_rate_is_the_growth_of_its_exact_optimum(seed):
    system = random_case(seed, 1)[0]
    if system.discount_rate:
        system = replace(system, discount_rate=0.3, life_months=960)  # the end no longer counts
        priced = part_rate(system, 0).until(system, np.array([0]), 960)[0]
        assert priced == pytest.approx(optimal_cost(system, 0, [0]))
    else:
        short, long = (optimal_cost(replace(system, life_months=n), 0, [0]) for n in (360, 480))
        assert part_rate(system, 0).per_month == pytest.approx((long - short) / 120, rel=1e-5)


def test_discounting_delays_the_visit_and_leaves_chances_undiscounted():
    system = System((ROTOR,), 100, 10, 240)
    plain, dear = (
        prepare_planner(replace(system, discount_rate=rate)).plan(0, [0]) for rate in (0, 0.15)
    )
    assert dear.month > plain.month
    failed = 1 - ROTOR.lifetime.survival(dear.month / 12)
    assert dear.chance_of_earlier_failure == pytest.approx(failed)


def test_nearly_flat_costs_give_the_flat_plan():
    tilted = replace(PAIR, preventive_setup=tuple(10 * seasonal_factors(12, 1e-8)))
    assert (tilted.seasons, replace(PAIR, preventive_setup=(10,) * 12).seasons) == (12, 1)
    flat, nearly = (prepare_planner(s, 30).plan(5, [30, 10]) for s in (PAIR, tilted))
    assert (nearly.month, nearly.replaced) == (flat.month, flat.replaced)
    assert nearly.objective_by_month == pytest.approx(flat.objective_by_month, rel=1e-8)


@pytest.mark.parametrize("first_month", [1, 4, 11])
def test_visits_move_to_the_cheap_month_and_save_money(first_month):
    setup = tuple(0 if month == 6 else 60 for month in range(12))
    system = System((ROTOR, GEARBOX), 100, setup, 130, first_month)
    aware, blind = prepare_planner(system), prepare_planner(system.without_seasons())
    assert system.calendar_month(aware.plan(0, [0, 0]).month) == 6
    assert rolled_cost(aware, 0, [0, 0]) < rolled_cost(blind, 0, [0, 0], system) - 10


@pytest.mark.parametrize("shape", [0.1, 0.5, 1])
@pytest.mark.parametrize("scale_years", [0.05, 40])
def test_a_part_that_does_not_wear_is_never_replaced_even_for_free(scale_years, shape):
    system = System((Part("fuse", Weibull(scale_years, shape), 100, 0),), 50, 0, 60)
    planner = prepare_planner(system, 7)
    assert planner.plan(0, [7]).month is plan_alone(system, 0, 0, 7)[0] is None
    assert rolled_cost(planner, 0, [7]) == pytest.approx(corrective_cost(system, 0, [7]))


def test_the_rate_of_a_heavy_tail_keeps_the_mean_life():
    lifetime = Weibull(40, 0.5)
    rate = part_rate(System((Part("fuse", lifetime, 100, 10),), 50, 5, 60), 0)
    assert rate.per_month == pytest.approx(150 / lifetime.survival(np.arange(2e6) / 12).sum())


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: replace(ROTOR, preventive_cost=-1), "preventive cost of rotor is -1"),
        (lambda: replace(ROTOR, corrective_cost=math.nan), "corrective cost of rotor is nan"),
        (lambda: replace(ROTOR, lifetime=Weibull(1e12, 2)), "never fails"),
        (lambda: replace(PAIR, parts=()), "no parts"),
        (lambda: replace(PAIR, preventive_setup=(1, 2)), "2 values"),
        (lambda: replace(PAIR, life_months=0), "life is 0 months"),
        (lambda: corrective_cost(PAIR, 240, [0, 0]), "Start at 0 to 239"),
        (lambda: corrective_cost(PAIR, 0, [0]), "1 ages for 2 parts"),
        (lambda: corrective_cost(PAIR, 0, [0, 1.5]), "age of gearbox is 1.5"),
        (lambda: prepare_planner(PAIR).plan(3, [4, 0]), "oldest_age=4"),
        (lambda: optimal_cost(PAIR.only(0, 1, 0, 1), 0, [0] * 4), "too many states"),
    ],
)
def test_impossible_input_is_explained(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
