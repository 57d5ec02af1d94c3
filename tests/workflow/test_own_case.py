"""The report and the advice speak of what the user described, or of nothing."""

import re

import pytest

from support import command, page_text, rows, run_workflow

SITES = {"here": {"station": 225, "first_year": 2001, "last_year": 2012}}
QUICK = {"forecast_value": None, "uncertainty": None, "block": None}


@pytest.fixture(scope="module")
def bearing(tmp_path_factory):
    """One part, with a maximum age meant in years and no daily policy, by the shipped thesis."""
    folder = tmp_path_factory.mktemp("bearing")
    planning = QUICK | {"daily": None, "inspection": None, "age": {"max_age_periods": 25}}
    config = {
        "sites": SITES,
        "components": {"bearing": {"scale_years": 12, "shape": 3}},
        "scenarios": {
            "planning": planning,
            "thesis": {"block": None, "age": {"cross_check": False}},
        },
        "report": {"papers": False},
    }
    return folder / "results", run_workflow(folder, "--", "report", "advice", config=config)


def test_the_report_names_no_other_part_or_scenario(bearing):
    text = page_text(bearing[0] / "report.html")
    assert "When to replace bearing" in text
    assert re.findall(r"gearbox|blade|crack|thesis|Verdegaal|day by day|How sure", text) == []


def test_advice_never_comes_from_another_scenario(bearing):
    asked = ("advise", "--results", bearing[0], "--age", "1y", "--wind", 4, "--height", "hub")
    status, _, message = command(*asked)
    assert (status, "scenario planning" in message) == (1, True)
    assert command(*asked, "--scenario", "thesis")[0] == 0


def test_a_section_that_the_reports_case_lacks_is_refused(bearing):
    output = run_workflow(bearing[0].parent, "--", "daily_section", succeeds=False)
    assert "planning, has no `daily`" in output.splitlines()[-1]
    assert "Traceback" not in output


def test_a_binding_maximum_age_does_not_flatter_the_saving(bearing):
    results, output = bearing
    assert "Caution: `age.max_age_periods` forces" in output
    run_workflow(results.parent, "--", "replay")
    replayed = rows(results / "replay.csv")
    saving = {
        r["policy"]: float(r["saving_percent"]) for r in replayed if r["scenario"] == "planning"
    }
    assert (saving["ARP-uncapped"], saving["ARP"] < -100) == (0, True)
    assert max(saving.values()) < 40


def test_a_described_blade_leads_the_report_and_a_sweep_varies_its_own_cost(tmp_path):
    blade = {"cracks_per_year": 0.2, "intervals_years": [0.25, 0.5]}
    inspection = {"blade": blade, "horizon_years": 5, "studies": False, "simulated_lifetimes": 100}
    off = dict.fromkeys(("daily", "replay", "condition", "multi_component", "monitoring"))
    config = {
        "sites": SITES,
        "default": QUICK | off | {"inspection": inspection},
        "scenarios": {"thesis": None},
        "sweeps": {"cracks": {"setting": "inspection.blade.cracks_per_year", "values": [0.1, 0.4]}},
        "report": {"papers": False},
    }
    output = run_workflow(tmp_path, config=config)
    results = tmp_path / "results"
    assert "Inspect the blade every" in output.splitlines()[-2]
    assert re.findall(r"gearbox|pitch", page_text(results / "report.html") + output) == []
    marks = rows(results / "cases/here/planning/inspection-intervals.csv")
    examples = {row["system"] for row in marks if row["parameters"].startswith("example")}
    assert examples == {"pitch system"}
    swept = [r for r in rows(results / "sweeps/cracks.csv") if r["policy"] == "blade-inspected"]
    assert float(swept[1]["cost_keur_per_year"]) > 1.5 * float(swept[0]["cost_keur_per_year"])
