"""`windmaint run`: check the config, then hand it to Snakemake."""

import hashlib
import json
import os
import subprocess
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any, TextIO

from windmaint.config.text import ConfigText, read_config_text
from windmaint.files.atomic import write_text
from windmaint.files.errors import InputError
from windmaint.files.shipped import DEFAULT_CONFIG, ROOT
from windmaint.steps.downloads import download_path, reanalysis_path, record_name
from windmaint.wind.place import KEY_VARIABLE, TERMS, Place
from windmaint.wind.stations import station_label, station_number

_LOCAL_CONFIG = Path("config.yaml")


def execute(given: Namespace) -> int:
    """Run the workflow, with the arguments that followed `--`."""
    return run_workflow(given, given.snakemake)


def run_workflow(given: Namespace, words: list[str], output: TextIO | None = None) -> int:
    """Run it with the flags of `windmaint run`, and these arguments for Snakemake."""
    path = given.config or (_LOCAL_CONFIG if _LOCAL_CONFIG.is_file() else None)
    text = _with_flags(read_config_text(path) if path else ConfigText({}), given)
    # Named for its content, since cluster jobs read it again long after this starts.
    content = json.dumps(text.values | {"read_from": path and str(path.resolve())}, default=str)
    digest = hashlib.sha256(content.encode()).hexdigest()[:12]
    handed_over = Path(".snakemake").resolve() / f"windmaint-{digest}.json"
    if given.refresh or not handed_over.exists():  # else it passed before, and a rerun is quicker
        _prepare(text, given.refresh)
        write_text(handed_over, content)
    quiet = [] if given.verbose else ["--logger", "windmaint"]
    command = [sys.executable, "-m", "snakemake", "--configfile", str(handed_over), *quiet]
    if given.profile:
        shipped = ROOT / "profiles" / given.profile
        command += ["--profile", given.profile if Path(given.profile).is_dir() else str(shipped)]
    if given.cores or not given.profile:
        command += ["--cores", given.cores or "all"]
    command += ["--snakefile", str(ROOT / "Snakefile"), *words]
    return _run_snakemake(command, output)


def _with_flags(text: ConfigText, given: Namespace) -> ConfigText:
    first_year, last_year = given.years or (None, None)
    place = Place(*given.at) if given.at else None
    flags = {
        "latitude": place and place.latitude,
        "longitude": place and place.longitude,
        "files": given.wind,
        "station": given.station,
        "first_year": first_year,
        "last_year": last_year,
        "height_m": given.height,
        "min_day_coverage": given.min_day_coverage,
        "forecasts": given.forecasts,
        "forecast_height_m": given.forecast_height,
        "forecast_table": _table_flags(given, "forecast_") or None,
    } | _table_flags(given)
    flags = {key: value for key, value in flags.items() if value is not None}
    if not flags:
        return text
    for name in filter(None, [*(given.wind or ()), given.forecasts]):
        if not Path(name).is_file():
            raise InputError(f"{name}: no such file. Check the name and the folder.")
    shipped = read_config_text(DEFAULT_CONFIG).values["sites"]
    sites: Any = text.values.get("sites") or shipped
    if not (isinstance(sites, dict) and all(isinstance(site, dict) for site in sites.values())):
        return text  # the schema says what is wrong
    if given.forecasts and len(sites) > 1:
        raise InputError(f"{text.path} has several sites. Set each one's forecasts there.")
    if given.wind or given.station:
        if len(sites) > 1:
            raise InputError(f"{text.path} has several sites. Set their files or station there.")
        if sites == shipped:
            sites = {"own-site" if given.wind else f"knmi-{station_number(given.station)}": {}}
        elif given.wind:
            flags.setdefault("station", None)
    elif place:
        if len(sites) > 1:
            raise InputError(f"{text.path} has several sites. Set their coordinates there.")
        if sites == shipped:
            sites = {f"era5-{place.name}": {}}
        # What described the site's own wind does not describe ERA5's.
        own = ("files", "station", "height_m", "unit", "wave_unit", "columns", "time_zone")
        sites = {n: {k: v for k, v in site.items() if k not in own} for n, site in sites.items()}
    flagged = {name: site | flags for name, site in sites.items()}
    for name, site in sites.items():
        if isinstance(site.get("forecast_table"), dict):
            flagged[name]["forecast_table"] = site["forecast_table"] | flags.get(
                "forecast_table", {}
            )
    return replace(text, values=text.values | {"sites": flagged})


def _table_flags(given: Namespace, prefix: str = "") -> dict[str, Any]:
    """The settings for reading a table, from the flags that were given."""
    keys = ("unit", "wave_unit", "date_order", "decimal", "sheet", "time_zone")
    flags = {key: vars(given)[prefix + key] for key in keys}
    flags["columns"] = dict(vars(given)[f"{prefix}column"]) or None
    return {key: value for key, value in flags.items() if value is not None}


def _prepare(text: ConfigText, refresh: bool) -> None:
    """Check the config, and download again if asked. Both are slow to import."""
    from windmaint.config.plan import Plan

    plan = Plan(text)
    records = {
        record_name(place, site.first_year, site.last_year): (
            place,
            site.first_year,
            site.last_year,
        )
        for site in plan.sites.values()
        if (place := site.reanalysis_place)
    }
    if records and not os.environ.get(KEY_VARIABLE):
        print(f"Note: {TERMS}", file=sys.stderr)
    if not refresh:
        return
    from windmaint.wind.download import download_station
    from windmaint.wind.open_meteo import Service
    from windmaint.wind.reanalysis import download_reanalysis

    service = Service(**plan.config.open_meteo.model_dump())
    for record, asked in records.items():
        changed = download_reanalysis(*asked, reanalysis_path(record), service, refresh=True)
        print(f"ERA5 at {asked[0]}: {'new data' if changed else 'unchanged'}.", file=sys.stderr)

    settings = plan.config.knmi.model_dump(exclude={"stand_in"})
    stations = {station_number(s.station) for s in plan.sites.values() if s.station and not s.files}
    for station in sorted(stations):
        changed = download_station(station, download_path(station), **settings)
        print(
            f"KNMI {station_label(station)}: {'new data' if changed else 'unchanged'}.",
            file=sys.stderr,
        )


def _run_snakemake(command: list[str], output: TextIO | None) -> int:
    with subprocess.Popen(command, stdout=output, env=os.environ | {"PYTHONUTF8": "1"}) as process:
        try:
            return process.wait()
        finally:
            process.wait()  # after Ctrl-C, let it stop its jobs before the prompt returns
