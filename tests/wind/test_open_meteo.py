import json

import numpy as np
import pytest

from knmi_server import ONLINE
from open_meteo_server import refusal, serving, weather
from support import rows, run_workflow, shared, small_config
from windmaint import InputError
from windmaint.wind.open_meteo import WAVES, WIND, Service, ask
from windmaint.wind.place import KEY_VARIABLE, Place
from windmaint.wind.read import read_wind
from windmaint.wind.reanalysis import download_reanalysis

PLACE, KEY = Place(54, 6.6), "not-a-real-key-123"


def blank(query):
    reply = weather(query)
    reply["hourly"][query["hourly"]] = [None] * len(reply["hourly"]["time"])
    return reply


FAULTS = {
    "middle of its reply": lambda query: b'{"hourly":Unexpected error while streaming data: x',
    "no table of hours": lambda query: b"<html>Sorry</html>",
    "HTTP 200: overloaded": lambda query: refusal(200, "overloaded"),
    "HTTP 503.*tried 2 times": lambda query: refusal(503, "busy"),
    "does not cover": lambda query: weather(query | {"end_date": "2001-06-01"}),
    "on land": blank,
    "is on land": lambda query: weather(query, elevation=12),
    f"Check {KEY_VARIABLE}": lambda query: refusal(400, f"API key {query['apikey']} is invalid"),
}


@pytest.fixture
def online(monkeypatch):
    for name, value in (ONLINE | {KEY_VARIABLE: KEY}).items():
        monkeypatch.setenv(name, value)


@pytest.fixture
def download(tmp_path, online):
    def download(answer=weather, last_year=2001, refresh=False):
        with serving(answer) as (settings, download.asked):
            service = Service(**settings)
            return download_reanalysis(PLACE, 2001, last_year, download.target, service, refresh)

    download.target = tmp_path / "era5.csv"
    return download


def test_a_download_goes_on_where_a_rate_limit_stopped_it(download):
    def limited(query):
        too_many = refusal(429, "Hourly API request limit exceeded.")
        return too_many if query["start_date"] > "2002" else weather(query)

    with pytest.raises(InputError, match=r"tried once.*in 60 min.*goes on from 2002"):
        download(limited, 2002)
    assert not download.target.exists()
    assert download(last_year=2002)
    assert [query["start_date"] for query in download.asked] == ["2002-01-01"] * 2
    reading = read_wind([download.target])
    expected = 5 + 3 * (reading.series.dates.astype(int) % 2)
    assert (reading.height_m, len(expected), reading.cautions) == (100, 730, ())
    assert reading.series.speed_ms == pytest.approx(expected)
    assert reading.series.wave_m == pytest.approx(expected / 4)


@pytest.mark.parametrize("cause", FAULTS)
def test_a_failed_refresh_says_why_and_loses_nothing(download, tmp_path, cause):
    download()
    held = {path: path.read_bytes() for path in tmp_path.rglob("*.csv")}
    with pytest.raises(InputError, match=cause) as error:
        download(FAULTS[cause], refresh=True)
    assert KEY not in str(error.value)
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.csv")} == held


def test_offline_asks_nothing(download, monkeypatch):
    monkeypatch.setenv("WINDMAINT_OFFLINE", "1")
    with pytest.raises(InputError, match="WINDMAINT_OFFLINE"):
        download()
    assert not download.asked


@pytest.mark.parametrize(
    ("name", "column", "factor"),
    [
        ("archive_ms", "wind_speed_10m", 1),
        ("forecast_ms", "wind_speed_10m", 1),
        ("forecast_14d_mph_local_time", "windspeed_10m", 0.44704),
        ("marine_feet", WAVES, 0.3048),
    ],
)
def test_real_replies_come_in_our_units_and_in_utc(online, name, column, factor):
    content = shared(f"data/forecasts/open_meteo/{name}.json").read_bytes()
    with serving(lambda query: content) as (settings, _):
        variable = WAVES if column == WAVES else WIND
        samples = ask(Service(**settings), settings["marine_url"], PLACE, variable, {}, "").samples
    reply = json.loads(content)
    times = np.array(reply["hourly"]["time"], "datetime64[s]") - reply["utc_offset_seconds"]
    np.testing.assert_array_equal(samples.timeline.utc, times)
    np.testing.assert_allclose(samples.values, np.array(reply["hourly"][column], float) * factor)


def test_a_run_at_a_place_keeps_its_key_and_reads_its_wind_once(tmp_path):
    (tmp_path / "past.csv").write_text("issued,valid,forecast_ms\n2001-01-01,2001-01-01,10\n")
    site, environment = tmp_path / "results/sites/here", ONLINE | {KEY_VARIABLE: KEY}
    with serving() as (settings, asked):
        config = small_config() | {"open_meteo": settings}
        config["knmi"] = {"base_url": settings["archive_url"]}
        words = ("--at", 54, 6.6, "--years", 2001, 2002)
        options = {"config": config, "environment": environment}
        output = run_workflow(tmp_path, *words, "--", "wind", "config", **options)
        assert [query["apikey"] for query in asked] == [KEY] * 4
        written = (site / "wind.csv").stat().st_mtime_ns
        words += ("--refresh", "--forecasts", "past.csv", "--forecast-unit", "km/h")
        output += run_workflow(tmp_path, *words, "--", "wind", "archive", **options)
    assert (len(asked), (site / "wind.csv").stat().st_mtime_ns) == (8, written)
    assert len(rows(site / "wind.csv")) == 730
    assert "reanalysis" in json.loads((site / "site.json").read_text())["origin"]
    archive = json.loads((site / "forecasts.json").read_text())
    assert archive["speed_ms"] == [[pytest.approx(10 / 3.6)]]
    assert archive["provenance"]["sources"][0]["role"] == "forecasts"
    assert KEY not in output
    assert not [p for p in tmp_path.rglob("*") if p.is_file() and KEY.encode() in p.read_bytes()]
