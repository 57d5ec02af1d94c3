from dataclasses import replace

import highspy
import numpy as np
import pytest

from windmaint import InputError, Weibull
from windmaint.assets.costs import seasonal_factors
from windmaint.solver.flows import long_run_flows
from windmaint.solver.induction import step_back
from windmaint.solver.lp import export_lp
from windmaint.solver.mixing import wind_memory
from windmaint.solver.model import AgeModel, instant_model
from windmaint.solver.optimum import optimise, run_to_failure, solve_model


def random_model(seed, discounted=None):
    """Small, with every feature drawn at random."""
    random = np.random.default_rng(seed)
    periods, states = int(random.integers(1, 9)), int(random.integers(1, 6))
    timed = random.random() < 0.5

    def table(low, high):
        return random.uniform(low, high, (periods, states))

    model = AgeModel(
        periods_per_year=periods,
        lifetime=Weibull(random.uniform(4, 12) / periods, random.uniform(1.2, 4)),
        max_age=int(random.integers(1, 20)),
        transitions=random.dirichlet(np.ones(states), (periods, states)),
        workable=np.arange(states) <= random.integers(states),
        preventive_cost=table(5, 15),
        corrective_cost=table(30, 60),
        waiting_cost=table(0, 8),
        job_cost=table(0, 4) * timed,
        hazard_factor=table(0.5, 2),
        pm_periods=int(random.integers(1, 3)) * timed,
        cm_periods=int(random.integers(2, 5)) * timed,
        discount_rate=0.08 * (random.random() < 0.5 if discounted is None else discounted),
    )
    return model.over_years(int(random.integers(1, 3)))


@pytest.mark.parametrize("seed", range(40))
def test_the_lp_agrees_in_cost_and_in_every_critical_age(seed):
    model = random_model(seed)
    structured, lp = solve_model(model), solve_model(model, "lp")
    assert structured.cost_per_year == pytest.approx(lp.cost_per_year, rel=1e-6)
    np.testing.assert_array_equal(structured.critical_age, lp.critical_age)
    assert structured.relative_gap <= 1e-9


@pytest.mark.parametrize("seed", range(30))
def test_loose_bounds_still_hold_the_optimum(seed):
    model = random_model(seed)
    low, high = solve_model(model, tolerance=0.05).bounds
    assert low - 1e-7 <= solve_model(model).cost_per_year <= high + 1e-7


@pytest.mark.parametrize("seed", range(15))
def test_nudging_any_critical_age_never_helps(seed):
    model = random_model(seed, discounted=False)
    best = solve_model(model)
    assert long_run_flows(model, best.critical_age).cost_per_year(model) == pytest.approx(
        best.cost_per_year, rel=1e-8
    )
    for cell in list(zip(*np.nonzero(np.isfinite(best.critical_age)), strict=True))[:6]:
        for step in (-1, 1):
            ages = best.critical_age.copy()
            ages[cell] = np.clip(ages[cell] + step, 1, model.max_age)
            assert long_run_flows(model, ages).cost_per_year(model) >= best.cost_per_year - 1e-7


@pytest.mark.parametrize("seed", range(10))
def test_the_stored_values_satisfy_the_optimality_equation(seed):
    model = random_model(seed, discounted=False)
    best = solve_model(model)
    values = best.year_start_values
    for period in reversed(range(len(model.transitions))):
        values = step_back(model, period, values)
    years = len(model.transitions) / model.periods_per_year
    np.testing.assert_allclose(
        values - best.year_start_values, best.cost_per_year * years, rtol=1e-6
    )


@pytest.mark.parametrize(
    ("rate", "age", "cost"), [(0, 42.2155, 0.03367316), (0.04, 51.3168, 0.01449652)]
)
def test_short_periods_converge_to_relifes_continuous_result(rate, age, cost):
    errors = []
    for periods in (2, 20, 200):
        model = instant_model(
            Weibull(81.4432, 3.46597), 150 * periods, np.ones(periods), np.full(periods, 5)
        )
        best = solve_model(replace(model, discount_rate=np.expm1(rate)))
        errors.append(abs(best.cost_per_year / cost - 1))
    assert errors[2] < 2e-4
    assert errors[2] < errors[1] < errors[0]
    assert best.critical_age / 200 == pytest.approx(age, abs=0.02)


