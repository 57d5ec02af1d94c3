import json
from datetime import UTC, datetime

import numpy as np
import pytest

from knmi_server import ONLINE
from open_meteo_server import refusal, serving, weather
from support import shared, simulated_wind
from windmaint import InputError
from windmaint.cli.advice_forecast import advice_forecast
from windmaint.cli.arguments import build_parser
from windmaint.files.store import save
from windmaint.forecast.read import read_archive
from windmaint.wind.diagnostics import diagnose
from windmaint.wind.height import Profile
from windmaint.wind.site import Site


@pytest.fixture
def ask(tmp_path):
    """For a site without shear, whose hub has twice the measured wind."""
    site = Site("", None, 100, False, diagnose(simulated_wind()), Profile(100, 0))
    save(tmp_path / "results/sites/sea/site.json", site)

    def ask(*words, date="2026-06-02", wave_limit=None, file=None):
        if file:
            (tmp_path / "f.txt").write_text(file)
            words = ("--forecast", tmp_path / "f.txt", "--height", "measured")
        words = ("advise", "--age", "1y", "--results", tmp_path / "results", *words)
        given = build_parser().parse_args(map(str, words))
        return advice_forecast(given, np.datetime64(date), 2, "sea", wave_limit)

    return ask


@pytest.fixture
def fetch(ask, tmp_path, monkeypatch):
    def fetch(*words, answer=weather, date=None, **options):
        with serving(answer) as (settings, fetch.asked), monkeypatch.context() as patch:
            sites = {"sea": {"latitude": 54, "longitude": 6.6}}
            save(tmp_path / "results/config.json", {"open_meteo": settings, "sites": sites})
            for name, value in ONLINE.items():
                patch.setenv(name, value)
            return ask(*words, date=date or datetime.now(UTC).date(), **options)

    fetch.archive = tmp_path / "resources/open-meteo/forecasts-54N-6.6E-100m.csv"
    return fetch


def test_a_member_column_gives_members_at_the_hub(ask):
    rows = [f"2026-06-0{d},{m},{d + 2 * m},{m}\n" for m in (0, 1) for d in (1, 2, 3)]
    found = ask(file="date,member,wind_ms,wave_m\n" + "".join(rows))
    assert found.member_speeds_ms.tolist() == [[4, 6], [8, 10]]
    assert found.member_waves_m.tolist() == [[0, 0], [1, 1]]
    assert (found.speed_ms.tolist(), found.wave_m.tolist()) == ([6, 8], [0.5, 0.5])


def test_the_bare_name_of_a_reply_is_a_member(ask):
    reply = weather({"hourly": "wind_speed_10m", "start_date": "2026-06-02"})
    reply["hourly"]["wind_speed_10m_member01"] = [3.0] * len(reply["hourly"]["time"])
    reply["hourly_units"]["wind_speed_10m_member01"] = "m/s"
    found = ask(file=json.dumps(reply))
    assert found.member_speeds_ms[:, :2] == pytest.approx(np.array([[10, 16], [6, 6]]))
    assert found.speed_ms[:2] == pytest.approx([8, 11])


def test_a_real_ensemble_reply(ask):
    path = shared("data/forecasts/open_meteo/ensemble_excerpt.json")
    hourly = json.loads(path.read_text())["hourly"]
    means = [2 * np.mean(values[:24]) for name, values in hourly.items() if "wind" in name]
    found = ask("--forecast", path, date="2026-10-01")
    assert found.member_speeds_ms[:, 0] == pytest.approx(means)


def test_an_archive_gives_its_latest_issue_and_never_a_later_one(ask):
    issues = {"01T06": 1, "02T06": 2, "02T18": 3, "03T00": 4}
    rows = [
        f"2026-06-{at}:00Z,2026-06-0{day},{speed}\n"
        for at, speed in issues.items()
        for day in range(int(at[:2]), 9)
    ]
    file = "issued,valid,forecast_ms\n" + "".join(rows)
    found = ask(file=file)
    assert (found.speed_ms.tolist(), found.member_speeds_ms, found.cautions) == ([6] * 7, None, ())
    older = ask(file=file, date="2026-06-04")
    assert older.speed_ms.tolist() == [8] * 5
    assert "2026-06-03" in older.cautions[0]
    with pytest.raises(InputError, match="stale"):
        ask(file=file, date="2026-06-06")
    with pytest.raises(InputError, match="cannot use a later"):
        ask(file=file, date="2026-05-31")


def test_a_fetched_forecast_joins_the_users_archive(fetch):
    held = "issued,valid,forecast_100m_ms,wave_m\n2020-01-01T06:00:00Z,2020-01-01,7,"
    fetch.archive.parent.mkdir(parents=True)
    fetch.archive.write_text(held)
    found = fetch(wave_limit=1.5)
    assert sorted(found.speed_ms[:2]) == pytest.approx([10, 16])
    assert found.wave_m == pytest.approx(found.speed_ms / 8)
    assert "non-commercial" in " ".join(found.notes)
    assert fetch.archive.read_text().startswith(held + "\n")
    archive = read_archive(fetch.archive)
    assert (len(archive.issued), archive.height_m) == (2, 100)
    assert archive.speed_ms[1] == pytest.approx(found.speed_ms / 2)


def test_waves_are_not_fetched_without_a_limit_and_a_strange_archive_is_left_alone(fetch):
    fetch.archive.parent.mkdir(parents=True)
    fetch.archive.write_text("my notes\n")
    found = fetch("--at", 54, 6.6)
    assert (len(fetch.asked), found.wave_m, fetch.archive.read_text()) == (1, None, "my notes\n")
    assert "No copy" in found.cautions[0]


def test_stale_replies_land_and_other_days_are_refused(fetch):
    def land(query):
        no_data = refusal(400, "No data is available for this location")
        return no_data if query["hourly"] == "wave_height" else weather(query, elevation=38)

    with pytest.raises(InputError, match="stale"):
        fetch(answer=lambda query: weather(query | {"start_date": "2020-01-01"}))
    with pytest.raises(InputError, match="on land"):
        fetch(answer=land)
    with pytest.raises(InputError, match="Only today"):
        fetch(date="2020-01-01")
    assert not fetch.archive.exists()
