"""The table of reruns in the manual, proved on the real workflow."""

import os
import re
import shutil
import subprocess
import sys

import pytest
import yaml

from release import interface
from support import command, run_workflow, simulated_wind, small_config
from windmaint.files.provenance import checksum
from windmaint.files.shipped import RESOURCES, ROOT
from windmaint.wind.simulated import knmi_text

TABLE = dict(
    re.findall(
        r"^\| ([^|]+?) \| (`.*`|nothing) \|$", (ROOT / "docs" / "workflow.md").read_text(), re.M
    )
)
VERBS = {"retrieve", "simulate", "read", "check", "prepare", "estimate", "fit", "settle", "solve"}
VERBS |= {"compare", "export", "plan", "value", "learn", "index", "measure", "reproduce", "collect"}
VERBS |= {"save", "draw", "render", "optimise"}
TARGETS = ("summary", "replay", "advice", "stationarity")


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


CHANGES = {
    "A comment in the config": lambda f: edit(f / "config.yaml", "sites:", "# mine\nsites:"),
    "New wind": lambda f: (f / "wind.txt").write_text(knmi_text(simulated_wind(4, seed=2))),
    "A new failure record": lambda f: edit(f / "log.csv", "entry\n", "entry\n4.2,1,0\n"),
    "A new price": lambda f: edit(f / "config.yaml", "price_eur_mwh: 60", "price_eur_mwh: 70"),
    "More daily wind states": lambda f: edit(f / "config.yaml", "states: 4", "states: 5"),
    "An edit to `lifetime/likelihood.py`": lambda f: edit(
        f / "copy/workflow/windmaint/lifetime/likelihood.py", "\nclass", "# edit\nclass"
    ),
    "An edit to `backtest/savings.py`": lambda f: edit(
        f / "copy/workflow/windmaint/backtest/savings.py", "\ndef", "# edit\ndef"
    ),
}


def snakemake(folder, *words, **environment):
    """Plain Snakemake, on this folder's own copy of the workflow."""
    arguments = [
        *words,
        "--snakefile",
        "copy/Snakefile",
        "--cores",
        "2",
        "--configfile",
        "config.yaml",
    ]
    done = subprocess.run(
        [sys.executable, "-m", "snakemake", *arguments],
        cwd=folder, env=os.environ | environment, capture_output=True, text=True,
    )  # fmt: skip
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def set_up(folder):
    for part in ("workflow", "rules", "config", "profiles", "resources"):
        shutil.copytree(ROOT / part, folder / "copy" / part, ignore=shutil.ignore_patterns("knmi"))
    shutil.copy(ROOT / "Snakefile", folder / "copy")
    shutil.copy(RESOURCES / "lifetimes" / "simulated-gearbox.csv", folder / "log.csv")
    (folder / "wind.txt").write_text(knmi_text(simulated_wind(4)))
    config = small_config(daily={"chain": {"states": 4}}, replay={}, costs={"price_eur_mwh": 60})
    config["sites"] = {"here": {"files": ["wind.txt"]}}
    config["components"] = {"thesis-gearbox": {"records": "log.csv", "time_unit": "months"}}
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return folder


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = set_up(tmp_path_factory.mktemp("reruns") / "work")
    snakemake(folder, *TARGETS)
    shutil.copytree(folder, folder.with_name("kept"))
    return folder


@pytest.fixture
def folder(finished):
    yield finished
    shutil.rmtree(finished)
    shutil.copytree(finished.with_name("kept"), finished)


def test_the_manual_lists_these_changes():
    assert set(TABLE) == set(CHANGES)


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_reruns_exactly_what_the_manual_says(folder, change):
    CHANGES[change](folder)
    planned = set(
        re.findall(r"^(?:local)?rule (\w+_\w+):", snakemake(folder, *TARGETS, "--dry-run"), re.M)
    )
    assert planned == set(re.findall(r"`(\w+)`", TABLE[change]))


