"""Runs on a user's own files."""

import html
import json
import re

import numpy as np
import pytest

from support import rows, run_workflow, shared, simulated_wind, small_config
from windmaint.wind.hours import load_hours
from windmaint.wind.simulated import knmi_text


def test_the_thesis_on_measured_ijmuiden(tmp_path):
    files = [shared(f"knmi/series/uurgeg_225_{years}.zip") for years in ("2011-2020", "2021-2030")]
    config = {"scenarios": {"planning": None, "thesis": {"daily": None, "block": None}}}
    run_workflow(tmp_path, "--wind", *files, "--years", 2011, 2022, "--", "summary", config=config)
    costs = {
        row["policy"]: row["cost_keur_per_year"] for row in rows(tmp_path / "results/summary.csv")
    }
    assert float(costs["w-ARP"]) == pytest.approx(485.76, abs=0.005)


def test_an_awkward_name_a_short_series_a_sweep_and_a_part_that_does_not_age(tmp_path):
    name = "=<b id=1>$(touch x) 'é'.txt"
    (tmp_path / name).write_text(knmi_text(simulated_wind(1)))
    config = small_config(daily={"chain": {"states": 3}}, replay={})
    config["sites"] = {"here": {"files": name}}
    config["components"] = {"thesis-gearbox": {"scale_years": 2, "shape": 0.9}}
    config["sweeps"] = {"rate": {"setting": "costs.day_rate_keur", "values": [10, 30]}}
    output = run_workflow(tmp_path, config=config)
    page = (tmp_path / "results/report.html").read_text()
    for words in ("Only 1.0 years", "too short", "never pays"):
        assert words in output
        assert words in page
    assert "Run to failure" in page
    assert "&lt;b id=1&gt;$(touch x)" in page
    assert "<b id" not in page
    assert not (tmp_path / "x").exists()
    summary = rows(tmp_path / "results/summary.csv")
    assert {(row["wind_files"], row["pms_per_year"]) for row in summary} == {("'" + name, "0")}
    cheap, dear = (
        float(r["cost_keur_per_year"])
        for r in rows(tmp_path / "results/sweeps/rate.csv")
        if r["policy"] == "ARP"
    )
    assert cheap < dear


def test_the_report_says_what_was_read_and_cautions_beside_the_answer(tmp_path):
    wind = simulated_wind(1)
    days = "".join(f"{d},{v},200\n" for d, v in zip(wind.dates, wind.speed_ms, strict=True))
    (tmp_path / "mast.csv").write_text(f"date,wind_10m (m/s),bearing\n{days}")
    (tmp_path / "curve.csv").write_text("v_ms,Power (kW)\n3,0\n8,3.1\n13,9.5\n25,9.5\n")
    (tmp_path / "lives.csv").write_text("age_years,failed,site\n2,1,A\n3,1,A\n3.5,1,A\n4,0,A\n")
    config = small_config(turbine="own", component="own") | {
        "sites": {"here": {"files": "mast.csv"}},
        "turbines": {"own": {"file": "curve.csv", "hub_height_m": 100}},
        "components": {"own": {"records": "lives.csv"}},
    }
    output = run_workflow(tmp_path, config=config)
    page = html.unescape((tmp_path / "results/report.html").read_text())
    for words in (
        "wind speed: 'wind_10m (m/s)', m/s (in the header), at 10 m, every 1 day",
        "not used: bearing",
        "power: 'Power (kW)', kW (in the header)",
        "age: 'age_years', years (in the header)",
    ):
        assert words in page[page.index("What was read from") :]
    assert re.search("Caution: curve.csv: .* reaches only 9.* kW", output)
    assert re.search('class="caution"[^\n]* reaches only 9', page)


def test_wind_of_unknown_height_is_not_guessed(tmp_path):
    (tmp_path / "mast.csv").write_text("date,speed_ms\n2020-01-01,7\n")
    assert "--height" in run_workflow(tmp_path, "--wind", "mast.csv", "--", "wind", succeeds=False)


def test_a_site_keeps_its_hours_at_the_height_nearest_the_hub(tmp_path):
    times = np.arange("2020-01-01", "2020-01-03", dtype="datetime64[h]").astype("datetime64[m]")
    lines = "".join(f"{time}Z,5,7,9,1.5\n" for time in times)
    (tmp_path / "mast.csv").write_text(f"time,ws_10m,ws_120m,ws_200m,Hs (m)\n{lines}")
    config = small_config() | {"sites": {"Fryslân": {"files": "mast.csv"}}}
    run_workflow(tmp_path, "--", "wind", config=config)
    folder = tmp_path / "results/sites/Fryslân"
    hours = load_hours(folder / "hours.csv")
    assert (hours.height_m, hours.speed_ms.tolist(), hours.wave_m[0]) == (120, [7] * 48, 1.5)
    provenance = json.loads((folder / "site.json").read_text(encoding="utf-8"))["provenance"]
    assert "not used: ws_10m, ws_200m" in provenance["sources"][0]["taken"]
    assert "states no unit" in provenance["cautions"][0]
