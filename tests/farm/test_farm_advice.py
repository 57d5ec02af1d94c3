"""A farm from its config to the report and to advice, and its fleet file."""

import json
import re

import numpy as np
import pytest

import windmaint as wm
from support import command, page_text, rows, run_workflow, simulated_wind, small_config
from windmaint.config.plan import Plan
from windmaint.config.text import ConfigText
from windmaint.families.farm.fleet import read_farm_fleet
from windmaint.files.shipped import ROOT

JOBS = {"pm_hours": 40, "cm_hours": 70, "pm_keur": 200, "cm_keur": 900}
FARM = {
    "turbines": 12,
    "years_left": 12,
    "start_date": "2027-01-01",
    "parts": [
        {"name": "rotor hub", "scale_years": 8, "shape": 3.5} | JOBS,
        {"name": "yaw ring", "component": "ring"} | JOBS,
    ],
    "vessel": {"name": "crane ship", "day_rate_keur": 60, "lead_days": 30, "charter_days": 10},
    "lives": 300,
    "search_effort": 0.03,
}
DATE = np.datetime64("2027-05-01")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("farm")
    days = simulated_wind(3)
    times = np.arange(days.dates[0], days.dates[-1] + 1, dtype="datetime64[h]")
    speeds = np.repeat(days.speed_ms, 24) * np.random.default_rng(0).uniform(1, 1.4, len(times))
    lines = (f"{t}:00,{v:.1f},{v / 7:.2f}\n" for t, v in zip(times, speeds, strict=True))
    (folder / "simulated.csv").write_text("time,wind_speed_ms,wave_height_m\n" + "".join(lines))
    config = small_config(farm=FARM) | {
        "sites": {"here": {"files": "simulated.csv", "height_m": 138}},
        "components": {"ring": {"scale_years": 30, "shape": 2}},
        "sweeps": {"rate": {"setting": "farm.vessel.day_rate_keur", "values": [30, 200]}},
    }
    (folder / "terminal.txt").write_text(run_workflow(folder, config=config))
    return folder


def advice(folder, ages, down, *words):
    lines = (f"T{n},{age},2,{'rotor hub' if n < down else ''}\n" for n, age in enumerate(ages))
    header = "turbine,rotor_hub_age_years,yaw_ring_age_years,down\n"
    (folder / "fleet.csv").write_text(header + "".join(lines))
    asked = ("--fleet", folder / "fleet.csv", "--date", DATE, "--results", folder / "results")
    status, answer, message = command("farm", "advise", *asked, *words)
    assert status == 0, message
    return json.loads(answer) if "--json" in words else answer


def test_the_farm_leads_the_report_and_no_shipped_part_or_rate_enters(folder):
    text = page_text(folder / "results/report.html")
    assert re.search(r"What to do\s+Book the crane ship", text)
    assert re.findall(r"gearbox|jack-up|14\.82|daily wind only", text) == []
    assert "Book the crane ship" in (folder / "terminal.txt").read_text().splitlines()[-2]


def test_the_table_has_every_policy_and_the_manual_explains_its_columns(folder):
    table = rows(folder / "results/farm.csv")
    assert [row["policy"] for row in table][::3] == ["first-failure", "farm-best"]
    assert set(table[0]) <= set(re.findall(r"`(\w+)`", (ROOT / "docs/results.md").read_text()))


def test_a_sweep_optimises_each_value(folder):
    swept = [r for r in rows(folder / "results/sweeps/rate.csv") if r["policy"] == "farm-best"]
    cheap, dear = (float(row["cost_keur_per_year"]) for row in swept)
    assert dear > 1.3 * cheap


def test_the_commands_answer_from_the_same_files(folder, monkeypatch):
    monkeypatch.chdir(folder)
    best = json.loads(command("farm", "optimise", "--json")[1])["rows"][-1]
    replayed = json.loads(command("farm", "simulate", "--optimised", "--lives", 300, "--json")[1])
    assert replayed["cost_keur_per_year"] == pytest.approx(best["cost_keur_per_year"])
    status, _, message = command("farm", "simulate", "--lives", 10**8)
    assert (status, "1,000,000" in message or "1e+06" in message) == (1, True)


