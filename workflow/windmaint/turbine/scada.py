"""A power curve from raw records, by the method of bins of IEC 61400-12-1."""

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.files.errors import InputError
from windmaint.turbine.curve import PowerCurve, Screening

KEPT = "kept"
USUAL_STEP_S = 600
_BIN_MS = 0.5
_ROWS_PER_BIN = 3  # the standard's 30 minutes, in rows of 10 minutes
_HOURS_IN_ALL = 180
# Between two bins with data: what a straight line bridges well, and at all.
_NARROW_GAP_MS, _WIDEST_GAP_MS = 1.3, 3.0
_CUT_OUT_MS = 25.0
_HIGHEST_MS = 60.0
_OUTLIER_SIGMAS = 4.0
_SAMPLE_ROWS = 1500


def curve_from_scada(
    speeds: Floats, powers: Floats, seconds: Ints | int = USUAL_STEP_S
) -> tuple[PowerCurve, Screening]:
    """The curve from rows of m/s and kW that each stand for `seconds`, and the rows dropped."""
    usable = np.isfinite(powers) & (speeds >= 0) & (speeds < _HIGHEST_MS)
    incomplete, speeds, powers = int((~usable).sum()), speeds[usable], powers[usable]
    hours = np.broadcast_to(seconds, usable.shape)[usable] / 3600
    _require_enough(speeds, hours)
    bins = np.floor(speeds / _BIN_MS + 0.5).astype(np.int64)
    rated = _rated_power(bins, powers)
    if rated <= 0:
        raise InputError("the turbine never produces power. Check the power column.")

    # The upper quantile stands for normal running even where most rows are stops.
    normal = _quantile_curve(bins, speeds, powers, np.ones(len(bins), dtype=bool), 0.8)
    stopped = (powers < 0.005 * rated) & (normal > 0.05 * rated)
    curtailed = ~stopped & _on_a_plateau(powers / rated) & (powers < normal - 0.08 * rated)
    running = ~stopped & ~curtailed
    misfit = np.abs(powers - _quantile_curve(bins, speeds, powers, running, 0.5))
    sigma = 1.4826 * _quantile_curve(bins, speeds, misfit, running, 0.5)
    outlying = running & (misfit > np.maximum(_OUTLIER_SIGMAS * sigma, 0.03 * rated))
    kept = running & ~outlying
    _require_enough(speeds[kept], hours[kept])

    full = np.bincount(bins[kept]) >= _ROWS_PER_BIN
    if full.sum() < 3:
        raise InputError("the wind hardly varies, so no curve follows. Check the speed column.")
    weights = hours[kept] / hours[kept].max()
    time, speed_sums, power_sums = (
        np.bincount(bins[kept], weights * values)[full]
        for values in (1, speeds[kept], powers[kept])
    )
    mean_speeds, mean_powers = speed_sums / time, np.maximum(power_sums / time, 0)
    for low, high in _gaps(mean_speeds, mean_powers, _WIDEST_GAP_MS):
        raise InputError(
            f"no usable rows from {low:.1f} to {high:.1f} m/s, where power is rising. "
            "Add months of data, or use the maker's table."
        )
    if mean_powers[-1] > 1.08 * np.interp(mean_speeds[-1] - 1.5, mean_speeds, mean_powers):
        raise InputError(
            f"too little data for a power curve: power is still rising at {mean_speeds[-1]:.1f} "
            "m/s, the highest wind with enough rows. Add windier months, or use the maker's table."
        )
    groups = {KEPT: kept, "stopped": stopped, "curtailed": curtailed, "outlier": outlying}
    counts = {name: int(rows.sum()) for name, rows in groups.items()} | {"incomplete": incomplete}
    samples = {name: _sample(speeds[rows], powers[rows]) for name, rows in groups.items()}
    cut_out = max(_CUT_OUT_MS, float(mean_speeds[-1]) + _BIN_MS)
    return PowerCurve(mean_speeds, mean_powers, cut_out), Screening(counts, samples)


def gaps_in(curve: PowerCurve) -> list[str]:
    """Where a curve from SCADA rests on no data, in sentences."""
    speeds, powers = curve.speeds_ms, curve.powers_kw
    found = [
        f"no usable rows from {low:.1f} to {high:.1f} m/s, so the curve is a straight line there."
        for low, high in _gaps(speeds, powers, _NARROW_GAP_MS)
    ]
    if powers[0] > 0.1 * powers.max():
        found.append(f"no usable rows below {speeds[0]:.1f} m/s, so power counts as 0 there.")
    return found


def _gaps(speeds: Floats, powers: Floats, wider_than_ms: float) -> list[tuple[float, float]]:
    """Where power is level, a gap does no harm."""
    wide = (np.diff(speeds) > wider_than_ms) & (np.diff(powers) > 0.05 * powers.max())
    return list(zip(speeds[:-1][wide], speeds[1:][wide], strict=True))


def _rated_power(bins: Ints, powers: Floats) -> float:
    """Spikes are left out: no power is twice what is normal at the best wind."""
    filled = np.flatnonzero(np.bincount(bins) >= 10)
    normal = max((np.quantile(powers[bins == number], 0.8) for number in filled), default=np.inf)
    return float(np.quantile(powers[powers <= 2 * max(normal, 0)], 0.999)) if normal > 0 else 0.0


def _require_enough(speeds: Floats, hours: Floats) -> None:
    if hours.sum() < _HOURS_IN_ALL - 1e-6:
        span = f", from {speeds.min():.1f} to {speeds.max():.1f} m/s" if len(speeds) else ""
        raise InputError(
            f"too little data for a power curve: {hours.sum():.0f} usable hours in {len(speeds)} "
            f"rows{span}. IEC 61400-12-1 asks for {_HOURS_IN_ALL} hours that reach rated power. "
            "Add months of data, or use the maker's table."
        )


def _quantile_curve(bins: Ints, speeds: Floats, values: Floats, use: Bools, level: float) -> Floats:
    """At each row's speed, that quantile of the values in use."""
    members = [use & (bins == number) for number in np.unique(bins[use])]
    centres = [np.median(speeds[rows]) for rows in members]
    return np.interp(speeds, centres, [np.quantile(values[rows], level) for rows in members])


def _on_a_plateau(share_of_rated: Floats) -> Bools:
    """A set point shows as a level of power that is far commoner than its neighbours."""
    level = np.clip(np.round(share_of_rated * 100), 0, 110).astype(np.int64)
    counts = np.bincount(level, minlength=111)
    around = np.median(np.lib.stride_tricks.sliding_window_view(np.pad(counts, 6, "edge"), 13), 1)
    return (counts > 1.3 * around + 4 * np.sqrt(around + 1))[level] & (level > 2) & (level < 92)


def _sample(speeds: Floats, powers: Floats) -> Floats:
    return np.array([speeds, powers])[:, :: len(speeds) // _SAMPLE_ROWS + 1].round(2)
