"""The timed wind and wave values of one file, KNMI's or anyone's."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import Column, Table, TableOptions
from windmaint.files.dates import SECONDS_PER_DAY
from windmaint.files.durations import durations, step_text, usual_step
from windmaint.files.errors import InputError, listed
from windmaint.files.header import NO_COLUMN, named_roles
from windmaint.files.measures import Stated, column_of_units, unit_names
from windmaint.files.names import Roles, beside, first_of, once_found, plain_name
from windmaint.files.table import read_table, with_units_in_header
from windmaint.files.time_names import TIME_ROLES
from windmaint.files.timeline import Timeline, has_dates, read_timeline
from windmaint.files.units import LENGTH, SPEED, TENTHS
from windmaint.wind.names import (
    WAVE_NAMES,
    component_names,
    rival_speeds,
    says_speed,
    source_speed_names,
    speed_names,
    stated_height,
)
from windmaint.wind.sources import KNMI, known_source
from windmaint.wind.stations import station_number
from windmaint.wind.units import check_speeds, read_waves, speed_unit, speed_values

_VALUE = r"value|waarde|numerieke_?waarde|meetwaarde|meting|wert|observation"
_HEIGHT = r"((measurement|sensor)_)?(height|hoogte|z)(_agl)?_(m|met(er|re)s)(_agl)?"
_QUANTITY = r"(grootheid|parameter|variable|quantity|element|measurand)(_(name|id|omschrijving))?"


@dataclass(frozen=True)
class WindOptions:
    """What a user can state about wind files, besides their layout."""

    station: int | str | None = None
    unit: str | None = None
    wave_unit: str | None = None
    hub_height_m: float | None = None


@dataclass(frozen=True)
class Samples:
    """One quantity of one file: wind in m/s, or waves in metres. `step` is the usual one, in s."""

    table: Table
    timeline: Timeline
    values: Floats
    step: int
    station: str | None = None
    height_m: float | None = None
    in_tenths: bool = False
    from_knmi: bool = False


def wind_roles(hub_height_m: float | None = None) -> Roles:
    """The roles of a table of wind and waves. Of several heights, the nearest to the hub counts."""
    return {
        **TIME_ROLES,
        "speed": (*source_speed_names(), *speed_names(hub_height_m)),
        "u": component_names("u", hub_height_m),
        "v": component_names("v", hub_height_m),
        "wave": WAVE_NAMES,
        "station": (
            r"stn|stations?_?(code|id|number|nummer)",
            r"station",
            r"location|locatie|site",
            first_of(r"(location|site|meetpunt)_(id|identificatie)"),
        ),
        "latitude": (once_found(first_of("lat(itude)?")),),
        "longitude": (once_found(first_of("lon(g|gitude)?")),),
        "height": (once_found(first_of(_HEIGHT)),),
        "wave_unit": (*unit_names("waves?|hs|swh|golf.*", bare=False), column_of_units(LENGTH)),
        "unit": (*unit_names("wind.*|speed|ws"), column_of_units(SPEED)),
        "quantity": tuple(beside(_VALUE, first_of(n)) for n in (r"grootheid_code", _QUANTITY)),
        "value": (first_of(_VALUE),),
    }


def read_samples(
    path: Path, stated: WindOptions, options: TableOptions | None = None
) -> tuple[Samples | None, Samples | None]:
    """A file's wind and its waves. It may lack one of the two."""
    options = options or TableOptions()
    if "u" in options.columns:
        options = replace(options, columns={"speed": NO_COLUMN, **options.columns})
    roles = wind_roles(stated.hub_height_m)
    table = read_table(path, roles, options)
    wind, waves = (_rows_of(table, role, roles) for role in ("speed", "wave"))
    has_wind = "speed" in wind or ("u" in wind and "v" in wind)
    if not has_wind and "fhvec" in map(plain_name, table.headers):
        raise InputError(
            f"{path}: no FG column (daily mean wind speed). FHVEC is a vector mean, lower than "
            "FG and no substitute. Download the file again with FG."
        )
    if not has_wind and "wave" not in waves:
        require_wind(table)
    if not has_dates(table):
        table.require("date", "the date")
    found = _wind(wind, stated) if has_wind else None
    if "wave" not in waves:
        return found, None
    if found and waves is wind:
        return found, _waves(found.table, found.timeline, stated, "wave_unit")
    # A buoy has another name than the wind's station.
    several = "station" in waves and len(waves.columns["station"].texts) > 1
    waves, _ = _one_station(waves, stated.station if several else None)
    unit_role = "wave_unit" if "wave_unit" in waves else "unit"
    return found, _waves(waves, read_timeline(waves), stated, unit_role)


