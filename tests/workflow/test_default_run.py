"""Every step of the default run, on fewer years and draws, and its report in a browser."""

import html
import json
import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

from release import interface
from support import command, page_text, rows, run_workflow
from windmaint.families import FAMILIES
from windmaint.families.age.thesis_inputs import thesis_wind_cost
from windmaint.files.shipped import ROOT
from windmaint.wind.simulated import simulated_wind

BLOCKS = {"p-BRP", "p-MBRP", "w-BRP", "w-MBRP"}
AGES = {"run-to-failure", "ARP", "p-ARP", "w-ARP", "w-ARP-daily"}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("default")
    fewer = {"uncertainty": {"draws": 10}, "forecast_value": {"horizons_days": 3, "errors_ms": [1]}}
    config = {"sites": {"ijmuiden": {"station": 225, "first_year": 2011}}, "default": fewer}
    (folder / "terminal.txt").write_text(run_workflow(folder, config=config))
    return folder / "results"


def costs(table, scenario):
    return {
        r["policy"]: float(r["cost_keur_per_year"])
        for r in rows(table)
        if r["scenario"] == scenario
    }


def test_the_manual_explains_every_column_of_the_main_tables(results):
    explained = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "results.md").read_text()))
    for table in ("summary", "replay", "reproduction"):
        assert set(rows(results / f"{table}.csv")[0]) - explained == set()


def test_every_family_has_rows_in_the_summary(results):
    assert {row["family"] for row in rows(results / "summary.csv")} >= set(FAMILIES)


def test_the_thesis_scenario_is_the_thesis(results):
    found = costs(results / "summary.csv", "thesis")
    printed = [found[name] for name in ("p-ARP", "ARP", "p-ARP-calmest-day")]
    assert printed == pytest.approx([501.181, 501.562, 382.887], abs=1e-3)
    assert found["w-ARP"] == pytest.approx(
        thesis_wind_cost(simulated_wind(1971, 2025).between(2011, 2025), "range", 7)
    )


@pytest.mark.parametrize("scenario", ["thesis", "planning"])
def test_every_policy_is_solved_and_replayed_and_none_beats_foresight(results, scenario):
    assert set(costs(results / "summary.csv", scenario)) >= AGES | BLOCKS
    replayed = costs(results / "replay.csv", scenario)
    assert set(replayed) >= AGES | BLOCKS | {"forecast-7", "forecast-issued", "rule-of-thumb"}
    assert min(replayed, key=replayed.get) == "foresight"


def test_the_terminal_shows_progress_cautions_the_decision_and_the_path(results):
    lines = (results.parent / "terminal.txt").read_text().splitlines()
    assert len(lines) < 20
    assert sum("steps done" in line for line in lines) == 5
    assert any(line.startswith("Caution: The wind is simulated") for line in lines)
    assert re.match(r"Replace example-gearbox .* costs [\d.]+ k€ a year", lines[-2])
    assert lines[-1] == "Open results/report.html"


def test_every_table_says_that_the_wind_is_simulated(results):
    tables = [results / "summary.csv", results / "replay.csv", *results.glob("cases/**/*.csv")]
    assert len(tables) > 20
    for table in tables:
        assert all(r["wind"].startswith("simulated") and "--wind" in r["wind"] for r in rows(table))


def test_the_papers_examples_are_marked_and_have_their_own_page(results):
    for table in results.glob("cases/*/planning/*.csv"):
        assert all(row["parameters"].startswith("example") for row in rows(table)), table
    report, papers = (page_text(results / f"{name}.html") for name in ("report", "papers"))
    for word in ("blade", "crack", "generator", "detected defect", "Verdegaal", "thesis"):
        assert word in papers
        assert word not in report


def test_the_releases_files_for_the_papers_are_still_made(results):
    for pinned in Path(interface.__file__).parent.glob("*/interface.json"):
        assert interface.missing(json.loads(pinned.read_text())["default_results"], results) == []


def test_published_cases_match_but_the_thesis_wind_is_not_checked(results):
    cases = rows(results / "reproduction.csv")
    assert len(cases) > 900
    assert {(r["verdict"], r["model"] == "w-ARP") for r in cases if r["verdict"] != "matches"} == {
        ("not checked", True)
    }


def test_a_rerun_does_nothing(results):
    output = run_workflow(results.parent)
    assert "Nothing to be done" in output
    assert "k€ a year" in output


