import itertools
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad

from windmaint.families.monitoring.costs import CrackCosts, ServiceLife
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.monitored import ACCOUNTINGS, MonitoredCrack
from windmaint.families.monitoring.outcomes import OUTCOMES, cycle_outcomes
from windmaint.families.monitoring.search import IntervalRange, minimise
from windmaint.families.monitoring.simulation import simulate_cycles
from windmaint.families.monitoring.unmonitored import Predetermined, corrective_cost_keur

PAPER = MonitoredCrack(Crack(60, 5, 2.5), 6, CrackCosts(20, 20, 100, 72, 12.5, 440))


def random_case(seed, accounting="corrected"):
    """A model, and an interval at which all four outcomes occur. Odd seeds are discounted."""
    random = np.random.default_rng(seed)
    threshold, exponent = random.uniform(5, 100), np.exp(random.uniform(-1.2, 1.2))
    rate = threshold / random.uniform(4, 30) ** exponent
    crack = Crack(threshold, rate, rate * np.exp(random.uniform(-3, 0.5)), exponent)
    costs = CrackCosts(*random.uniform([5, 5, 80, 10, 1], [30, 60, 400, 200, 20]), 500)
    costs = replace(costs, discount_rate=0.4 * (seed % 2))
    model = MonitoredCrack(crack, threshold * np.exp(random.uniform(-4, 0.3)), costs, accounting)
    return model, float(crack.months_until_failed(random.uniform(0.05, 0.8)))


def worth(model, months):
    return (1 + model.costs.discount_rate) ** (-months / 12)


def rate_law(crack):
    mean, deviation = crack.rate_mean, crack.rate_deviation
    return stats.truncnorm(-mean / deviation, np.inf, mean, deviation)


@pytest.mark.parametrize("seed", range(5))
def test_the_failure_time_follows_from_the_truncated_rate(seed):
    model, months = random_case(seed)
    crack = model.crack
    share = rate_law(crack).sf(crack.threshold_cm / months**crack.exponent)
    assert crack.failure_probability(months) == pytest.approx(share)
    assert crack.months_until_failed(share) == pytest.approx(months)
    assert quad(crack.failure_density, 0, months)[0] == pytest.approx(share)
    assert crack.failure_probability(0) == crack.failure_density(0) == 0


@pytest.mark.parametrize("accounting", ACCOUNTINGS)
@pytest.mark.parametrize("seed", range(10))
def test_the_integrals_agree_with_simulation(seed, accounting):
    model, months = random_case(seed, accounting)
    exact = cycle_outcomes(model.crack, model.noise_cm, months), model.cycle(months)
    for name, drawn in simulate_cycles(model, months, 100_000, seed).items():
        value = getattr(exact[name not in OUTCOMES], name)[0]
        assert value == pytest.approx(drawn.mean, abs=4.5 * drawn.standard_error), name


@pytest.mark.parametrize("seed", range(8))
def test_the_causal_length_is_the_integral_over_time_of_silence(seed):
    model, months = random_case(seed, "causal")
    crack, law = model.crack, rate_law(model.crack)
    nodes, weights = np.polynomial.legendre.leggauss(1000)
    low, high = law.ppf(1e-14), law.isf(1e-14)
    rates = low + (high - low) * (nodes + 1) / 2
    weights = weights * law.pdf(rates) * (high - low) / 2

    def silent(time):
        margin = crack.threshold_cm - rates * time**crack.exponent
        return weights @ stats.norm.cdf(margin / model.noise_cm) * worth(model, time)

    length = quad(silent, 0, months, epsrel=1e-10)[0]
    assert model.cycle(months).length_months[0] == pytest.approx(
        length, rel=1e-5 if seed % 2 else 1e-7
    )


@pytest.mark.parametrize("discount_rate", [0, 0.9])
def test_extreme_parameters_give_probabilities_and_possible_times(discount_rate):
    costs = replace(PAPER.costs, discount_rate=discount_rate)
    months = np.array([1e-6, 0.1, 12, 1e3, 1e6])
    for mean, deviation, exponent, noise in itertools.product(
        (0, 1e-6, 5, 1e6), (1e-12, 2.5, 1e5), (0.05, 1, 20), (0, 1e-20, 6, 1e5)
    ):
        crack = Crack(60, mean, deviation, exponent)
        ends = cycle_outcomes(crack, noise, months)
        assert sum(getattr(ends, name) for name in OUTCOMES) == pytest.approx(1)
        assert ends.failure == pytest.approx(crack.failure_probability(months), abs=1e-7)
        for accounting in ACCOUNTINGS:
            cycle = MonitoredCrack(crack, noise, costs, accounting).cycle(months)
            assert np.all((cycle.length_months > 0) & (cycle.length_months <= months * 1.000001))
            assert np.all(np.isfinite(cycle.cost_keur_per_month) & (cycle.cost_keur >= 0))


