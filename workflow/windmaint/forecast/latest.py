"""The forecast to decide on, from a file of one forecast, of an ensemble or of many issues."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from windmaint.files.columns import TableOptions, account_of
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.errors import InputError
from windmaint.files.header import NO_COLUMN, find_header
from windmaint.forecast.issues import issue_roles, read_issues
from windmaint.forecast.leads import MIN_DAY_COVERAGE, means_by_lead
from windmaint.wind.ensemble import member_days
from windmaint.wind.forecast import Forecast, forecast_from, forecast_of_members
from windmaint.wind.read import read_wind
from windmaint.wind.samples import WindOptions

OLDEST_ISSUE_DAYS = 2


def read_forecast(
    path: Path,
    date: np.datetime64,
    most_days: int,
    stated: WindOptions,
    options: TableOptions,
    coverage: float | None = None,
) -> Forecast:
    """Daily means from `date` up to the first gap, at the file's own height.

    Of an archive, the latest issue on or before `date` is taken. `coverage` is the share of a day
    that must have values.
    """
    if _has_issues_or_members(path, options):
        return _latest_issue(path, date, most_days, stated, options, coverage or MIN_DAY_COVERAGE)
    coverage = coverage or 1.0
    reading = read_wind(
        [path], None, stated.unit, options, coverage, stated.hub_height_m, stated.wave_unit
    )
    single = forecast_from(reading, path, date, most_days)
    dates = date + np.arange(len(single.speed_ms))
    speeds = member_days(reading.wind[0], "speed", stated.unit, dates, coverage)
    if speeds is None:
        return single
    waves = None
    if single.wave_m is not None:
        waves = member_days(reading.waves[0], "wave", stated.wave_unit, dates, coverage)
        if waves is None or len(waves) != len(speeds):
            waves = np.tile(single.wave_m if waves is None else waves.mean(0), (len(speeds), 1))
    found = forecast_of_members(path, date, speeds, waves, single.height_m)
    taken = account_of([reading.wind[0].table])["taken"]
    cautions = tuple(dict.fromkeys(single.cautions + found.cautions))
    return replace(found, taken=taken, notes=single.notes, cautions=cautions)


def _has_issues_or_members(path: Path, options: TableOptions) -> bool:
    stated = [options.columns.get(role, NO_COLUMN) for role in ("issued", "member", "valid")]
    if any(name.lower() != NO_COLUMN for name in stated):
        return True
    try:
        roles = find_header(path, issue_roles(), replace(options, columns={})).matches
    except InputError:
        return False  # the reader of wind knows more layouts, and says what is wrong
    return "valid" in roles and ("issued" in roles or "member" in roles)


def _latest_issue(
    path: Path,
    date: np.datetime64,
    most_days: int,
    stated: WindOptions,
    options: TableOptions,
    coverage: float,
) -> Forecast:
    columns = {"valid" if role == "date" else role: name for role, name in options.columns.items()}
    options = replace(options, columns=columns)
    issues = read_issues(path, options, stated.unit, stated.wave_unit, stated.hub_height_m)
    today = int(date.astype(np.int64))
    issue = today * SECONDS_PER_DAY
    if issues.issued is not None:
        times = np.unique(issues.issued[~np.isnan(issues.speed_ms)])
        if not len(known := times[times // SECONDS_PER_DAY <= today]):
            raise InputError(
                f"{path}: its first issue is of {_day(times[0])}, after {date}. A decision cannot "
                "use a later forecast. Check --date."
            )
        issue = int(known[-1])
        issues.table.took("issued", f"the issue of {np.datetime64(issue // 60, 'm')}Z")
    age = today - issue // SECONDS_PER_DAY
    if age > OLDEST_ISSUE_DAYS:
        raise InputError(
            f"{path}: the forecast is stale. Its latest issue by {date} is of {_day(issue)}, "
            f"{age} days before. Get one at most {OLDEST_ISSUE_DAYS} days old, or give --date."
        )
    if age:
        issues.table.caution(f"the latest issue is of {_day(issue)}. Today's would be sharper.")
    speeds, waves = (
        None
        if values is None
        else means_by_lead(issues, values, np.array([issue]), age + most_days, coverage)[0, :, age:]
        for values in (issues.speed_ms, issues.wave_m)
    )
    assert speeds is not None
    found = forecast_of_members(path, date, speeds, waves, issues.height_m)
    account = account_of([issues.table])
    return replace(found, **account | {"cautions": account["cautions"] + found.cautions})


def _day(seconds: int) -> np.datetime64:
    return np.datetime64(int(seconds) // SECONDS_PER_DAY, "D")
