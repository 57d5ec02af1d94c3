import pytest

from knmi_server import ONLINE, serving, station_zip
from windmaint import InputError
from windmaint.wind.download import download_station
from windmaint.wind.stations import station_number

GOOD = station_zip()
FAULTS = {
    "web page": b"<!DOCTYPE html><html>Sorry</html>",
    "HTTP 404": 404,
    "HTTP 429": 429,
    "HTTP 500": 500,
    "stalled": "stall",
    "was cut off": "cut",
    "corrupt": GOOD[:300] + bytes(40) + GOOD[340:],
    "no rows": station_zip(years=0),
    "no station 225": station_zip(station=260),
}


@pytest.fixture
def fetch(tmp_path, monkeypatch):
    for name, value in ONLINE.items():
        monkeypatch.setenv(name, value)

    def fetch(*replies, station=225):
        with serving(*replies) as (address, fetch.asked):
            return download_station(station, fetch.target, address, 0.3, attempts=3, pause_s=0)

    fetch.target = tmp_path / "etmgeg.zip"
    return fetch


def test_retries_and_redirects_reach_the_file(fetch):
    assert fetch(500, 429, "redirect", GOOD)
    assert fetch.asked == ["/daggegevens/etmgeg_225.zip"] * 3 + ["/moved.zip"]
    assert fetch.target.read_bytes() == GOOD


@pytest.mark.parametrize("cause", FAULTS)
def test_a_failed_download_says_why_and_keeps_the_good_file(fetch, cause):
    fetch(GOOD)
    with pytest.raises(InputError, match=cause):
        fetch(FAULTS[cause])
    assert [path.read_bytes() for path in fetch.target.parent.iterdir()] == [GOOD]


def test_only_new_data_replaces_the_file(fetch):
    fetch(GOOD)
    assert not fetch(station_zip(preamble="Reworded"))
    assert fetch.target.read_bytes() == GOOD
    assert fetch(station_zip(years=3))


def test_an_unknown_station_gets_the_nearest(fetch):
    with pytest.raises(InputError, match="Did you mean 225 IJmuiden"):
        fetch(404, station=226)
    assert len(fetch.asked) == 1
    with pytest.raises(InputError, match="Did you mean 310 Vlissingen"):
        station_number("Vlisingen")


def test_a_platform_downloads_or_says_where_else_to_look(fetch):
    assert fetch(station_zip(321), station=321)
    with pytest.raises(InputError, match="North Sea platform"):
        fetch(500, station=321)


def test_offline_opens_no_connection(fetch, monkeypatch):
    monkeypatch.setenv("WINDMAINT_OFFLINE", "1")
    with pytest.raises(InputError, match="WINDMAINT_OFFLINE"):
        fetch(GOOD)
    assert fetch.asked == []