def require_wind(table: Table) -> None:
    table.require("speed", "the wind speed (FG or FH in KNMI's files)")


def _rows_of(table: Table, role: str, roles: Roles) -> Table:
    """In a table with one row for each quantity and time, the rows of the wind or of the waves."""
    if "quantity" not in table or "value" not in table:
        return table
    if role in table:  # named by the user: the values, and not a column of the one quantity
        return table
    names = table.columns["quantity"].texts
    found = named_roles(names, {role: roles[role]}).get(role, [])
    if len(found) > 1:
        raise InputError(
            f"{table.path}: more than one quantity could be the {role}: "
            f"{listed(names[i] for i in found)}. Keep the rows of one."
        )
    if not found:
        return table
    table.took("quantity")
    rows = table.select(table.columns["quantity"].codes == found[0])
    return rows.with_roles(**{role: replace(rows.columns["value"], header=names[found[0]])})


def _wind(table: Table, stated: WindOptions) -> Samples:
    roles = ("speed",) if "speed" in table else ("u", "v")
    table, station = _one_station(with_units_in_header(table, *roles), stated.station)
    table, level = _one_height(table, stated.hub_height_m)
    source = known_source(table, roles[0])
    timeline = read_timeline(table, source.zone if source else None)
    unit = speed_unit(table, stated.unit, roles[0])
    speeds = speed_values(table, unit, roles[0])
    height = level or stated_height(table.header(roles[0]))
    if source and (source is KNMI or height is None):
        height = source.height_m
    if source and source.name == "DWD":
        height = None  # the 10 of FF_10 is in minutes
    if "speed" not in table:
        speeds = _from_components(table, speeds, unit, stated)
    elif not (source or "speed" in table.options.columns or says_speed(table.header("speed"))):
        table.caution(
            f"column {table.header('speed')!r} was taken for the wind by its unit alone. "
            "Confirm it, or choose another, with --column speed=NAME (setting: columns)."
        )
    elif not (source or "speed" in table.options.columns):
        _caution_rivals(table)
    long_run = bool(np.ptp(timeline.clock) > np.timedelta64(90, "D"))
    check_speeds(table, roles[0], speeds, unit, long_run)
    hourly = source is KNMI and plain_name(table.header("speed")).startswith("fh")
    step = 3600 if hourly else _step(timeline)
    samples = Samples(
        table, timeline, speeds, step, station, height, unit.name == TENTHS, source is KNMI
    )
    for role in roles:
        label = {"speed": "wind speed", "u": "eastward wind", "v": "northward wind"}[role]
        at = f"at {height:g} m" if height else "height not stated"
        table.took(role, unit, at, _steps(samples), timeline.zone_text, label=label)
    _note_other_heights(table, height, stated.hub_height_m)
    return samples


def _caution_rivals(table: Table) -> None:
    column = table.columns["speed"]
    others = [name for i, name in enumerate(table.headers) if i != column.position]
    if rivals := rival_speeds(column.header, others):
        table.caution(
            f"column {column.header!r} was taken for the wind, and not {listed(rivals)}. "
            "Confirm it, or choose another, with --column speed=NAME (setting: columns)."
        )


def _from_components(table: Table, eastward: Floats, unit: Stated, stated: WindOptions) -> Floats:
    u, v = table.header("u"), table.header("v")
    if stated_height(u) != stated_height(v):
        raise InputError(
            f"{table.path}: {u!r} and {v!r} are at different heights. "
            "Name a pair with --column u=NAME --column v=NAME (setting: columns)."
        )
    own_unit = unit if known_source(table, "u") else speed_unit(table, stated.unit, "v")
    return np.hypot(eastward, speed_values(table, own_unit, "v"))


