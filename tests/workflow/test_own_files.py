"""Runs on a user's own files."""

import json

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