def test_plain_snakemake_ends_with_the_answer_too(results):
    assert "Building DAG" in (output := run_workflow(results.parent, "--verbose"))
    assert output.splitlines()[-2:] == (results / "notes/report.txt").read_text().splitlines()[-2:]


def test_the_report_is_one_small_page_with_the_answer_first(results):
    page = (results / "report.html").read_text()
    assert len(page.encode()) < 10e6
    assert all(
        link.startswith(("data:", "#")) for link in re.findall(r'(?:src|href)="([^"]*)', page)
    )
    anchors = re.findall(r'<section id="([^"]+)"', page)
    assert re.findall(r'href="#([^"]+)"', page) == anchors == list(dict.fromkeys(anchors))
    first_screen = page_text(results / "report.html").partition("Contents")[0]
    for words in (
        "95% interval",
        "14.82 k€",
        "150 k€",
        "v164-9.5",
        "example-gearbox",
        "illustrative",
    ):
        assert words in first_screen
    pages = [(results / f"{name}.html").read_text() for name in ("report", "papers", "comparison")]
    assert "".join(pages).count("<img") == len(list(results.glob("figures/*/*.png"))) > 30
    assert not re.search(r"\bnan\b", re.sub(r'"data:[^"]*"', "", page))


@pytest.mark.parametrize("width", [360, 1400])
def test_the_report_fits_a_phone_and_a_desk(results, tmp_path, width):
    if not (browser := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs Chromium")
    # A frame gives an exact width, and its parent can look inside.
    (tmp_path / "frame.html").write_text(
        f'<iframe width="{width}" srcdoc="{html.escape((results / "report.html").read_text())}" '
        'onload="const page = this.contentDocument; document.body.textContent = JSON.stringify({'
        "overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,"
        "images: [...page.images].map(image => image.naturalWidth),"
        "requests: this.contentWindow.performance.getEntriesByType('resource').length})\"></iframe>"
    )
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking "
    flags += "disable-component-update disable-sync dump-dom" + " no-sandbox" * (os.geteuid() == 0)
    arguments = [
        *(f"--{flag}" for flag in flags.split()),
        f"--user-data-dir={tmp_path / 'profile'}",
    ]
    shown = subprocess.run(
        [browser, *arguments, (tmp_path / "frame.html").as_uri()],
        capture_output=True,
        text=True,
        timeout=120,
    )
    seen = json.loads(re.search(r"<body>(.*)</body>", shown.stdout, re.DOTALL)[1])
    assert (seen["overflow"], seen["requests"]) == (0, 0)
    assert min(seen["images"]) > 0


def test_snakemakes_own_report_builds(results):
    run_workflow(results.parent, "--", "--report", "snakemake.zip")
    names = zipfile.ZipFile(results.parent / "snakemake.zip").namelist()
    assert sum(name.endswith(".png") for name in names) > 30


def test_advice_for_one_part_and_for_a_fleet(results, tmp_path):
    asked = ("advise", "--results", results, "--date", "2026-06-01")
    status, output, message = command(*asked, "--age", "7y", "--wind", *[3] * 8, "--height", "hub")
    assert (status, output[:5]) == (0, "START")
    assert "simulated wind" in message
    assert "older than" not in message
    (tmp_path / "fleet.csv").write_text(
        "turbine,installed\nnew,2026-01-01\nold,2018-01-01\nmid,2022-06-01\n"
    )
    (tmp_path / "wind.csv").write_text(
        "date,speed_ms\n" + "".join(f"2026-06-0{d},3\n" for d in range(1, 9))
    )
    files = ("--fleet", tmp_path / "fleet.csv", "--forecast", tmp_path / "wind.csv")
    ranked = json.loads(command(*asked, *files, "--height", "measured", "--json")[1])["turbines"]
    assert [row["turbine"] for row in ranked] == ["old", "mid", "new"]
    assert (ranked[0]["decision"], ranked[2]["decision"]) == ("start", "wait")


def test_measured_wind_is_raised_to_the_hub(results):
    asked = ("advise", "--results", results, "--age", "9y", "--wind", 9, "--json", "--height")
    assert [json.loads(command(*asked, at)[1])["workable_today"] for at in ("hub", "measured")] == [
        True,
        False,
    ]
