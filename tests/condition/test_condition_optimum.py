"""The exact method against the LP, enumeration, simulation and closed forms."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from condition.precise import precise_cost
from windmaint.assets.costs import seasonal_factors
from windmaint.families.condition import before_alarm
from windmaint.families.condition.exact import evaluate, optimise
from windmaint.families.condition.lp import solve_lp
from windmaint.families.condition.marginal import VARIANTS, marginal_thresholds
from windmaint.families.condition.model import ConditionModel, Thresholds
from windmaint.families.condition.stages import onset_moments
from windmaint.families.condition.wear import Wear
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull


def model_of(periods=4, swing=0.3, **changes):
    factors = seasonal_factors(periods, swing)
    model = ConditionModel(Weibull(1, 2), Wear(1, 1, 3), 0.6, 10 * factors, 50 * factors)
    return replace(model, **changes)


def random_model(seed):
    draw = np.random.default_rng(seed)
    periods = int(draw.choice([1, 2, 4, 6]))
    return ConditionModel(
        Weibull(draw.uniform(0.3, 2), draw.uniform(1, 5)),
        Wear(draw.uniform(1, 6), draw.uniform(0.3, 2), int(draw.integers(1, 5))),
        draw.choice([0, 1, draw.uniform(), draw.uniform()]),
        draw.uniform(3, 15, periods),
        draw.uniform(12, 80, periods),
        acts_on_age=seed % 5 > 0,
        max_age=int(draw.integers(3, 15)) if seed % 2 else None,
        forced_level=2 if seed % 7 == 0 else None,
        discount_rate=0.1 * (seed % 3 == 0),
    )


def extreme_model(seed):
    """Sharp onsets, slow or sudden wear, dear failures, and a maximum age of a few periods."""
    draw = np.random.default_rng(seed)
    periods = int(draw.choice([2, 4, 6, 12]))
    scale, shape, growth, jump, dearer = np.exp(
        draw.uniform(*np.log([(0.05, 0.8, 0.5, 0.03, 1), (3, 50, 100, 5, 1e4)]))
    )
    return ConditionModel(
        Weibull(scale, shape),
        Wear(growth, jump, int(draw.integers(1, 5))),
        draw.choice([0, 1, draw.uniform(), draw.uniform()]),
        draw.uniform(0, 15, periods),
        draw.uniform(5, 80, periods) * dearer,
        acts_on_age=seed % 2 > 0,
        max_age=int(draw.integers(2, 7)),
    )


def cost(model):
    return optimise(model).cost_per_year


@pytest.mark.parametrize("seed", range(30))
def test_agrees_with_the_lp(seed):
    model = random_model(seed)
    assert cost(model) == pytest.approx(solve_lp(model), rel=1e-6)


def test_the_precise_method_agrees_with_the_lp_on_ordinary_cases():
    for model in map(random_model, (1, 3, 5, 7)):
        assert precise_cost(model) == pytest.approx(solve_lp(model), rel=1e-6)


@pytest.mark.parametrize("seed", range(60))
def test_extreme_cases_agree_with_arithmetic_of_many_digits(seed):
    model = extreme_model(seed)
    assert cost(model) == pytest.approx(precise_cost(model), rel=1e-6)


@pytest.mark.parametrize("onset", [Weibull(3, 3), Weibull(3, 4)])
def test_periods_that_only_rare_failures_link(onset):
    """Nearly every part lasts 4 periods of 12, and a failure moves all later replacements.

    Rare as that is, in the long run they fall evenly over the year.
    """
    model = model_of(12, onset=onset, detection_probability=0, acts_on_age=False, max_age=4)
    uneven = replace(model, preventive_cost=np.tile([1.0, 5, 5, 9], 3))
    assert cost(uneven) == pytest.approx(cost(uneven.at_mean_costs()), rel=1e-6)


def test_periods_that_practically_nothing_links_keep_to_the_first():
    model = model_of(12, onset=Weibull(3, 30), detection_probability=0, acts_on_age=False)
    uneven = replace(model, max_age=4, preventive_cost=np.tile([1.0, 5, 5, 9], 3))
    assert cost(uneven) == pytest.approx(3)


def test_the_lp_counts_a_dear_failure_that_is_rarer_than_its_tolerance():
    model = model_of(1, onset=Weibull(100, 5), detection_probability=0, max_age=3)
    dear = replace(model, corrective_cost=np.array([1e8]))
    assert precise_cost(dear) > 1.0001 * precise_cost(model)
    assert solve_lp(dear) == pytest.approx(precise_cost(dear), rel=1e-7)


@pytest.mark.parametrize("seed", range(40))
def test_more_freedom_or_information_never_costs_more(seed):
    model = replace(random_model(seed), acts_on_age=True, forced_level=None)
    both, on_age = cost(model), cost(model.without_detection())
    on_defects = cost(model.without_age_limit())
    corrective = cost(model.without_detection().without_age_limit())
    assert cost(replace(model, detection_probability=1)) <= both + 1e-6
    assert both <= min(on_age, on_defects) + 1e-6
    assert max(on_age, on_defects) <= corrective + 1e-6


def test_no_thresholds_beat_the_optimum_and_its_own_attain_it():
    model = model_of(periods=2, wear=Wear(1, 1, 2))
    ages, levels = [1, 2, 3, 4, 5, np.inf], [1, 2, np.inf]
    least = min(
        evaluate(model, Thresholds(np.array(choice[:2]), np.array(choice[2:]))).cost_per_year
        for choice in product(ages, ages, levels, levels)
    )
    best = optimise(model)
    assert best.cost_per_year == pytest.approx(least)
    assert evaluate(model, best.thresholds).cost_per_year == pytest.approx(least)


@pytest.mark.parametrize("max_age", [None, 6])
def test_simulated_parts_with_hidden_defects_cost_the_same(max_age):
    model = model_of(max_age=max_age, swing=0.1)
    best, draw, parts = optimise(model), np.random.default_rng(1), 4000
    onward = np.cumsum(model.wear.step(4)[0], axis=1)
    hazards = model.onset.hazards(4, 200)
    age, level, seen = np.zeros(parts, int), np.zeros(parts, int), np.zeros(parts, bool)
    yearly = np.zeros((110, 3))
    for year, period in product(range(len(yearly)), range(4)):
        failed = level > 3
        due = np.where(
            seen,
            level >= best.thresholds.critical_level[period],
            age >= best.thresholds.critical_age[period],
        )
        pm = (due | (age == max_age)) & ~failed
        paid = pm * model.preventive_cost[period] + failed * model.corrective_cost[period]
        yearly[year] += paid.mean(), failed.mean(), (pm & seen).mean()
        age, level, seen = (np.where(pm | failed, False, x) for x in (age, level, seen))
        chance = draw.random(parts)
        onset = (level == 0) & (chance < hazards[age])
        level = np.where(level > 0, 1 + (chance[:, None] > onward[level - 1]).sum(axis=1), onset)
        seen |= onset & (draw.random(parts) < model.detection_probability)
        age += 1
    expected = best.cost_per_year, best.failures_per_year, best.defect_pms_per_year
    assert yearly[10:].mean(axis=0) == pytest.approx(expected, rel=0.015)


def test_wear_steps_match_simulated_gamma_increments():
    draw = np.random.default_rng(2)
    wear = draw.uniform(0, 1 / 3, 400_000) + draw.gamma(3 / 4, 0.5, 400_000)
    shares = np.bincount(np.minimum(3 * wear, 3).astype(int)) / len(wear)
    moves, fails = Wear(3, 0.5, 3).step(4)
    assert [*moves[0], fails[0]] == pytest.approx(shares, abs=0.003)


@pytest.mark.parametrize("onset", [Weibull(0.1, 3), Weibull(40, 1), Weibull(40, 0.4)])
def test_corrective_only_costs_one_failure_a_lifetime(onset):
    model = model_of(12, 0, onset=onset, detection_probability=0, acts_on_age=False)
    years = onset_moments(onset, 12)[0] + model.wear.moments_in_levels(12)[0]
    assert cost(model) == pytest.approx(50 / years, rel=1e-6)


def test_the_summed_tail_is_exact_for_a_constant_hazard(monkeypatch):
    model = model_of(onset=Weibull(30, 1), acts_on_age=False, discount_rate=0.01)
    in_full = cost(model)
    monkeypatch.setattr(before_alarm, "_FOLLOWED_PERIODS", 41)
    monkeypatch.setattr(before_alarm, "_FOLLOWED_YEARS", 1)
    assert cost(model) == pytest.approx(in_full, rel=1e-5)


@pytest.mark.parametrize("swing", [0, 0.3])
def test_periods_that_never_meet(swing):
    """Replacing at age 2, before any failure, ties odd periods to odd and even to even."""
    model = model_of(swing=swing, onset=Weibull(0.2, 2), wear=Wear(30, 1, 1), max_age=2)
    model = model.without_detection()
    assert cost(model) == pytest.approx(solve_lp(model), rel=1e-6)


@pytest.mark.parametrize(("swing", "max_age"), list(product([0, 0.3, 1], [2, None])))
def test_a_nearly_certain_onset_with_its_many_ties(swing, max_age):
    model = model_of(12, swing, onset=Weibull(0.39, 42), wear=Wear(5, 1.8, 4), max_age=max_age)
    assert cost(model) == pytest.approx(solve_lp(model), rel=1e-6, abs=1e-6)


def test_a_maximum_age_that_no_part_reaches_changes_nothing():
    assert cost(model_of(max_age=10**9)) == pytest.approx(cost(model_of(max_age=60)))


def test_nothing_is_replaced_early_if_that_is_no_cheaper():
    best = optimise(model_of(swing=0, preventive_cost=np.full(4, 50.0)))
    assert np.isinf([best.thresholds.critical_age, best.thresholds.critical_level]).all()
    assert best.age_pm_percent is None


def test_marginal_costs_are_optimal_at_constant_costs_and_poor_at_seasonal_ones():
    def losses(swing, discount_rate=0):
        model = model_of(swing=swing, wear=Wear(1, 1, 1), discount_rate=discount_rate)
        least = cost(model)
        rules = [marginal_thresholds(model, variant, least) for variant in VARIANTS]
        return [evaluate(model, rule).cost_per_year / least - 1 for rule in rules]

    assert losses(0)[0] > 0.2
    assert losses(0)[1] == pytest.approx(0, abs=1e-7)
    assert losses(0, discount_rate=0.2)[1] == pytest.approx(0, abs=1e-7)
    assert min(losses(0.5)) > 0.5


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: model_of(detection_probability=1.2), "Give 0 to 1"),
        (lambda: model_of(swing=1.5), "0 or more"),
        (lambda: model_of(max_age=0), "maximum age"),
        (lambda: model_of(corrective_cost=np.ones(3)), "each period"),
        (lambda: Wear(0, 1, 3), "above 0"),
        (lambda: Wear(1, 1, 0), "defect levels"),
        (lambda: cost(model_of(wear=Wear(1e-12, 1, 3))), "never grows"),
        (lambda: cost(model_of(onset=Weibull(1, 0.01))), "never get a defect"),
        (lambda: solve_lp(model_of(onset=Weibull(40, 0.4))), "lower maximum age"),
        (lambda: evaluate(model_of(), Thresholds(np.zeros(4), np.ones(4))), "1 or more"),
        (lambda: marginal_thresholds(model_of(), "printed", 10), "one defect level"),
        (lambda: marginal_thresholds(model_of(), "exakt", 10), "Did you mean 'exact'"),
    ],
)
def test_impossible_parameters_are_explained(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
