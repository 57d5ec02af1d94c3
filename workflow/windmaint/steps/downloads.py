"""Where downloads are kept, and when one is tried."""

import time
from contextlib import suppress
from pathlib import Path

from windmaint.steps.lock import is_locked_by_another
from windmaint.wind.offline import is_offline
from windmaint.wind.place import OPEN_METEO_FOLDER, Place
from windmaint.wind.stations import DEFAULT_STATION

ATTEMPT = "results/downloads/{station}.txt"
REANALYSIS_ATTEMPT = "results/downloads/era5/{record}.txt"
DOWNLOADS = Path("resources/knmi")
_RETRY_AFTER_S = 3600


def download_path(station: int) -> Path:
    """No rule declares this file as its output, or Snakemake would delete it before a retry."""
    return DOWNLOADS / f"etmgeg_{station}.zip"


def held_file(station: int) -> Path | None:
    """The station's file, packed or not, if it was downloaded or put there."""
    packed = download_path(station)
    return next((path for path in (packed, packed.with_suffix(".txt")) if path.is_file()), None)


def record_name(place: Place, first_year: int | None, last_year: int | None) -> str:
    """Of ERA5 at a place. Only stated years are in it, so that a new year downloads nothing."""
    years = [f"from-{first_year}" if first_year else "", f"to-{last_year}" if last_year else ""]
    return "-".join(filter(None, [place.name, *years]))


def reanalysis_path(record: str) -> Path:
    """Like a station's file, it is no rule's output."""
    return OPEN_METEO_FOLDER / f"era5-{record}.csv"


def forget_lost_reanalysis(record: str) -> None:
    """Download again if the file has gone."""
    if not reanalysis_path(record).is_file() and not is_locked_by_another():
        with suppress(OSError):
            Path(REANALYSIS_ATTEMPT.format(record=record)).unlink()


def may_simulate(station: int, allowed: bool) -> bool:
    """Only the default station has simulated wind to fall back on."""
    return allowed and station == DEFAULT_STATION


def needs_attempt(station: int, allowed: bool) -> bool:
    """Whether a download must be tried before the station's wind can be read."""
    return not held_file(station) and not (is_offline() and may_simulate(station, allowed))


def forget_old_attempt(station: int, allowed: bool) -> None:
    """Try again if the file has gone, but spare a server that failed within the hour."""
    attempt = Path(ATTEMPT.format(station=station))
    if attempt.exists() and needs_attempt(station, allowed) and not is_locked_by_another():
        recent = time.time() - attempt.stat().st_mtime < _RETRY_AFTER_S
        failed = attempt.read_text(encoding="utf-8").startswith("failed")
        if not (recent and failed and may_simulate(station, allowed)):
            with suppress(OSError):  # a run then says what is wrong with the folder
                attempt.unlink()