@pytest.mark.parametrize("shape", [1.3, 6, 30])
def test_hard_lifetimes_are_certified(shape):
    factors = seasonal_factors(52, 0.3)
    best = optimise(instant_model(Weibull(1.7, shape), 1, 10 * factors, 40 * factors))
    assert best.solution.relative_gap <= 1e-9
    assert best.flows.cost_per_year(best.model) == pytest.approx(
        best.solution.cost_per_year, rel=1e-6
    )


def test_the_chosen_maximum_age_does_not_bind_and_a_binding_one_is_reported():
    model = instant_model(Weibull(3, 2), 1, np.full(12, 10), np.full(12, 40))
    chosen, generous, tight = (optimise(model, age) for age in (None, 600, 10))
    assert chosen.solution.cost_per_year == pytest.approx(generous.solution.cost_per_year, rel=1e-8)
    assert (chosen.notes, generous.notes) == ((), ())
    assert "binds" in tight.notes[0]


@pytest.mark.parametrize("shape", [0.4, 1])
@pytest.mark.parametrize("rate", [0, 0.07])
def test_a_part_that_does_not_age_is_never_replaced(shape, rate):
    lifetime = Weibull(2, shape)
    model = replace(instant_model(lifetime, 1, np.full(12, 1), np.full(12, 50)), discount_rate=rate)
    best = optimise(model, 24).solution
    assert np.isinf(best.critical_age).all()
    survival = lifetime.survival(np.arange(3_000_000) / 12)
    if rate:
        failing = -np.diff(survival) @ model.discount_factor ** np.arange(1, len(survival))
        expected = 12 * (1 - model.discount_factor) * 50 * failing / (1 - failing)
    else:
        expected = 12 * 50 / survival.sum()
    assert best.cost_per_year == pytest.approx(expected, rel=1e-4)


def test_dear_prevention_means_running_to_failure():
    model = instant_model(Weibull(3, 1.5), 1, np.full(12, 50), np.full(12, 50))
    best = optimise(model).solution
    assert np.isinf(best.critical_age).all()
    assert best.cost_per_year == pytest.approx(run_to_failure(model).solution.cost_per_year)


@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_an_exported_programme_solves_to_the_same_cost(tmp_path, suffix):
    model, solver = random_model(3), highspy.Highs()
    export_lp(model, tmp_path / f"model.{suffix}")
    solver.silent()
    solver.readModel(str(tmp_path / f"model.{suffix}"))
    solver.run()
    assert solver.getObjectiveValue() == pytest.approx(solve_model(model).cost_per_year, rel=1e-6)


@pytest.mark.parametrize("solver", ["structured", "lp"])
def test_a_problem_too_large_is_refused_with_its_size(solver):
    with pytest.raises(InputError, match=r"[\d,]+ states .* GB"):
        solve_model(replace(random_model(0), max_age=10**12), solver)


@pytest.mark.parametrize("seed", [0, 1, 4, 5])
def test_averaging_the_wind_over_undecided_ages_changes_nothing(seed, monkeypatch):
    model = random_model(seed)
    model = replace(
        model,
        lifetime=Weibull(900 / model.periods_per_year, 3),
        max_age=1500,
        hazard_factor=np.ones_like(model.hazard_factor),
    )
    assert wind_memory(model)[1]

    def solved():
        solution = solve_model(model, tolerance=1e-7)
        return solution, long_run_flows(model, solution.critical_age).cost_per_year(model)

    quick, quick_flows = solved()
    monkeypatch.setattr("windmaint.solver.mixing._FEWEST_AGES", 10**9)
    thorough, thorough_flows = solved()
    assert quick.cost_per_year == pytest.approx(thorough.cost_per_year, rel=1e-6)
    assert quick_flows == pytest.approx(thorough_flows, rel=1e-6)
    np.testing.assert_array_equal(quick.critical_age, thorough.critical_age)


def test_a_discounted_run_to_failure_is_not_charged_for_the_oldest_age():
    lifetime, costs = Weibull(90, 1.5), np.ones((12, 1))
    model = instant_model(lifetime, 1, costs, 500 * costs, 9 * costs, costs[:, None], costs[0] > 0)
    survival = lifetime.survival(np.arange(30_000) / 12)
    first = -np.diff(survival) @ 1.03 ** (-np.arange(1, 30_000) / 12)
    yearly = 500 * first / (1 - first) * 12 * (1 - 1.03 ** (-1 / 12))
    found = run_to_failure(replace(model, discount_rate=0.03)).solution.cost_per_year
    assert found == pytest.approx(yearly, rel=1e-5)
