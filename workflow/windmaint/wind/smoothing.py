"""Transition probabilities from counts [period, from, to] that may be sparse."""

from collections.abc import Callable
from functools import partial

import numpy as np

from windmaint.arrays import Floats
from windmaint.wind.periods import circular_distance, harmonics

Estimator = Callable[[Floats], Floats]
_HALF_WIDTHS_DAYS = (15, 30, 45, 60, 90, 180)
_HARMONICS = (1, 2, 3)
_PRIOR_COUNT = 1.0


def frequencies(counts: Floats) -> Floats:
    """Observed frequencies. A row never observed takes that state's over all periods."""
    arrivals = counts.sum(axis=(0, 1))
    overall = _normalised(counts.sum(axis=0), arrivals / arrivals.sum())
    return _normalised(counts, overall)


def pooled(counts: Floats, half_width_days: float) -> Floats:
    """Counts pooled over a triangular window, drawn a little toward the year-round row."""
    weights = np.maximum(1 - circular_distance(len(counts)) / half_width_days, 0)
    near = np.tensordot(weights, counts, axes=1) + _PRIOR_COUNT * _year_round(counts)
    return near / near.sum(axis=-1, keepdims=True)


def harmonic(counts: Floats, order: int) -> Floats:
    """P_t(w, v) ∝ exp(a(w, v) + s_v(t)), with s_v a Fourier series, by penalised likelihood.

    The season shifts where the wind goes, but not how it persists, which needs few parameters.
    """
    from scipy.optimize import minimize

    periods, states, _ = counts.shape
    season = harmonics(periods, order)[:, 1:]
    counts = counts + _PRIOR_COUNT * _year_round(counts) / periods
    departures, pairs, arrivals = counts.sum(axis=2), counts.sum(axis=0), counts.sum(axis=1)
    start = np.concatenate([np.log(_year_round(counts)).ravel(), np.zeros(2 * order * states)])
    # Steps in units of standard errors, or the rare transitions converge slowly.
    scale = 1 / np.sqrt(np.append(pairs, np.tile(pairs.sum(axis=0) / 2 + 1, 2 * order)) + 1e-3)

    def split(steps: Floats) -> tuple[Floats, Floats]:
        values = start + steps * scale
        return values[: states**2].reshape(states, -1), values[states**2 :].reshape(-1, states)

    def loss(steps: Floats) -> tuple[float, Floats]:
        base, waves = split(steps)
        odds, tilt = np.exp(base), np.exp(season @ waves)
        totals = tilt @ odds.T
        weight = departures / totals
        value = (departures * np.log(totals)).sum() - (pairs * base).sum()
        value += (waves**2).sum() / 2 - (arrivals * (season @ waves)).sum()
        by_base = odds * (weight.T @ tilt) - pairs
        by_waves = season.T @ (tilt * (weight @ odds) - arrivals) + waves
        return float(value), np.append(by_base, by_waves) * scale

    fit = minimize(loss, np.zeros_like(start), jac=True, method="L-BFGS-B", options={"ftol": 1e-13})
    base, waves = split(fit.x)
    odds = np.exp(base + (season @ waves)[:, None, :])
    return odds / odds.sum(axis=-1, keepdims=True)


def estimators(smoothing: str) -> dict[str, Estimator]:
    """The candidates of `none`, `pooled`, `harmonic` or `auto`, by description."""
    windows: dict[str, Estimator] = {
        f"pooled ±{days} days": partial(pooled, half_width_days=days) for days in _HALF_WIDTHS_DAYS
    }
    waves: dict[str, Estimator] = {
        f"harmonic, order {order}": partial(harmonic, order=order) for order in _HARMONICS
    }
    plain: dict[str, Estimator] = {"observed frequencies": frequencies}
    return {"none": plain, "pooled": windows, "harmonic": waves, "auto": waves | windows}[smoothing]


def _year_round(counts: Floats) -> Floats:
    arrivals = counts.sum(axis=(0, 1)) + 0.01
    overall = counts.sum(axis=0) + _PRIOR_COUNT * arrivals / arrivals.sum()
    return overall / overall.sum(axis=-1, keepdims=True)


def _normalised(counts: Floats, fallback: Floats) -> Floats:
    total = counts.sum(axis=-1, keepdims=True)
    return np.where(total > 0, counts / np.maximum(total, 1e-300), fallback)
