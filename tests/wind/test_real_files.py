import csv

import numpy as np
import pytest

from support import SHARED, command, shared
from windmaint.families.age.thesis_inputs import thesis_wind_cost
from windmaint.wind.read import read_wind
from windmaint.wind.samples import WindOptions, read_samples
from windmaint.wind.simulated import simulated_wind

LISTING = SHARED / "knmi" / "PROVENANCE.tsv"
FILES = (
    list(csv.DictReader(LISTING.read_text().splitlines(), delimiter="\t"))
    if LISTING.exists()
    else []
)
REFUSED = {"without_FG": "no substitute", "stations_AWS": "--column", "renamed": "tenths"}


@pytest.mark.parametrize("facts", FILES or [{"file": "PROVENANCE.tsv"}], ids=lambda f: f["file"])
def test_each_knmi_layout_reads_to_its_known_figures(facts):
    path = shared(f"knmi/{facts['file']}")
    status, _, message = command("wind", path)
    stations, unit = [None], "0.1m/s" if "renamed" in path.name else None
    if reason := next((words for key, words in REFUSED.items() if key in path.name), None):
        assert (status, reason in message) == (1, True)
        if not unit:
            return
    elif not facts["stations"].isdecimal():
        assert (status, "--station" in message) == (1, True)
        stations = message.split("stations: ")[1].split(".")[0].split(", ")
    else:
        assert status == 0
    speeds = np.concatenate([read_samples(path, WindOptions(s, unit))[0].values for s in stations])
    assert abs(len(speeds) - int(facts["rows"])) <= int(facts["duplicate_rows"])
    assert np.isnan(speeds).sum() == int(facts["missing_FG"])
    assert np.nanmean(speeds) == pytest.approx(float(facts["mean_FG_ms"]), abs=1e-3)
    assert np.nanmax(speeds) == float(facts["max_FG_ms"])


def test_hours_average_to_knmis_own_daily_means():
    hourly = read_wind([shared("knmi/series/uurgeg_225_2011-2020.zip")]).series
    daily = read_wind([shared("knmi/layouts/api_old_daily_allstations_2018.csv")], 225).series
    np.testing.assert_array_equal(hourly.on(daily.dates).speed_ms, daily.speed_ms)


def test_overlapping_files_merge():
    old, new = shared("knmi/layouts/static_etmgeg_251.zip"), shared("knmi/series/etmgeg_251.txt")
    merged, alone = read_wind([old, new]).series, read_wind([new]).series
    np.testing.assert_array_equal(merged.speed_ms, alone.speed_ms)


def test_the_stand_in_costs_what_the_measurements_do():
    files = [shared(f"knmi/series/uurgeg_225_{years}.zip") for years in ("2011-2020", "2021-2030")]
    measured = thesis_wind_cost(read_wind(files).series.between(2011, 2024), "range", 7)
    assert thesis_wind_cost(simulated_wind(1971, 2022), "range", 7) == pytest.approx(
        measured, rel=0.02
    )


def test_another_sites_waves_are_read():
    series = read_wind([shared("data/metocean/north_sea_58N_1.5W_1980_2023.csv.gz")]).series
    means = np.nanmean(series.speed_ms), np.nanmean(series.wave_m)
    assert means == pytest.approx((10.1366, 1.7315), abs=1e-3)