def _one_height(table: Table, hub_height_m: float | None) -> tuple[Table, float | None]:
    """In a table with a row for each time and height, those nearest the hub or else highest."""
    if "height" not in table or "date" not in table or "hour" in table:
        return table, None
    levels = len(table.columns["height"].texts)
    if not 1 < levels <= 2 * len(table) / len(table.columns["date"].texts) - 1:
        return table, None  # the times do not repeat, so this is some other height
    heights = table.numbers("height")
    table.refuse(~(heights > 0), "height", "is no height. Correct it, or remove the row.")
    present = np.unique(heights)[::-1]
    chosen = float(present[np.abs(present - hub_height_m).argmin() if hub_height_m else 0])
    table.took("height")
    table.note(
        f"of the wind at {listed(f'{h:g}' for h in present[::-1])} m, that at {chosen:g} m was "
        "taken. Keep only the rows of another to choose it."
    )
    return table.select(heights == chosen), chosen


def _note_other_heights(table: Table, height: float | None, hub_height_m: float | None) -> None:
    role = "speed" if "speed" in table else "u"
    rules = wind_roles()[role]
    winds = (name for name in table.headers if named_roles([name], {role: rules}))
    heights = sorted({h for name in winds if (h := stated_height(name))})
    if height and len(heights) > 1 and role not in table.options.columns:
        why = f", for a hub at {hub_height_m:g} m" if hub_height_m else ""
        table.note(
            f"of the wind at {listed(f'{h:g}' for h in heights)} m, that at {height:g} m was "
            f"taken{why}. Choose another with --column {role}=NAME (setting: columns)."
        )


def _waves(table: Table, timeline: Timeline, stated: WindOptions, unit_role: str) -> Samples:
    table = with_units_in_header(table, "wave")
    waves, unit = read_waves(table, stated.wave_unit, unit_role)
    samples = Samples(table, timeline, waves, _step(timeline))
    table.took("wave", unit, _steps(samples), timeline.zone_text, label="wave height")
    return samples


def _step(timeline: Timeline) -> int:
    return SECONDS_PER_DAY if timeline.daily else usual_step(timeline.utc)


def _steps(samples: Samples) -> str:
    if samples.from_knmi or samples.timeline.daily:
        return step_text(np.array([samples.step]))
    times, rows = np.unique(samples.timeline.utc, return_index=True)
    return step_text(durations(times, ~np.isnan(samples.values[rows])))


def _one_station(table: Table, station: int | str | None) -> tuple[Table, str | None]:
    if "station" not in table:
        table = table.with_roles(station=_grid_points(table))
    if "station" not in table:
        return table, None
    column = table.columns["station"]
    spelled = np.array([re.sub(r"^0*(\d+)(\.0*)?$", r"\1", text) for text in column.texts])
    blank = (spelled == "") & (spelled != "").any()
    table.refuse(blank[column.codes], "station", "is blank. Fill in the station.")
    present = np.unique(spelled).tolist()
    if station is None and len(present) > 1:
        raise InputError(
            f"{table.path}: holds {len(present)} stations: {listed(present)}. "
            "Choose one with --station (setting: station)."
        )
    chosen = present[0] if station is None else str(station)
    if chosen not in present and all(name.isdecimal() for name in present):
        chosen = str(station_number(chosen))
    if chosen not in present:
        raise InputError(
            f"{table.path}: has no station {chosen}, only {listed(present)}. "
            "Choose one of those with --station (setting: station)."
        )
    table.took("station", chosen)
    if len(present) > 1:
        table = table.select((spelled == chosen)[column.codes])
    return table, chosen or None


def _grid_points(table: Table) -> Column | None:
    """Places as stations, if each has the same times. A drifting buoy's do not."""
    if not all(role in table for role in ("latitude", "longitude", "date")):
        return None
    places = table.texts("latitude") + "/" + table.texts("longitude")
    texts, codes = np.unique(places.astype(str), return_inverse=True)
    if len(texts) == 1 or len(texts) * len(table.columns["date"].texts) != len(table):
        return None
    table.took("longitude")
    return replace(table.columns["latitude"], texts=texts.tolist(), codes=codes)
