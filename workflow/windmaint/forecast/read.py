"""Reading an archive of forecasts: a table `issued,valid,forecast_ms`."""

from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np

from windmaint.files.account import Account
from windmaint.files.columns import TableOptions, account_of
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.errors import InputError
from windmaint.forecast.archive import Archive
from windmaint.forecast.issues import read_issues
from windmaint.forecast.leads import means_by_lead
from windmaint.wind.ensemble import members_mean

LONGEST_LEAD_DAYS = 15


@dataclass(frozen=True)
class ArchiveReading(Archive, Account):
    """An archive, with the account of what was taken from its file."""

    @property
    def archive(self) -> Archive:
        """Without the account, as it is stored."""
        return Archive(**{field.name: getattr(self, field.name) for field in fields(Archive)})


def read_archive(
    path: Path | str,
    height_m: float | None = None,
    unit: str | None = None,
    wave_unit: str | None = None,
    options: TableOptions | None = None,
    hub_height_m: float | None = None,
) -> ArchiveReading:
    """Read past forecasts as daily means in m/s and metres, by UTC day of issue and lead.

    Of several issues on a day the first is taken. An ensemble becomes the square of its members'
    mean root speed, and their mean wave height. `height_m`, `unit` and `wave_unit` overrule what
    the file states. Of several heights the nearest to `hub_height_m` is taken, or else the highest.
    """
    issues = read_issues(Path(path), options, unit, wave_unit, height_m or hub_height_m)
    table = issues.table
    table.require("issued", "the day or time of issue")
    assert issues.issued is not None
    times = np.unique(issues.issued[~np.isnan(issues.speed_ms)])
    days, first = np.unique(times // SECONDS_PER_DAY, return_index=True)
    if later := len(times) - len(days):
        table.note(f"of several issues on a day the first was taken, leaving {later:,} unused.")
    if (
        issues.valid // SECONDS_PER_DAY - issues.issued // SECONDS_PER_DAY
    ).max() > LONGEST_LEAD_DAYS:
        table.note(f"leads beyond {LONGEST_LEAD_DAYS} days were dropped.")
    speeds = means_by_lead(issues, issues.speed_ms, times[first], LONGEST_LEAD_DAYS + 1)
    known = ~np.isnan(speeds)
    if not known.any():
        raise InputError(
            f"{path}: no issue covers a day within {LONGEST_LEAD_DAYS} days of it. Give daily "
            "means or values through the day, and check --date-order (setting: date_order)."
        )
    kept = known.any((1, 2)), slice(np.flatnonzero(known.any((0, 1)))[-1] + 1)
    members = int(known.any(2).sum(1).max())
    speed_ms = members_mean(np.sqrt(speeds), 1) ** 2 if speeds.shape[1] > 1 else speeds[:, 0]
    wave_m = None
    if issues.wave_m is not None:
        waves = means_by_lead(issues, issues.wave_m, times[first], LONGEST_LEAD_DAYS + 1)
        wave_m = None if np.isnan(waves).all() else members_mean(waves, 1)[kept]
    if height_m and issues.height_m not in (None, height_m):
        table.caution(f"the column says {issues.height_m:g} m, but {height_m:g} m was used.")
    return ArchiveReading(
        days[kept[0]].astype("datetime64[D]"),
        speed_ms[kept],
        wave_m,
        height_m or issues.height_m,
        members,
        **account_of([table]),
    )
