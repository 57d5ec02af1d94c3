"""A forecast of daily wind and waves, from a file or as typed, raised to the hub."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from windmaint.arrays import DAY, Floats
from windmaint.files.account import Account
from windmaint.files.errors import InputError, listed
from windmaint.wind.ensemble import members_mean
from windmaint.wind.height import Profile
from windmaint.wind.read import WindReading
from windmaint.wind.units import SPEED_UNITS, metres_per_second

# KNMI's stations at sea have no daily mean above 24 m/s, and few weeks above 15.
_RARE_DAY_MS, _RARE_WEEK_MS, _HIGHEST_DAY_MS = 24.0, 16.0, 35.0
_RARE_WAVE_M = 10.0


@dataclass(frozen=True)
class Forecast(Account):
    """Daily means from the day of the decision on. `height_m` is None if no name states it.

    An ensemble has its members as [member, day], and their mean in `speed_ms` and `wave_m`.
    """

    speed_ms: Floats
    wave_m: Floats | None
    height_m: float | None = None
    member_speeds_ms: Floats | None = None
    member_waves_m: Floats | None = None


def typed_forecast(
    speeds: Sequence[float], waves_m: Sequence[float] | None, unit: str | None
) -> Forecast:
    """From `--wind` and `--waves`. The speeds are in `unit`, by default m/s."""
    speed_ms = np.array(speeds) * metres_per_second(unit or "m/s")
    if unit is None and speed_ms.max() > _HIGHEST_DAY_MS:
        raise InputError(
            f"--wind: {speed_ms.max():g} is too much for a day's mean in m/s. "
            f"State the unit with --unit: {listed(SPEED_UNITS)}."
        )
    wave_m = np.array(waves_m) if waves_m else None
    return Forecast(speed_ms, wave_m, cautions=_unlikely("--wind", speed_ms, wave_m))


def forecast_from(
    reading: WindReading, path: Path, date: np.datetime64, most_days: int
) -> Forecast:
    """The days of a file from `date` up to its first gap."""
    coming = reading.series.on(date + np.arange(most_days))
    days = int(np.append(np.isnan(coming.speed_ms), True).argmax())
    if not days:
        first, last = reading.series.dates[[0, -1]]
        if last < date:
            raise InputError(
                f"{path}: the forecast is stale, with no complete day of wind on {date}; it runs "
                f"from {first} to {last}. Get a new one, or give --date."
            )
        raise InputError(
            f"{path}: no complete day of wind on {date}; it runs from {first} to {last}. "
            "Give --date, or accept an incomplete day with --min-day-coverage."
        )
    speeds, waves = coming.speed_ms[:days], None if coming.wave_m is None else coming.wave_m[:days]
    cautions = [*reading.cautions, *_unlikely(path.name, speeds, waves)]
    # One incomplete day at the end is only where the forecast stops.
    if days < most_days and date + days * DAY < reading.series.dates[-1]:
        cautions.append(f"{path} lacks {date + days * DAY}, so only the days before it were used.")
    return Forecast(
        speeds,
        waves,
        reading.height_m,
        taken=reading.taken,
        notes=reading.notes,
        cautions=tuple(cautions),
    )


def forecast_of_members(
    origin: Path | str,
    date: np.datetime64,
    speeds_ms: Floats,
    waves_m: Floats | None,
    height_m: float | None,
) -> Forecast:
    """From daily means as [member, day] from `date`, up to the first day that a member lacks.

    A member that lacks `date` itself is left out. One member makes a single forecast.
    """
    present = ~np.isnan(speeds_ms[:, 0])
    if not present.any():
        raise InputError(
            f"{origin}: no complete day of wind on {date}, so the forecast is stale or starts "
            "later. Get a new one, give --date, or accept part of a day with --min-day-coverage."
        )
    partly = ~present & ~np.isnan(speeds_ms).all(1)
    speeds_ms = speeds_ms[present]
    days = int(np.append(np.isnan(speeds_ms).any(0), True).argmax())
    cautions = (
        [f"{origin}: {partly.sum()} members lack {date}, and were left out."]
        if partly.any()
        else []
    )
    if not np.isnan(speeds_ms[:, days:]).all():
        cautions.append(
            f"{origin} lacks {date + days * DAY}, so only the days before it were used."
        )
    speeds_ms = speeds_ms[:, :days]
    waves_m = None if waves_m is None else waves_m[present, :days]
    if waves_m is not None and np.isnan(waves_m).all():
        waves_m = None
    speed_ms, wave_m = speeds_ms.mean(0), None if waves_m is None else members_mean(waves_m, 0)
    members = (speeds_ms, waves_m) if len(speeds_ms) > 1 else (None, None)
    cautions += _unlikely(Path(origin).name, speed_ms, wave_m)
    return Forecast(speed_ms, wave_m, height_m, *members, cautions=tuple(cautions))


def at_hub(
    forecast: Forecast, height: str | float | None, hub_factor: float, profile: Profile | None
) -> Forecast:
    """The forecast at hub height. `height` is "hub", "measured", metres, or None for its own.

    A height in the file counts, unless `height` gives metres. `hub_factor` is the site's, from
    where its wind was measured. `profile` is None for results that do not store it.
    """
    named = forecast.height_m
    metres = named if height is None or isinstance(height, str) else height
    if metres is None and height is None:
        raise InputError(
            "Nothing says at what height this wind is. Give --height hub, --height measured "
            "(as the site's own wind), or a height in metres such as --height 10."
        )
    factor, said = (1.0 if height == "hub" else hub_factor), ""
    if metres is not None and profile is not None:
        factor = hub_factor * profile.factor(metres, profile.height_m)
        meant = {"hub": 1.0, "measured": hub_factor}.get(str(height), factor)
        if abs(factor / meant - 1) > 0.002:
            said = (
                f"The forecast's wind is at {metres:g} m by its column's name. That was used, and "
                f"not --height {height}. To overrule the name, give --height in metres."
            )
        elif named not in (None, metres):
            said = f"The forecast's column says {named:g} m, but --height {metres:g} was used."
    elif metres is not None:
        cure = "These results do not hold the site's wind profile. Repeat `windmaint run`"
        if not isinstance(height, str):
            raise InputError(f"{cure}, or give --height hub or --height measured.")
        said = f"The forecast's column says {metres:g} m, but --height {height} was used. {cure}."
    cautions = (*forecast.cautions, *filter(None, [said]))
    members = forecast.member_speeds_ms
    return replace(
        forecast,
        speed_ms=forecast.speed_ms * factor,
        member_speeds_ms=None if members is None else members * factor,
        height_m=None,
        cautions=cautions,
    )


def _unlikely(origin: str, speed_ms: Floats, wave_m: Floats | None) -> tuple[str, ...]:
    found = []
    if speed_ms.max() > _RARE_DAY_MS or speed_ms.mean() > _RARE_WEEK_MS:
        found.append(
            f"{origin}: daily means of {speed_ms.mean():.0f} m/s, and up to {speed_ms.max():.0f}, "
            "are a rare storm. If these are km/h or knots, state --unit."
        )
    if wave_m is not None and (wave_m > _RARE_WAVE_M).any():
        found.append(
            f"Waves of {np.nanmax(wave_m):g} m for a whole day are rare. Are they in metres?"
        )
    return tuple(found)
