"""One daily series from any number of daily, hourly or finer wind files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from windmaint.arrays import Dates, Floats
from windmaint.files.columns import TableOptions
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.errors import InputError, listed
from windmaint.files.repeats import merge_repeats
from windmaint.wind.periods import group_means
from windmaint.wind.samples import Samples, read_samples
from windmaint.wind.series import WindSeries


@dataclass(frozen=True)
class WindReading:
    """A series, with what its files say about it. `height_m` is None if they do not."""

    series: WindSeries
    station: str | None
    from_knmi: bool
    height_m: float | None
    notes: tuple[str, ...]


def read_wind(
    paths: Sequence[Path | str],
    station: int | str | None = None,
    unit: str | None = None,
    options: TableOptions | None = None,
    min_day_coverage: float = 1.0,
) -> WindReading:
    """Read and merge wind files. A day with under `min_day_coverage` of its values is missing."""
    files = [read_samples(Path(path), station, unit, options) for path in paths]
    names = listed(paths)
    stations = sorted({file.station for file in files if file.station})
    if len(stations) > 1:
        raise InputError(f"{names}: these are stations {listed(stations)}. Give files of one.")
    heights = {file.height_m for file in files}
    if len(heights - {None}) > 1:
        raise InputError(f"{names}: these are measured at different heights. Give files of one.")
    by_day = [file.times.astype("datetime64[D]") for file in files]
    dates = np.arange(min(days.min() for days in by_day), max(days.max() for days in by_day) + 1)
    groups: dict[int, list[Samples]] = {}
    for file in files:
        groups.setdefault(_step_seconds(file), []).append(file)

    def daily(quantity: str) -> Floats:
        parts = [_daily(g, quantity, step, dates, min_day_coverage) for step, g in groups.items()]
        sources = [str(group[0].table.path) for group in groups.values()]
        return merge_repeats(
            np.tile(dates, len(parts)),
            np.concatenate(parts),
            lambda row: sources[row // len(dates)],
            tolerance=0.051,  # one of them may be rounded to 0.1
        )[1]

    speeds = daily("speed_ms")
    waves = daily("wave_m") if any(file.wave_m is not None for file in files) else None
    if np.isnan(speeds).all():
        raise InputError(
            f"{names}: no day has a complete wind measurement. Use another station, or accept "
            "incomplete days with --min-day-coverage (setting: min_day_coverage)."
        )
    return WindReading(
        WindSeries(dates, speeds, None if waves is None or np.isnan(waves).all() else waves),
        stations[0] if stations else None,
        any(file.from_knmi for file in files),
        heights.pop() if len(heights) == 1 else None,
        tuple(note for file in files for note in file.notes),
    )


def _step_seconds(file: Samples) -> int:
    if file.is_daily and file.table.header("speed").upper() != "FH":
        return SECONDS_PER_DAY
    steps, counts = np.unique(np.diff(np.unique(file.times)).astype(np.int64), return_counts=True)
    step = int(steps[counts.argmax()]) if len(steps) else SECONDS_PER_DAY
    if file.table.header("speed").upper() == "FH":
        return 3600
    if SECONDS_PER_DAY % step and abs(step - SECONDS_PER_DAY) > 3600:
        raise InputError(
            f"{file.table.path}: most rows are {step} s apart, which does not divide a day. "
            "Give daily values, or values at a regular step such as 10 minutes or an hour."
        )
    return min(step, SECONDS_PER_DAY) if SECONDS_PER_DAY % step == 0 else SECONDS_PER_DAY


def _daily(files: list[Samples], quantity: str, step: int, dates: Dates, coverage: float) -> Floats:
    files = [file for file in files if getattr(file, quantity) is not None]
    if not files:
        return np.full(len(dates), np.nan)
    starts = np.cumsum([0, *(len(file.times) for file in files)])

    def place(row: int) -> str:
        number = int(np.searchsorted(starts, row, side="right")) - 1
        return files[number].table.place(row - starts[number])

    times = np.concatenate([file.times for file in files])
    times, values = merge_repeats(
        times.astype("datetime64[D]") if step == SECONDS_PER_DAY else times,
        np.concatenate([getattr(file, quantity) for file in files]),
        place,
    )
    day = (times.astype("datetime64[D]") - dates[0]).astype(np.int64)
    means = group_means(day, values, len(dates))
    if step == SECONDS_PER_DAY:
        return means
    present = np.bincount(day, ~np.isnan(values), len(dates))
    means[present < coverage * (SECONDS_PER_DAY // step) - 1e-9] = np.nan
    if quantity == "speed_ms" and all(file.in_tenths for file in files):
        return np.floor(means * 10 + 0.5 + 1e-9) / 10  # KNMI's own rule for FG
    return means
