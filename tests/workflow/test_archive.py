"""A run on an invented archive of forecasts, and the advice that follows from it."""

import json

import numpy as np
import pytest

import windmaint as wm
from support import command, page_text, rows, run_workflow, simulated_wind, small_config
from windmaint.families.age.thesis_inputs import thesis_case
from windmaint.forecast.skill import stated_skill
from windmaint.forecast.sources import SimulatedForecasts
from windmaint.wind.simulated import knmi_text

BIAS_MS = 2.0


def write_archive(path, first_year):
    """Simulated from the last two years' wind, too windy, and dated from `first_year`."""
    weather = wm.weather_at_hub(simulated_wind(12).between(2011, 2012), 1)
    values = SimulatedForecasts(stated_skill()).issued(weather).values[:-8, :, 0] + BIAS_MS
    first = np.datetime64(f"{first_year}-01-01")
    lines = (f"{first + d},{first + d + k},{v:.2f}\n" for (d, k), v in np.ndenumerate(values))
    path.write_text("issued,valid,forecast_ms\n" + "".join(lines))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive")
    (folder / "wind.txt").write_text(knmi_text(simulated_wind(12)))
    write_archive(folder / "past.csv", 2011)
    config = small_config(daily={"chain": {"states": 4}}, replay={"forecast_days": []})
    config["sites"] = {"here": {"files": "wind.txt"}}
    run_workflow(folder, "--forecasts", "past.csv", config=config)
    return folder


def advice(folder, *words):
    asked = ("--results", folder / "results", "--date", "2027-06-01", "--height", "hub", "--json")
    status, answer, message = command("advise", *asked, *words)
    assert status == 0, message
    return json.loads(answer)


def test_the_report_gives_the_bias_and_says_which_days_were_real(folder):
    stored = json.loads((folder / "results/cases/here/small/replay.json").read_text())
    assert stored["skill"][1]["bias_ms"] == pytest.approx(1.181 * BIAS_MS, abs=0.3)
    assert stored["archive_days"].startswith("2011-12")
    assert all(row["saving_low_percent"] is None for row in stored["archive_rows"])
    text = page_text(folder / "results/report.html")
    assert "too short for an interval" in text
    assert "have its real forecasts, and all others simulated ones" in text


def test_a_biased_archive_still_saves(folder):
    saving = {r["policy"]: float(r["saving_percent"]) for r in rows(folder / "results/replay.csv")}
    assert 0 < saving["rule-of-thumb"] < saving["foresight"]
    assert saving["w-ARP-daily"] < saving["forecast-issued"] < saving["foresight"]


def test_advice_allows_for_the_bias_unless_the_forecast_is_called_exact(folder):
    asked = ("--age", "230d", "--wind", *[7.5] * 8)
    issued, exact = advice(folder, *asked, "--by", "2027-06-20"), advice(folder, *asked, "--exact")
    unbiased = wm.learn_forecast_policy(thesis_case(simulated_wind(12)))
    (trusting,) = wm.advise_on_forecast(unbiased, [230], "2027-06-01", [7.5] * 8)
    assert issued["critical_age_days"] < 0.8 * trusting.critical_age_days
    assert (issued["finish_by"], issued["finish_chance"] > 0.95) == ("2027-06-20", True)
    assert set(exact) < set(issued)


def test_an_archive_of_other_years_is_refused_and_nothing_is_lost(folder):
    write_archive(folder / "later.csv", 2020)
    output = run_workflow(folder, "--forecasts", "later.csv", succeeds=False)
    assert "later.csv: its forecasts are from 2020-01-01" in output.splitlines()[-1]
    assert "Traceback" not in output
    assert (folder / "results/report.html").is_file()
