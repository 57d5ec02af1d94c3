"""The steps from a download to the wind chain."""

import sys

from windmaint.backtest.years import latest_years, split_years, well_measured
from windmaint.files.atomic import write_text
from windmaint.interface.step import Step
from windmaint.steps.downloads import download_path, may_simulate, reanalysis_path
from windmaint.wind.chain import build_chain
from windmaint.wind.diagnostics import dickey_fuller
from windmaint.wind.download import download_station
from windmaint.wind.fetch import UnavailableError
from windmaint.wind.height import hub_factor
from windmaint.wind.open_meteo import Service
from windmaint.wind.place import Place
from windmaint.wind.reanalysis import download_reanalysis
from windmaint.wind.simulated import YEARS, Climate, knmi_text, simulate_wind
from windmaint.wind.site import Site, load_series
from windmaint.wind.weather import Access, Weather, weather_at_hub


def retrieve_station(step: Step) -> None:
    """Download a KNMI station's file, and record how that went."""
    station, settings = int(step.wildcards["station"]), step.settings
    stand_in = settings.pop("stand_in")
    try:
        download_station(station, download_path(station), **settings)
        outcome = "downloaded"
    except UnavailableError as error:
        if not may_simulate(station, stand_in):
            raise
        outcome = f"failed: {error}"
        print(f"The download {outcome}", file=sys.stderr)
    write_text(step.output("attempt"), outcome + "\n")


def retrieve_reanalysis(step: Step) -> None:
    """Download ERA5's hours at a place. The key stays in the environment, out of the parameters."""
    site, target = step.params["site"], reanalysis_path(step.wildcards["record"])
    place, service = Place(site["latitude"], site["longitude"]), Service(**step.settings)
    download_reanalysis(place, site["first_year"], site["last_year"], target, service)
    write_text(step.output("attempt"), "downloaded\n")


def simulate_stand_in(step: Step) -> None:
    """Write simulated wind in KNMI's layout, for when the download fails."""
    series = simulate_wind(step.load("climate", Climate), *YEARS)
    write_text(step.output("wind"), knmi_text(series))


def check_stationarity(step: Step) -> None:
    """The augmented Dickey-Fuller test of the daily wind."""
    statistic, p_value = dickey_fuller(load_series(step.input("series")).speed_ms)
    step.save("test", {"adf_statistic": statistic, "adf_p_value": p_value})


def prepare_weather(step: Step) -> None:
    """A span of the site's days at the hub, with its gaps treated."""
    settings, span = step.settings, step.settings["span"]
    site, series = step.load("site", Site), load_series(step.input("series"))
    factor = hub_factor(site.height_m, settings["hub_height_m"], **settings["shear"])
    access, gaps = Access(**settings["access"]), settings["gaps"]
    if span != "all":
        years = settings["years"]
        series = split_years(series, years["fit_years"], years["test_years"])[span == "test"]
        if span == "fit" and years["refit_years"] and not years["fit_years"]:
            series = latest_years(series, years["window_years"])
    # A replay needs wind on every day, so it can only leave out whole years.
    weather = weather_at_hub(
        series.filled("month-mean" if span == "test" else gaps), factor, access
    )
    if span == "test" and gaps == "leave-out":
        weather = weather.select(well_measured(series))
    step.save("weather", weather)


def estimate_chain(step: Step) -> None:
    """Fit the seasonal Markov chain of wind states."""
    step.save("chain", build_chain(step.load("weather", Weather), **step.settings))
