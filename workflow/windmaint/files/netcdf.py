"""A NetCDF file as a table: a row for each time and place, and a column for each variable."""

import io
import re
import warnings
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from windmaint.arrays import Dates, Floats
from windmaint.files.errors import InputError
from windmaint.files.grid import Grid, Rows, cell_text, check_row_count
from windmaint.files.unpack import MAX_BYTES

_CLASSIC, _HDF5 = (b"CDF\x01", b"CDF\x02"), b"\x89HDF\r\n"
_SINCE = re.compile(
    r"(second|minute|hour|day)s? since (\d{1,4})-(\d\d?)-(\d\d?)"
    r"(?:[ t](\d\d?):(\d\d?)(?::(\d\d?)(?:\.0*)?)?)? ?(?:z|utc|gmt|\+00:?00)?"
)
_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86_400}
_HEIGHT = re.compile(r"height.*|altitude|alt|z|lev(el)?", re.IGNORECASE)
_VERSION = "expver"  # ERA5 keeps its provisional months apart from the final ones


@dataclass(frozen=True)
class _Variable:
    dimensions: tuple[str, ...]
    values: Floats
    units: str
    standard_name: str
    calendar: str


def is_netcdf(data: bytes) -> bool:
    return data.startswith((*_CLASSIC, _HDF5))


def netcdf_grid(path: Path, data: bytes) -> Grid:
    """Places become the column `station`, and heights a part of each column's name."""
    variables = _variables(path, data)
    axis, times = _time_axis(path, variables)
    series = {
        n: v for n, v in variables.items() if axis in v.dimensions and " since " not in v.units
    }
    sizes = {
        d: n for v in series.values() for d, n in zip(v.dimensions, v.values.shape, strict=True)
    }

    def labels(dimension: str) -> list[str]:
        coordinate = variables.get(dimension)
        values = coordinate.values.ravel() if coordinate else np.arange(sizes[dimension])
        return [f"{value:g}" for value in values]

    levels = [d for d in sizes if _HEIGHT.fullmatch(d) and d in variables]
    level = next((d for d in levels if re.fullmatch("m|met(er|re)s?", variables[d].units)), None)
    places = [d for d in sizes if d not in (axis, level, _VERSION) and sizes[d] > 1]
    places = [d for d in places if not re.fullmatch("n?bo?u?nds|nv", d)]
    check_row_count(path, len(times) * int(np.prod([sizes[d] for d in places])))
    stations = ["/".join(place) for place in product(*map(labels, places))]
    columns = {}
    for name, variable in series.items():
        heights = labels(level) if level and level in variable.dimensions else [""]
        values = _arranged(variable, [level or "", *places, axis])
        if values is None:
            continue
        shape = (len(heights), *(sizes[d] for d in places), len(times))
        for height, column in zip(heights, np.broadcast_to(values, shape), strict=True):
            known = re.search("wind|wave_significant", variable.standard_name)
            words = [name, variable.standard_name if known else "", height and f"{height} m"]
            title = " ".join(filter(None, [*words, variable.units and f"({variable.units})"]))
            columns[title] = column.reshape(len(stations), len(times))
    return Grid(partial(_rows, times, stations, columns))


def _arranged(variable: _Variable, order: list[str]) -> Floats | None:
    """The values with exactly these axes, or None if they have another that matters."""
    values, dimensions = variable.values, list(variable.dimensions)
    for dimension in [d for d in dimensions if d not in order]:
        position = dimensions.index(dimension)
        if dimension != _VERSION and values.shape[position] > 1:
            return None
        values = np.fmax.reduce(values, axis=position)
        dimensions.remove(dimension)
    absent = [d for d in order if d not in dimensions]
    values = values.reshape(values.shape + (1,) * len(absent))
    return values.transpose([(dimensions + absent).index(d) for d in order])