@pytest.mark.parametrize("accounting", ACCOUNTINGS)
@pytest.mark.parametrize("months", [6, 40, 5000])
def test_a_perfect_sensor_gives_age_replacement(accounting, months):
    cycle = replace(PAPER, noise_cm=0, accounting=accounting).cycle(months)
    failed = PAPER.crack.failure_probability
    assert cycle.cost_keur[0] == pytest.approx(20 + 80 * failed(months))
    assert cycle.length_months[0] == pytest.approx(quad(lambda t: 1 - failed(t), 0, months)[0])


@pytest.mark.parametrize(
    ("accounting", "months", "euros"),
    [("printed", 6.3138, 3570.19), ("corrected", 6.3784, 3541.11), ("causal", 6.6413, 3455.63)],
)
def test_the_continuous_optima_of_the_papers_case(accounting, months, euros):
    best = replace(PAPER, accounting=accounting).best_interval(IntervalRange())
    assert best.interval_months == pytest.approx(months, abs=1e-4)
    assert 1000 * best.cost == pytest.approx(euros, abs=0.01)
    assert best.boundary is None


@pytest.mark.parametrize("seed", range(12))
def test_no_interval_on_a_fine_grid_beats_the_optimum(seed):
    model, _ = random_case(seed, ACCOUNTINGS[seed % 3])
    best = model.best_interval(IntervalRange())
    assert best.cost == pytest.approx(model.cycle(best.interval_months).cost_keur_per_month[0])
    assert best.cost <= model.best_interval(IntervalRange(1, 60, 0.05)).cost * (1 + 1e-9)


def test_a_nearly_certain_crack_is_maintained_just_before_it_fails():
    model = replace(PAPER, crack=Crack(60, 5, 1e-4), noise_cm=0)
    assert 11.99 < model.best_interval(IntervalRange()).interval_months < 12


def test_the_search_finds_a_narrow_dip_that_scans_higher_than_a_wide_one():
    def two_dips(months):
        return np.minimum(1 + (months - 30) ** 2 / 100, 0.99 + 20 * abs(months - 3))

    assert minimise(two_dips, IntervalRange(), np.empty(0)).interval_months == pytest.approx(3)


def test_the_search_finds_a_dip_as_narrow_as_the_failure_time():
    model = MonitoredCrack(
        Crack(6.82874, 5.47842, 6e-4, 0.12333), 0.05, CrackCosts(13, 446, 10, 97)
    )
    best = model.best_interval(IntervalRange())
    assert (
        best.cost <= model.cycle(6).cost_keur_per_month[0] < model.cycle(60).cost_keur_per_month[0]
    )


@pytest.mark.parametrize(
    ("intervals", "months", "boundary"),
    [
        (IntervalRange(1, 4), 4, "longest"),
        (IntervalRange(8, 30), 8, "shortest"),
        (IntervalRange(1, 5.5, 2), 5, "longest"),
        (IntervalRange(0.1, 0.3, 0.1), 0.3, "longest"),
        (IntervalRange(1, 60, 1), 6, None),
    ],
)
def test_an_optimum_on_a_boundary_is_flagged(intervals, months, boundary):
    best = PAPER.best_interval(intervals)
    assert (best.interval_months, best.boundary) == (pytest.approx(months), boundary)


@pytest.mark.parametrize("seed", range(4))
def test_the_policies_without_a_sensor_agree_with_simulation(seed):
    model, months = random_case(seed)
    crack, costs = model.crack, model.costs
    rates = rate_law(crack).rvs(100_000, random_state=seed)
    failure = (crack.threshold_cm / rates) ** (1 / crack.exponent)
    late = np.maximum(months - failure, 0)
    moment = months - late * np.random.default_rng(seed).random(len(late))  # while it is down
    paid = np.where(late > 0, costs.repair_keur, costs.planned_keur) * worth(model, months)
    paid += costs.downtime_keur_per_month * late * worth(model, moment)
    # Ten cracks and forty visits, spread evenly.
    life = ServiceLife(40 * months / 12, 3 / months)
    spread = quad(lambda share: worth(model, 40 * months * share), 0, 1)[0]
    assert Predetermined(crack, costs, life).lifetime_cost_keur(months)[
        0
    ] / spread == pytest.approx(
        10 * paid.mean() + 30 * costs.empty_visit_keur, abs=45 * stats.sem(paid)
    )
    paid = costs.catastrophe_keur * worth(model, failure)
    assert corrective_cost_keur(crack, costs, life) / spread == pytest.approx(
        10 * paid.mean(), abs=45 * stats.sem(paid) + 1e-9
    )


def test_predetermined_visits_are_never_rarer_than_cracks():
    revealed = replace(PAPER.costs, downtime_keur_per_month=0, repair_keur=20)
    best = Predetermined(PAPER.crack, revealed, ServiceLife(25, 1)).best_interval(IntervalRange())
    assert (best.interval_months, best.boundary) == (12, "longest")
