"""Fitting a Weibull lifetime to failure records."""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from windmaint.arrays import Floats
from windmaint.files.errors import InputError, listed
from windmaint.lifetime.estimate import Lifetime, WeibullFit
from windmaint.lifetime.likelihood import Likelihood
from windmaint.lifetime.records import YEARS_PER_UNIT, Records, kaplan_meier
from windmaint.lifetime.weibull import Weibull

_Z = 1.959963984540054
_LOG_SHAPES = np.linspace(math.log(0.02), math.log(200), 25)
_CURE = "Add records, or state the component's scale_years and shape in the config."


def fit_lifetime(records: Records) -> Lifetime:
    """The fit in years, with the Kaplan–Meier estimate to hold it against."""
    if records.time_unit is None:
        raise InputError(
            f"nothing states the unit of the ages. Set time_unit: {listed(YEARS_PER_UNIT)}."
        )
    fit, years = fit_weibull(records), YEARS_PER_UNIT[records.time_unit]
    ages, survival = kaplan_meier(records)
    return Lifetime(Weibull(fit.scale * years, fit.shape), fit, ages * years, survival)


def fit_weibull(records: Records) -> WeibullFit:
    """Maximum likelihood under right and interval censoring and left truncation."""
    failures = int(records.failed.sum())
    if failures < 2:
        raise InputError(
            f"{'only one failure' if failures else 'no failures'} among {len(records.lower)} "
            f"records. That cannot show how failures rise with age, so no policy follows. {_CURE}"
        )
    likelihood = Likelihood(records)
    log_shape, peak = _maximum(lambda x: likelihood.profile(math.exp(x)))
    shape = math.exp(log_shape)
    level = likelihood.best_level(shape)
    log_oldest = math.log(likelihood.oldest)
    log_scale = log_oldest - level / shape
    if not _LOG_SHAPES[0] + 0.01 < log_shape < _LOG_SHAPES[-1] - 0.01 or abs(log_scale) > 600:
        raise InputError(f"the failures' ages vary too little or too much to fit a shape. {_CURE}")

    def scale_profile(log_value: float) -> float:
        return _maximum(lambda x: likelihood(math.exp(x), math.exp(x) * (log_oldest - log_value)))[
            1
        ]

    covariance = _log_covariance(likelihood, log_shape, level)
    errors = np.sqrt(np.abs(np.diag(covariance)))
    floor = peak - _Z**2 / 2
    shapes = _interval(lambda x: likelihood.profile(math.exp(x)) - floor, log_shape, errors[0])
    scales = _interval(lambda x: scale_profile(x) - floor, log_scale, errors[1])
    return WeibullFit(
        shape=shape,
        scale=math.exp(log_scale),
        time_unit=records.time_unit,
        log_likelihood=peak,
        records=len(records.lower),
        failures=failures,
        shape_interval=shapes,
        scale_interval=scales,
        shape_wald_interval=_wald(log_shape, errors[0]),
        scale_wald_interval=_wald(log_scale, errors[1]),
        log_covariance=covariance,
        notes=records.notes,
    )


def _maximum(of_log_shape: Callable[[float], float]) -> tuple[float, float]:
    best = int(np.nanargmax([of_log_shape(x) for x in _LOG_SHAPES]))
    around = _LOG_SHAPES[max(best - 1, 0)], _LOG_SHAPES[min(best + 1, len(_LOG_SHAPES) - 1)]
    found = minimize_scalar(lambda x: -of_log_shape(x), bounds=around, options={"xatol": 1e-10})
    return float(found.x), float(-found.fun)


def _log_covariance(likelihood: Likelihood, log_shape: float, level: float) -> Floats:
    step = 1e-4

    def at(offset: Floats) -> float:
        return likelihood(math.exp(log_shape + step * offset[0]), level + step * offset[1])

    axes = np.eye(2)
    curvature = [[at(a + b) - at(a - b) - at(b - a) + at(-a - b) for b in axes] for a in axes]
    shape = math.exp(log_shape)
    to_scale = np.array([[1, 0], [level / shape, -1 / shape]])
    return to_scale @ np.linalg.pinv(-np.array(curvature) / (2 * step) ** 2) @ to_scale.T


def _interval(height: Callable[[float], float], centre: float, error: float) -> tuple[float, float]:
    def end(sign: int) -> float:
        for doubling in range(1, 8):
            far = centre + sign * max(error, 1e-6) * 2**doubling
            if abs(far) < 600 and height(far) < 0:
                return math.exp(brentq(height, centre, far, xtol=1e-8))
        return math.inf if sign > 0 else 0.0

    return end(-1), end(1)


def _wald(centre: float, error: float) -> tuple[float, float]:
    return math.exp(centre - _Z * error), math.exp(min(centre + _Z * error, 700))