@pytest.mark.parametrize(
    ("change", "file", "rule"),
    [("New wind", "wind.txt", "read_wind"), ("A new failure record", "log.csv", "fit_lifetime")],
)
def test_content_decides_and_not_the_date(folder, change, file, rule):
    os.utime(folder / file)
    assert "Nothing to be done" in snakemake(folder, *TARGETS, "--dry-run")
    CHANGES[change](folder)
    os.utime(folder / file, (1e9, 1e9))
    assert f"rule {rule}:" in snakemake(folder, *TARGETS, "--dry-run")


def test_a_backdated_file_is_fitted_again_before_it_enters_the_cache(folder, tmp_path):
    fit = folder / "results/components/thesis-gearbox/lifetime.json"
    CHANGES["A new failure record"](folder)
    os.utime(folder / "log.csv", (1e9, 1e9))
    snakemake(folder, "lifetime", "--cache", SNAKEMAKE_OUTPUT_CACHE=str(tmp_path))
    assert checksum(folder / "log.csv") in fit.read_text()


@pytest.mark.parametrize("change", ["New wind", "A new failure record", "A new price"])
def test_advice_says_when_its_solution_is_older_than_its_inputs(folder, change):
    asked = (
        "advise",
        "--results",
        folder / "results",
        "--age",
        "90d",
        "--wind",
        4,
        "--height",
        "hub",
    )
    assert "older than" not in command(*asked)[2]
    CHANGES[change](folder)
    assert "older than its inputs" in command(*asked)[2]


def test_the_cache_shares_a_fit_between_folders_but_not_across_an_edit(tmp_path):
    (cache := tmp_path / "cache").mkdir()
    fitted = []
    for name in ("first", "second", "edited"):
        folder = set_up(tmp_path / name)
        if name == "edited":
            CHANGES["An edit to `lifetime/likelihood.py`"](folder)
        snakemake(folder, "lifetime", "--cache", SNAKEMAKE_OUTPUT_CACHE=str(cache))
        assert "shape" in (folder / "results/components/thesis-gearbox/lifetime.json").read_text()
        log = folder / "results/logs/fit_lifetime/thesis-gearbox.log"
        fitted.append(log.exists() and "of CPU" in log.read_text())
    assert fitted == [True, False, True]


def test_the_cache_keeps_apart_jobs_that_differ_only_in_a_wildcard(tmp_path):
    (cache := tmp_path / "cache").mkdir()
    config = small_config(daily={"chain": {"states": 2}}, uncertainty={})
    names = ("sensitivity/price", "sensitivity/shape", "draws/1-1", "draws/2-2")
    files = [f"results/cases/here/small/{name}.json" for name in names]
    environment = {"SNAKEMAKE_OUTPUT_CACHE": str(cache)}
    run_workflow(
        tmp_path, "--cores", 1, "--", *files, "--cache", config=config, environment=environment
    )
    assert len({(tmp_path / file).read_text() for file in files}) == 4


def test_every_rule_has_a_short_name_that_reaches_it(tmp_path):
    config = {"sweeps": {"days": {"setting": "costs.pm_days", "values": [5]}}}
    config["scenarios"] = {"planning": {"farm": {"seed": 1}}}
    (tmp_path / "past.csv").write_text("issued,valid,forecast_ms\n2020-01-01,2020-01-02,7\n")
    config["sites"] = {"ijmuiden": {"station": 225, "forecasts": "past.csv"}}
    config["sites"]["sea"] = {"latitude": 54, "longitude": 6.6}
    steps = {name for name in interface.rule_names(tmp_path) if name.partition("_")[0] in VERBS}
    nouns = {step.partition("_")[2] for step in steps - {"read_forecasts"}} | {"archive"}
    planned = run_workflow(tmp_path, "--", "--dry-run", *nouns, config=config)
    assert len(nouns) == len(steps) > 45
    assert set(re.findall(r"^(?:local)?(?:rule|checkpoint) (\w+):", planned, re.M)) >= steps
