"""Scaling a maker's table to another rating, and fitting a formula to it (Verdegaal 2023)."""

from dataclasses import replace

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError
from windmaint.turbine.curve import CurveFormula, PowerCurve

_ROUNDING_MS = 0.01  # scaled points miss the round speeds that bound the pieces by this little


def scaled(
    curve: PowerCurve,
    speed_factor: float = 1.0,
    speed_offset_ms: float = 0.0,
    power_factor: float = 1.0,
    power_offset_kw: float = 0.0,
) -> PowerCurve:
    """The curve with its speeds and powers each multiplied, then shifted."""
    return replace(
        curve,
        speeds_ms=curve.speeds_ms * speed_factor + speed_offset_ms,
        powers_kw=np.maximum(curve.powers_kw * power_factor + power_offset_kw, 0),
    )


def with_formula(
    curve: PowerCurve, cut_in_ms: float, knee_ms: float, rated_ms: float, rated_kw: float
) -> PowerCurve:
    """Fit both pieces by least squares."""
    from scipy.optimize import least_squares
    from statsmodels.regression.linear_model import OLS  # slow to import

    speeds, powers = _points(curve, cut_in_ms, knee_ms)
    rising = OLS(powers, speeds[:, None] ** 3).fit()

    speeds, powers = _points(curve, knee_ms, rated_ms)

    def misfit(values: Floats) -> Floats:
        return rated_kw - values[0] * (speeds - values[1]) ** 2 - powers

    start = [max(rated_kw - powers[0], 1) / (rated_ms - knee_ms) ** 2, rated_ms]
    bending = least_squares(misfit, start, xtol=1e-14, ftol=1e-14, jac="3-point")
    # Regressing the residuals on the Jacobian gives a nonlinear fit's standard errors.
    errors = [*rising.bse, *OLS(bending.fun, bending.jac).fit().bse]
    values = map(float, [*rising.params, *bending.x])
    named = dict(zip(("cubic", "quadratic", "vertex_ms"), map(float, errors), strict=True))
    cubic, quadratic, vertex = values
    formula = CurveFormula(cut_in_ms, knee_ms, rated_ms, rated_kw, cubic, quadratic, vertex, named)
    return replace(curve, formula=formula)


def _points(curve: PowerCurve, low_ms: float, high_ms: float) -> tuple[Floats, Floats]:
    inside = (curve.speeds_ms > low_ms - _ROUNDING_MS) & (curve.speeds_ms < high_ms + _ROUNDING_MS)
    if inside.sum() < 3:
        raise InputError(
            f"the power table has {inside.sum()} points from {low_ms:g} to {high_ms:g} m/s, and "
            "the formula needs 3. Change the turbine's `formula` speeds, or remove `formula`."
        )
    return curve.speeds_ms[inside], curve.powers_kw[inside]
