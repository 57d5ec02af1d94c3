"""How `windmaint advise` reads its forecast and its fleet."""

import json
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from support import command
from windmaint.files.store import load, save
from windmaint.wind.height import Profile
from windmaint.wind.site import Site

RELEASED = Path(__file__).parents[1] / "release" / "4c30426" / "stored.zip"


@pytest.fixture(scope="module")
def old_results(tmp_path_factory):
    """These hold no wind profile."""
    zipfile.ZipFile(RELEASED).extractall(folder := tmp_path_factory.mktemp("old"))
    return folder / "results"


@pytest.fixture(scope="module")
def results(old_results, tmp_path_factory):
    """A site measured at 50 m, whose wind grows as the fifth root of height."""
    folder = shutil.copytree(old_results, tmp_path_factory.mktemp("run") / "results")
    site = folder / "sites" / "coast" / "site.json"
    save(site, replace(load(site, Site), profile=Profile(50, 0.2)))
    return folder


def ask(results, *words, part=("--age", "14d")):
    asked = ("advise", "--results", results, "--date", "2026-06-01", "--json", *part, *words)
    status, output, message = command(*asked)
    return (json.loads(output) if status == 0 else None), message


def forecast(folder, header, row):
    days = "".join(f"2026-06-0{day},{row}\n" for day in range(1, 5))
    (folder / "forecast.csv").write_text(f"date,{header}\n{days}")
    return "--forecast", folder / "forecast.csv"


def test_a_height_in_metres_goes_by_the_sites_profile(results):
    # The limit of 10 m/s at the hub is 10 / 1.181 / 5 ** 0.2 = 6.14 m/s at 10 m.
    answers = [ask(results, "--wind", speed, "--height", 10)[0] for speed in (6.1, 6.2)]
    assert [answer["workable_today"] for answer in answers] == [True, False]


@pytest.mark.parametrize("height", [(), ("--height", "measured"), ("--height", "hub")])
def test_a_height_in_the_name_counts(results, tmp_path, height):
    answer, message = ask(results, *forecast(tmp_path, "wind_speed_10m (m/s)", 7), *height)
    assert not answer["workable_today"]
    assert ("at 10 m by its column's name" in message) == bool(height)


def test_metres_overrule_the_name(results, tmp_path):
    answer, message = ask(results, *forecast(tmp_path, "wind_10m_ms", 7), "--height", 50)
    assert answer["workable_today"]
    assert "says 10 m" in message


def test_the_column_nearest_the_hub_is_used(results, tmp_path):
    message = ask(results, *forecast(tmp_path, "ws_10m,ws_120m,ws_180m", "5,6,7"))[1]
    assert "'ws_120m'" in message


def test_a_height_is_not_guessed(results, old_results, tmp_path):
    assert "--height hub" in ask(results, "--wind", 5)[1]
    assert "windmaint run" in ask(old_results, "--wind", 5, "--height", 10)[1]
    answer, message = ask(old_results, *forecast(tmp_path, "wind_100m_ms", 7), "--height", "hub")
    assert answer["workable_today"]
    assert "says 100 m" in message


def test_a_forecast_that_grows_coarser_is_used_to_its_end(results, tmp_path):
    hours = [*range(48), *range(48, 144, 6)]
    lines = "".join(f"2026-06-0{1 + n // 24} {n % 24}:00,{15 if n < 96 else 3}\n" for n in hours)
    (path := tmp_path / "mixed.csv").write_text(f"time,wind (m/s)\n{lines}")
    typed = ask(results, "--wind", 15, 15, 15, 15, 3, 3, "--height", "hub")[0]
    assert ask(results, "--forecast", path, "--height", "hub")[0] == typed


def test_typed_wind_that_cannot_be_in_metres_a_second(results):
    week = ("--height", "hub", "--wind", 14, 11, 14, 18, 22, 32)
    answer, message = ask(results, *week, 43)
    assert (answer, "--unit" in message) == (None, True)
    assert "rare storm" in " ".join(ask(results, *week)[0]["notes"])
    assert "rare storm" not in ask(results, *week, 43, "--unit", "km/h")[1]


@pytest.mark.parametrize(("age", "words"), [(1500, "no age of 0 to 100"), (60, "60 years old")])
def test_a_fleets_days_under_a_header_of_years(results, tmp_path, age, words):
    (path := tmp_path / "fleet.csv").write_text(f"turbine,age_years\nA,{age}\n")
    assert words in ask(results, "--wind", 5, "--height", "hub", part=("--fleet", path))[1]
