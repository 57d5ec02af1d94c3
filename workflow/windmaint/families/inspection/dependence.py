"""Clayton and Gumbel dependence between two failure modes."""

import math

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.inspection.settings import Dependence

_INDEPENDENT_AT = {"clayton": 0.0, "gumbel": 1.0}
_TINY = 1e-300


def joint_rate(dependence: Dependence, first: float, second: float) -> float:
    """How often two events with these rates happen at once: the limit of C(a·dt, b·dt)/dt."""
    low, high = sorted((first, second))
    if _independent(dependence) or low == 0:
        return 0.0
    growth = math.log1p((low / high) ** dependence.strength) / dependence.strength
    if dependence.copula == "clayton":
        return low * math.exp(-growth)
    return max(low - high * math.expm1(growth), 0.0)


def draw_given(dependence: Dependence, given: Floats, rng: np.random.Generator) -> Floats:
    """Unit exponentials −ln(1 − v), where the copula ties v to u = 1 − exp(−given)."""
    noise = np.maximum(rng.standard_exponential(len(given)), 1e-30)
    if _independent(dependence):
        return noise
    invert = _invert_clayton if dependence.copula == "clayton" else _invert_gumbel
    return _other_tail(invert(_other_tail(given), noise, dependence.strength))


def copula_density(dependence: Dependence, u: Floats, v: Floats) -> Floats:
    """∂²C/∂u∂v at the quantiles u and v. It is 1 for independent modes."""
    theta = dependence.strength
    if _independent(dependence):
        return np.ones_like(u * v)
    if dependence.copula == "clayton":
        total = u**-theta + v**-theta - 1
        return (1 + theta) * (u * v) ** (-theta - 1) * total ** (-2 - 1 / theta)
    x, y = -np.log(u), -np.log(v)
    norm = (x**theta + y**theta) ** (1 / theta)
    slope = (x * y) ** (theta - 1) * norm ** (1 - 2 * theta) * (norm + theta - 1)
    return np.exp(-norm) / (u * v) * slope


def _independent(dependence: Dependence) -> bool:
    least = _INDEPENDENT_AT[dependence.copula]
    return dependence.kind == "none" or dependence.strength < least + 1e-12


def _other_tail(minus_log: Floats) -> Floats:
    """−ln(1 − p) from −ln p, accurate in both tails."""
    return np.log1p(1 / np.expm1(np.clip(minus_log, _TINY, 690)))


# Both solve ∂C/∂u = w. They take −ln u and −ln w and return −ln v, so that no power overflows.
def _invert_clayton(given: Floats, noise: Floats, theta: float) -> Floats:
    power = np.minimum(theta * given, 600)  # beyond this, the logarithm below is linear in it
    rest = np.log1p(np.exp(power) * np.expm1(noise * (theta / (1 + theta))))
    return (theta * given - power + rest) / theta


def _invert_gumbel(given: Floats, noise: Floats, theta: float) -> Floats:
    # With d = ln(ln C / ln u), the equation is convex in d, so Newton's steps fall from above.
    log_ratio = np.minimum(noise / (theta - 1), np.log1p(noise / given))
    for _ in range(50):
        grown = given * np.expm1(log_ratio)
        step = (grown + (theta - 1) * log_ratio - noise) / (grown + given + theta - 1)
        log_ratio -= step
        if np.all(step <= 1e-10 * log_ratio):
            break
    return given * np.exp(log_ratio) * (-np.expm1(-theta * log_ratio)) ** (1 / theta)
