import math

import numpy as np
import pytest
from scipy.stats import kendalltau, kstest

from windmaint.families.inspection.dependence import copula_density, draw_given, joint_rate
from windmaint.families.inspection.modes import Mode, mode_like, three_stages
from windmaint.families.inspection.settings import Dependence
from windmaint.lifetime.weibull import Weibull

COPULAS = [("clayton", 0.5), ("clayton", 4), ("gumbel", 1.5), ("gumbel", 6)]


def copula(family, theta, u, v):
    if family == "clayton":
        return (u**-theta + v**-theta - 1) ** (-1 / theta)
    return np.exp(-(((-np.log(u)) ** theta + (-np.log(v)) ** theta) ** (1 / theta)))


@pytest.mark.parametrize(("family", "theta"), COPULAS)
def test_the_joint_rate_is_the_limit_of_the_copula(family, theta):
    step = 1e-9 if family == "clayton" else 1e-6
    u, v = 0.3 * step, 0.8 * step
    both = copula(family, theta, u, v)
    if family == "gumbel":
        both = u + v - 1 + copula(family, theta, 1 - u, 1 - v)
    rate = joint_rate(Dependence(kind="common", copula=family, strength=theta), 0.3, 0.8)
    assert rate == pytest.approx(both / step, rel=1e-3)


@pytest.mark.parametrize("family", ["clayton", "gumbel"])
def test_total_dependence_ties_the_slower_mode_to_the_faster(family):
    assert joint_rate(
        Dependence(kind="common", copula=family, strength=1e6), 0.3, 0.8
    ) == pytest.approx(0.3)


@pytest.mark.parametrize(("family", "theta"), COPULAS)
def test_draws_have_the_right_margin_and_rank_correlation(family, theta):
    rng = np.random.default_rng(0)
    given = rng.standard_exponential(20_000)
    drawn = draw_given(Dependence(kind="clock", copula=family, strength=theta), given, rng)
    tau = theta / (theta + 2) if family == "clayton" else 1 - 1 / theta
    assert kstest(drawn, "expon").pvalue > 0.001
    assert kendalltau(given, drawn).statistic == pytest.approx(tau, abs=0.015)


@pytest.mark.parametrize("family", ["clayton", "gumbel"])
@pytest.mark.parametrize("theta", [1.000001, 1000])
def test_draws_stay_finite_in_the_tails(family, theta):
    given = np.array([1e-200, 1e-9, 40, 1e6])
    drawn = draw_given(
        Dependence(kind="clock", copula=family, strength=theta), given, np.random.default_rng(0)
    )
    assert np.all(np.isfinite(drawn) & (drawn > 0))


@pytest.mark.parametrize(("family", "theta"), COPULAS)
def test_the_density_is_the_mixed_derivative(family, theta):
    u, v = np.meshgrid([0.3, 0.3001], [0.4, 0.4001])
    mixed = np.diff(np.diff(copula(family, theta, u, v), axis=0)).item() / 1e-8
    density = copula_density(Dependence(kind="common", copula=family, strength=theta), u, v).mean()
    assert density == pytest.approx(mixed, rel=1e-4)


@pytest.mark.parametrize("speed_up", [0.5, 1, 3])
def test_the_speed_up_leaves_the_mean_life_alone(speed_up):
    mode = Mode("wear", three_stages(0.2, 2)).with_speed_up(speed_up)
    assert mode.life_moments()[0] == pytest.approx(5)
    assert mode.wear_per_year[2] == pytest.approx(speed_up * mode.wear_per_year[1])


@pytest.mark.parametrize("shape", [0.5, 1, 1.05, 1.4, 3])
@pytest.mark.parametrize("scale", [0.2, 40])
def test_a_mode_takes_after_a_weibull(scale, shape):
    lifetime = Weibull(scale, shape)
    mode = mode_like("pump", lifetime, 2)
    mean, square = mode.life_moments()
    assert mean == pytest.approx(lifetime.mean_years)
    assert any(mode.wear_per_year) == (shape > 1)
    if 1 <= shape < 1.5:
        assert square == pytest.approx(scale**2 * math.gamma(1 + 2 / shape))
