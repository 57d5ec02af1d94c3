"""A power curve from raw 10-minute records, by the method of bins of IEC 61400-12-1."""

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.files.errors import InputError
from windmaint.turbine.curve import PowerCurve, Screening
from windmaint.wind.periods import group_means

KEPT = "kept"
_BIN_MS = 0.5
_ROWS_PER_BIN = 3  # the standard's 30 minutes
_ROWS_IN_ALL = 1080  # and its 180 hours
_CUT_OUT_MS = 25.0
_HIGHEST_MS = 60.0
_OUTLIER_SIGMAS = 4.0
_SAMPLE_ROWS = 1500


def curve_from_scada(speeds: Floats, powers: Floats) -> tuple[PowerCurve, Screening]:
    usable = np.isfinite(powers) & (speeds >= 0) & (speeds < _HIGHEST_MS)
    incomplete, speeds, powers = int((~usable).sum()), speeds[usable], powers[usable]
    _require_enough(speeds)
    bins = np.floor(speeds / _BIN_MS + 0.5).astype(np.int64)
    rated = float(np.quantile(powers, 0.999))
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
    _require_enough(speeds[kept])

    full = np.bincount(bins[kept]) >= _ROWS_PER_BIN
    mean_speeds = group_means(bins[kept], speeds[kept])[full]
    mean_powers = np.maximum(group_means(bins[kept], powers[kept])[full], 0)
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


def _require_enough(speeds: Floats) -> None:
    if len(speeds) < _ROWS_IN_ALL:
        span = f", from {speeds.min():.1f} to {speeds.max():.1f} m/s" if len(speeds) else ""
        raise InputError(
            f"too little data for a power curve: {len(speeds)} usable rows{span}. IEC 61400-12-1 "
            f"asks for 180 hours ({_ROWS_IN_ALL} rows) that reach rated power. Add months of data, "
            "or use the maker's table."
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
