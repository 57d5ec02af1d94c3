"""Refit the stand-in's climate: python tools/refit_stand_in.py KNMI_FILE..."""

import sys

from windmaint.files.store import save
from windmaint.wind.read import read_wind
from windmaint.wind.simulated import CLIMATE_FILE, fit_climate
from windmaint.wind.stations import CREDIT, DEFAULT_STATION

series = read_wind(sys.argv[1:], DEFAULT_STATION).series.between(None, None)
fitted_to = f"station 225 IJmuiden, {series.dates[0]} to {series.dates[-1]}; data of the {CREDIT}"
save(CLIMATE_FILE, fit_climate(series, fitted_to))
