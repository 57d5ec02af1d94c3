"""One daily series from any number of daily, hourly or finer files of wind and waves."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from windmaint.arrays import DAY
from windmaint.files.account import Account
from windmaint.files.columns import TableOptions, account_of
from windmaint.files.errors import InputError, listed
from windmaint.files.header import NO_COLUMN, NoSuchColumn
from windmaint.wind.means import daily_means
from windmaint.wind.samples import Samples, WindOptions, read_samples, require_wind
from windmaint.wind.series import WindSeries

_Pair = tuple[Samples | None, Samples | None]


@dataclass(frozen=True)
class WindReading(Account):
    """A series, with what its files say about it. `height_m` is None if they do not.

    `wind` and `waves` keep each file's values at their own step.
    """

    series: WindSeries
    station: str | None
    from_knmi: bool
    height_m: float | None
    wind: Sequence[Samples] = field(default=(), repr=False)
    waves: Sequence[Samples] = field(default=(), repr=False)


def read_wind(
    paths: Sequence[Path | str],
    station: int | str | None = None,
    unit: str | None = None,
    options: TableOptions | None = None,
    min_day_coverage: float = 1.0,
    hub_height_m: float | None = None,
    wave_unit: str | None = None,
) -> WindReading:
    """Read and merge files of wind, of waves or of both, into daily means in m/s and metres.

    A day that is measured for under the share `min_day_coverage` is missing. Of several heights,
    the nearest to `hub_height_m` is taken, or else the highest. `unit` and `wave_unit` overrule
    what the files state.
    """
    stated = WindOptions(station, unit, wave_unit, hub_height_m)
    pairs = _read_files([Path(path) for path in paths], stated, options or TableOptions())
    wind, waves = (_in_one_zone([s for s in kind if s]) for kind in zip(*pairs, strict=True))
    if not wind:
        require_wind(waves[0].table)
    names = listed(paths)
    stations = sorted({file.station for file in wind if file.station})
    if len(stations) > 1:
        raise InputError(f"{names}: these are stations {listed(stations)}. Give files of one.")
    heights = {file.height_m for file in wind}
    if len(heights - {None}) > 1:
        raise InputError(f"{names}: these are measured at different heights. Give files of one.")
    days, all_days = _days_of(wind), _days_of([*wind, *waves])
    speeds = daily_means(wind, days, min_day_coverage)
    if np.isnan(speeds).all():
        raise InputError(
            f"{names}: no day has a complete wind measurement. Use another station, or accept "
            "incomplete days with --min-day-coverage (setting: min_day_coverage)."
        )
    wave_m = None
    if waves:
        first = int((days[0] - all_days[0]).astype(np.int64))
        wave_m = daily_means(waves, all_days, min_day_coverage)[first : first + len(days)]
        if np.isnan(wave_m).all():
            wave_m = None
            waves[0].table.note(
                "no day of the wind has complete waves. Check their dates, or accept incomplete "
                "days with --min-day-coverage (setting: min_day_coverage)."
            )
    return WindReading(
        WindSeries(days, speeds, wave_m),
        stations[0] if stations else None,
        any(file.from_knmi for file in wind),
        heights.pop() if len(heights) == 1 else None,
        wind,
        waves,
        **account_of([file.table for file in (*wind, *waves)]),
    )


def _days_of(files: list[Samples]) -> np.ndarray:
    clocks = [file.timeline.clock for file in files]
    first, last = min(clock.min() for clock in clocks), max(clock.max() for clock in clocks)
    return np.arange(first.astype("datetime64[D]"), last.astype("datetime64[D]") + DAY)


def _read_files(paths: list[Path], stated: WindOptions, options: TableOptions) -> list[_Pair]:
    """A named column need not be in every file: the waves may have a file of their own."""
    pairs, absences = [], []
    for path in paths:
        columns, absent = dict(options.columns), {}
        while True:
            try:
                pair = read_samples(path, stated, replace(options, columns=columns))
                break
            except NoSuchColumn as error:
                absent[error.role] = error
                del columns[error.role]
                if error.role == "speed":
                    columns |= dict.fromkeys(("speed", "u", "v"), NO_COLUMN)
            except InputError as error:
                raise next(iter(absent.values()), error) from None
        pairs.append(pair)
        absences.append(absent)
    for role, name in options.columns.items():
        if name.lower() != NO_COLUMN and all(role in absent for absent in absences):
            raise absences[0][role]
    return pairs


def _in_one_zone(files: list[Samples]) -> list[Samples]:
    """A file that spans no change of the clock keeps the same time as its neighbours that do."""
    zone = next((file.timeline.zone for file in files if file.timeline.zone_inferred), None)
    return [
        replace(file, timeline=file.timeline.in_zone(zone))
        if zone and not (file.timeline.zone or file.timeline.daily)
        else file
        for file in files
    ]