def _rows(times: Dates, stations: list[str], columns: dict[str, Floats]) -> Rows:
    several = len(stations) > 1
    yield 0, ["time (UTC)", *(["station"] if several else []), *columns]
    stamps = times.astype(str).tolist()
    for place, station in enumerate(stations):
        label = [station] if several else []
        rows = zip(stamps, *(column[place].tolist() for column in columns.values()), strict=True)
        for number, (stamp, *values) in enumerate(rows, place * len(stamps) + 1):
            yield number, [stamp, *label, *map(cell_text, values)]


def _time_axis(path: Path, variables: dict[str, _Variable]) -> tuple[str, Dates]:
    axes = {n: v for n, v in variables.items() if " since " in v.units and v.values.ndim == 1}
    if not axes:
        raise InputError(f"{path}: no variable holds the time. Save the series as CSV.")
    name = max(axes, key=lambda name: (len(axes[name].values), name == "valid_time"))
    axis = axes[name]
    found = _SINCE.fullmatch(axis.units.lower())
    if not found or not re.fullmatch("|standard|(proleptic_)?gregorian", axis.calendar.lower()):
        raise InputError(
            f"{path}: the time in {name!r} ({axis.units} {axis.calendar}) is not in UTC on the "
            "ordinary calendar. Save the series as CSV with dates."
        )
    year, month, day, hour, minute, second = (int(part or 0) for part in found.groups()[1:])
    start = (
        np.datetime64(f"{year:04}", "M")
        + np.timedelta64(month - 1, "M")
        + np.timedelta64(day - 1, "D")
    )
    seconds = np.round(axis.values * _SECONDS[found[1]]) + 3600 * hour + 60 * minute + second
    return axis.dimensions[0], start + seconds.astype("timedelta64[s]")


def _variables(path: Path, data: bytes) -> dict[str, _Variable]:
    try:
        if data.startswith(_CLASSIC):
            from scipy.io import netcdf_file  # slow to import, and rarely needed

            opened = netcdf_file(io.BytesIO(data), mmap=False)
        else:
            import h5netcdf
            import h5py  # noqa: F401  (h5netcdf only fails later without it)

            opened = h5netcdf.File(io.BytesIO(data), "r", phony_dims="sort")
        with opened as file, warnings.catch_warnings(action="ignore"):
            if sum(np.prod(v.shape, dtype=float) for v in file.variables.values()) > MAX_BYTES / 8:
                raise InputError(f"{path}: too many values. Download one place, and fewer years.")
            return {name: v for name, raw in file.variables.items() if (v := _decoded(raw))}
    except ImportError:
        raise InputError(
            f"{path}: NetCDF 4 needs the extra `netcdf`. Install it with: pip install h5netcdf h5py"
        ) from None
    except InputError:
        raise
    except Exception as error:  # neither library has an error type of its own
        raise InputError(
            f"{path}: the NetCDF file is damaged ({error}). Get a fresh copy."
        ) from None


def _decoded(raw: Any) -> _Variable | None:
    """With fill values as NaN and packed numbers unpacked; None for text."""
    attributes = dict(raw.attrs if hasattr(raw, "attrs") else raw._attributes)
    packed = np.asarray(raw[...] if hasattr(raw, "attrs") else raw.data)
    if packed.dtype.kind not in "iuf":
        return None
    fills = [
        np.ravel(attributes[key]) for key in ("_FillValue", "missing_value") if key in attributes
    ]
    values = np.where(
        np.isin(packed, np.concatenate([np.empty(0), *fills])), np.nan, packed.astype(float)
    )
    scale, offset = (
        np.ravel(attributes.get(*a))[0] for a in (("scale_factor", 1), ("add_offset", 0))
    )
    texts = (attributes.get(key, "") for key in ("units", "standard_name", "calendar"))
    units, standard_name, calendar = (t.decode() if isinstance(t, bytes) else str(t) for t in texts)
    return _Variable(tuple(raw.dimensions), values * scale + offset, units, standard_name, calendar)