def test_a_young_running_farm_waits_and_one_with_failures_books(folder):
    young = advice(folder, [0.5] * 12, 0, "--json")
    assert (young["decision"], young["work_list"]) == ("wait", [])
    assert young["other_choice_costs_keur"] > 5 * young["standard_error_keur"]
    old = advice(folder, [1] * 4 + [9, 11] + [0.5] * 6, 4, "--json")
    assert (old["decision"], old["close_call"], old["arrival"]) == ("book", False, "2027-05-31")
    jobs = [(job["turbine"], job["job"]) for job in old["work_list"]]
    assert jobs[:4] == [(f"T{n}", "repair") for n in range(4)]
    assert jobs[4:] == [("T5", "preventive"), ("T4", "preventive")]
    assert old["campaign_keur"][0] > 500 + 4 * 900 + 60 * 10
    assert advice(folder, [1] * 12, 4).startswith("BOOK the crane ship today. Waiting")


def test_a_vessel_on_site_is_kept_for_repairs_and_follows_the_forecast(folder):
    on_site = ("--arrival", DATE - 20, "--height", "hub", "--json", "--waves", *[1] * 8, "--wind")
    calm, stormy = (advice(folder, [1] * 12, 2, *on_site, *[wind] * 8) for wind in (4, 14))
    assert calm["decision"] == "keep"
    assert calm["campaign_days"][1] == pytest.approx(140 / 24)
    assert stormy["work_list"][0]["likely_start"] >= "2027-05-09"
    assert advice(folder, [1] * 12, 0, *on_site, *[4] * 8)["decision"] == "release"
    assert advice(folder, [1] * 12, 1, "--arrival", DATE + 5, "--json")["decision"] == "work"


def fleet_of(tmp_path, text, known=()):
    (tmp_path / "fleet.csv").write_text(text)
    parts = ["gearbox", "main bearing"]
    return read_farm_fleet(tmp_path / "fleet.csv", DATE, parts, 2, known).state


WIDE = "turbine,gearbox_age_years,main_bearing_installed,down\nA,4,2026-05-01,\nB,6,2025-05-01,{}\n"
LONG = "Turbine;Component;Age (days);Status\nA;Gearbox;1460;ok\nB;gearbox;2190;ok\n"
LONG += "A;Main bearing;365;running\nB;Main bearing;730;FAILED\n"


@pytest.mark.parametrize("text", [WIDE.format("Main bearing"), LONG])
def test_both_layouts_give_the_same_fleet(tmp_path, text):
    fleet = fleet_of(tmp_path, text)
    np.testing.assert_allclose(fleet.ages_years, [[4, 1], [6, 2]])
    assert (fleet.names, fleet.failed_part.tolist()) == (("A", "B"), [-1, 1])


@pytest.mark.parametrize(
    ("text", "known", "words"),
    [
        (WIDE.format("yes"), (), "line 3.*which part failed"),
        (WIDE.format("blade"), (), "line 3.*gearbox"),
        (WIDE.format("").replace("B,", "A,"), (), "line 3.*twice"),
        (WIDE.format(""), ("A", "C"), "line 3.*not one of the farm's"),
        (WIDE.format("") + "C,1,2025-05-01,\n", (), "lists 3 turbines"),
        (LONG.replace("A;Main bearing;365;running\n", ""), (), "no row for its main bearing"),
        (LONG.replace("2190;ok", "2190;down"), (), "two failed parts"),
        (LONG.replace("FAILED", "1"), (), "could mean either"),
        ("turbine,age_years,down,down_since\nA,1,,\nB,2,,2027-04-01\n", (), "not marked down"),
        ("turbine,age_years,gearbox swap\nA,9,2\nB,9,3\n", (), "age of the gearbox"),
        ("turbine,gearbox_age_years\nA,1\nB,2\n", (), "age of the main bearing"),
        ("turbine,gearbox,main bearing\nA,1,2\nB,2,2\n", (), "states no unit"),
    ],
)
def test_a_doubtful_fleet_is_refused(tmp_path, text, known, words):
    with pytest.raises(wm.InputError, match=words):
        fleet_of(tmp_path, text, known)


@pytest.mark.parametrize(
    ("farm", "words"),
    [
        ({"vessel": None}, "has no vessel"),
        ({"parts": [{"name": "blade", "vessel": "barge"} | JOBS]}, "'blade' has no vessel"),
        ({"turbines": 5000}, "2000|2,000"),
        ({"lives": 10**7}, "1000000|1,000,000|1e"),
    ],
)
def test_an_impossible_farm_is_refused(farm, words):
    with pytest.raises(wm.InputError, match=words):
        Plan(ConfigText({"default": {"farm": farm}}))


def test_the_example_never_enters_a_users_study():
    assert Plan(ConfigText({})).cases_with("farm") == [("ijmuiden", "planning")]
    own = {"components": {"bearing": {"scale_years": 12, "shape": 3}}}
    assert Plan(ConfigText(own)).cases_with("farm") == []
