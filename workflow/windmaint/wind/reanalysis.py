"""Fetching ERA5's hourly wind and waves for a place, a year at a time."""

from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import numpy as np

from windmaint.files.atomic import write_text
from windmaint.files.errors import InputError
from windmaint.wind.fetch import require_online
from windmaint.wind.open_meteo import WAVES, WIND, Service, ask
from windmaint.wind.place import Place

_EARLIEST_YEAR, _USUAL_FIRST_YEAR, _USUAL_YEARS = 1940, 1995, 30
_DAYS_BEHIND = 7  # five, and room for a late update
_MOST_HOURS_WITHDRAWN = 48


def download_reanalysis(
    place: Place,
    first_year: int | None,
    last_year: int | None,
    target: Path,
    service: Service,
    refresh: bool = False,
) -> bool:
    """Put the hours at `target` as CSV, and say whether that changed the data there.

    Each year is kept in a folder beside `target` as it arrives, so a download that meets a rate
    limit goes on where it stopped. `refresh` asks for held years again. A reply never replaces a
    year that has more hours.
    """
    folder, lines = target.parent / f"era5-{place.name}", [f"time,{WIND} (m/s),{WAVES} (m)"]
    for first, last in _spans(first_year, last_year):
        columns = {}
        for variable in (WAVES, WIND):  # the waves tell land from sea
            path = folder / f"{variable}-{first}-to-{last}.csv"
            held = _load(path, first, last)
            if refresh or held is None:
                require_online(f"ERA5 at {place}", "or pass your own wind with --wind.")
                held = _download(service, place, variable, first, last, path, held)
            columns[variable] = held
        lines += map(",".join, zip(_hours(first, last), columns[WIND], columns[WAVES], strict=True))
    text = "\n".join(lines) + "\n"
    if target.is_file() and target.read_bytes() == text.encode():
        return False
    write_text(target, text)
    return True


def _spans(first_year: int | None, last_year: int | None) -> list[tuple[date, date]]:
    """The first and last day of each year. By default these run to the last whole year."""
    latest = datetime.now(UTC).date() - timedelta(_DAYS_BEHIND)
    last = last_year or max(latest.year - 1, first_year or 0)
    first = first_year or max(min(_USUAL_FIRST_YEAR, last - _USUAL_YEARS + 1), _EARLIEST_YEAR)
    if not _EARLIEST_YEAR <= first <= last <= latest.year:
        raise InputError(
            f"ERA5 runs from {_EARLIEST_YEAR} to {latest}. Ask for years within that with "
            "--years (settings: first_year, last_year)."
        )
    return [(date(y, 1, 1), min(date(y, 12, 31), latest)) for y in range(first, last + 1)]


def _hours(first: date, last: date) -> list[str]:
    hours = np.arange(str(first), str(last + timedelta(1)), dtype="datetime64[h]")
    return [f"{hour}:00Z" for hour in hours.astype(str)]


def _load(path: Path, first: date, last: date) -> list[str] | None:
    """A held year's values as text, blank where missing. None if it is absent or damaged."""
    if not path.is_file():
        return None
    rows = [line.partition(",") for line in path.read_text("utf-8", "replace").splitlines()[1:]]
    return [row[2] for row in rows] if [row[0] for row in rows] == _hours(first, last) else None


def _download(
    service: Service,
    place: Place,
    variable: str,
    first: date,
    last: date,
    path: Path,
    held: list[str] | None,
) -> list[str]:
    url, model, unit = {
        WIND: (service.archive_url, "era5", "m/s"),
        WAVES: (service.marine_url, "era5_ocean", "m"),
    }[variable]
    query = {"models": model, "start_date": str(first), "end_date": str(last)}
    cures = f"and it goes on from {first.year}: the years before are kept in {path.parent}."
    samples = ask(service, url, place, variable, query, cures).samples
    stamps = samples.timeline.utc.astype("datetime64[m]").astype(str)
    given = {
        f"{t}Z": f"{v:.2f}" for t, v in zip(stamps, samples.values.tolist(), strict=True) if v >= 0
    }
    hours = _hours(first, last)
    values = [given.get(hour, "") for hour in hours]
    if held and values.count("") > held.count("") + _MOST_HOURS_WITHDRAWN:
        raise InputError(
            f"{url} has fewer hours of {first.year} than {path}. That file is kept. Run without "
            "--refresh to use it, or move it away to take the download."
        )
    rows = map(",".join, zip(hours, values, strict=True))
    write_text(path, "\n".join([f"time,{variable} ({unit})", *rows]) + "\n")
    return values
