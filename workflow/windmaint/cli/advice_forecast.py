"""The forecast that `windmaint advise` decides on: typed, from a file, or fetched."""

from argparse import Namespace
from dataclasses import replace
from typing import Any

import numpy as np

from windmaint.assets.fleet import FLEET_ROLES
from windmaint.cli.common import table_options
from windmaint.families.age.advice import MOST_DAYS
from windmaint.files.errors import InputError
from windmaint.files.store import load
from windmaint.forecast.latest import read_forecast
from windmaint.wind.forecast import Forecast, at_hub, typed_forecast
from windmaint.wind.place import OPEN_METEO_FOLDER, Place
from windmaint.wind.samples import WindOptions
from windmaint.wind.site import Site

_ELSEWHERE_DEGREES = 0.5


def advice_forecast(
    given: Namespace,
    date: np.datetime64,
    hub_factor: float,
    site_name: str,
    wave_limit: float | None,
) -> Forecast:
    """The forecast from `date` on, at hub height.

    `hub_factor` takes the site's own wind to the hub. Waves are fetched only if the policy has a
    `wave_limit`, in metres.
    """
    site = given.results / "sites" / site_name / "site.json"
    profile = load(site, Site).profile if site.is_file() else None
    if given.wind:
        forecast = typed_forecast(given.wind, given.waves, given.unit)
    elif given.forecast:
        hub_m = profile.height_with(hub_factor) if profile else None
        columns = {role: name for role, name in given.column if role not in FLEET_ROLES}
        forecast = read_forecast(
            given.forecast,
            date,
            MOST_DAYS,
            WindOptions(None, given.unit, given.wave_unit, hub_m),
            replace(table_options(given), columns=columns),
            given.min_day_coverage,
        )
    else:
        forecast = _fetched(given, date, site_name, bool(wave_limit))
    return at_hub(forecast, given.height, hub_factor, profile)


def _fetched(given: Namespace, date: np.datetime64, site_name: str, with_waves: bool) -> Forecast:
    """At `--at` or the site's coordinates, from the addresses that the run was made with."""
    path = given.results / "config.json"
    config: dict[str, Any] = load(path, dict) if path.is_file() else {}
    site = config.get("sites", {}).get(site_name, {})
    own = None if site.get("latitude") is None else Place(site["latitude"], site["longitude"])
    place = Place(*given.at) if given.at else own
    if place is None:
        raise InputError(
            f"Site {site_name} has no coordinates to fetch a forecast for. Give --wind, --forecast "
            "or --at LAT LON, or set the site's latitude and longitude and repeat `windmaint run`."
        )
    if given.waves:
        raise InputError("--waves goes with --wind. Leave it out to fetch the waves too.")
    # Imported only now: advice from a file needs no web client.
    from windmaint.config.services import OpenMeteo
    from windmaint.forecast.today import fetch_forecast
    from windmaint.wind.open_meteo import Service

    service = Service(**OpenMeteo.checked(config.get("open_meteo", {})).model_dump())
    folder = given.results.parent / OPEN_METEO_FOLDER
    forecast = fetch_forecast(service, place, date, with_waves, folder)
    if (
        own
        and np.hypot(own.latitude - place.latitude, own.longitude - place.longitude)
        > _ELSEWHERE_DEGREES
    ):
        caution = f"The forecast is for {place}, but the policy was fitted to the wind at {own}."
        return replace(forecast, cautions=(*forecast.cautions, caution))
    return forecast
