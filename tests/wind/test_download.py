import io
import time
import zipfile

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


SHORTER = {
    "ten days": station_zip(without=range(10, 732)),
    "a day less": station_zip(without=[731]),
    "a hole": station_zip(without=range(100, 200)),
    "longer, but without the first year": station_zip(years=5, without=range(366)),
}


@pytest.mark.parametrize("reply", SHORTER)
def test_a_download_that_loses_days_is_refused(fetch, reply):
    fetch(GOOD)
    with pytest.raises(InputError, match=r"etmgeg.zip has it on 732 days \(2001-01-01 to .*kept"):
        fetch(SHORTER[reply])
    assert [path.read_bytes() for path in fetch.target.parent.iterdir()] == [GOOD]


def test_a_shorter_download_does_not_hide_an_unzipped_file(fetch):
    unzipped = zipfile.ZipFile(io.BytesIO(GOOD)).read("etmgeg_225.txt")
    fetch.target.with_suffix(".txt").write_bytes(unzipped)
    with pytest.raises(InputError, match=r"etmgeg\.txt has it on 732 days"):
        fetch(SHORTER["ten days"])
    assert not fetch.target.exists()


def test_a_revision_may_withdraw_a_few_days_and_a_damaged_file_is_replaced(fetch):
    fetch.target.write_bytes(GOOD[:200])
    assert fetch(GOOD)
    assert fetch(station_zip(years=3, without=[729, 730]))


def test_a_file_in_place_of_the_folder_is_not_taken_for_unchanged_data(fetch):
    fetch.target.touch()
    fetch.target /= "etmgeg.zip"
    with pytest.raises(FileExistsError):
        fetch(GOOD)


NOON = "Sun, 06 Nov 1994 12:00:00 GMT"


@pytest.mark.parametrize(
    ("asked", "pause_s"),
    [
        ("7", 7),
        ("Sun, 06 Nov 1994 12:00:30 GMT", 30),
        ("Sunday, 06-Nov-94 12:00:30 GMT", 30),
        ("Sun Nov  6 12:00:30 1994", 30),
        ("Sun, 06 Nov 1994 11:00:00 GMT", 0),
        ("soon", 0),
    ],
)
def test_retry_after_is_honoured_in_seconds_or_as_a_date(fetch, monkeypatch, asked, pause_s):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    assert fetch((503, {"Date": NOON, "Retry-After": asked}), GOOD)
    assert pauses == [pause_s]


@pytest.mark.parametrize("asked", ["7200", "Sun, 06 Nov 1994 14:00:00 GMT"])
def test_a_long_retry_after_ends_the_attempts(fetch, asked):
    with pytest.raises(InputError, match=r"tried once\). Try in 120 min"):
        fetch((429, {"Date": NOON, "Retry-After": asked}), GOOD)
    assert len(fetch.asked) == 1


@pytest.mark.parametrize(
    ("number", "name"), [(213, "Noord"), (216, "Zuid Alpha"), (218, "West Alpha")]
)
def test_the_hollandse_kust_platforms_are_known(fetch, number, name):
    assert station_number(f"Hollandse Kust {name}") == number
    with pytest.raises(InputError, match="North Sea platform"):
        fetch(404, station=number)
