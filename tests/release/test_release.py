"""What a release offered keeps working, and what it stored opens whole.

Each folder here is one release: its interface, a config, and the files that it made from that.
"""

import json
import shutil
import zipfile
from fnmatch import fnmatch
from pathlib import Path

import numpy as np
import pytest

from release import interface
from support import command, rows, run_workflow
from windmaint import load_policies, read_wind
from windmaint.assets.policy import Policies
from windmaint.backtest.result import Backtest
from windmaint.config.plan import Plan
from windmaint.config.text import read_config_text
from windmaint.families.age.draws import Outcomes
from windmaint.families.age.solution import load_solution
from windmaint.families.age.stored_advice import AdviceIndex
from windmaint.families.condition.study import ConditionStudy
from windmaint.families.inspection.plan import InspectionPlans
from windmaint.families.monitoring.study import MonitoringStudy
from windmaint.families.multi_component.study import MultiComponentStudy
from windmaint.files.store import load_traced, plain
from windmaint.interface.case import CostParameters
from windmaint.lifetime.estimate import Lifetime
from windmaint.turbine.curve import CurveReading
from windmaint.wind.chain import WindChain
from windmaint.wind.site import Site, load_series
from windmaint.wind.weather import Weather

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))
# The first pattern that fits gives a stored file's class.
KINDS = {
    "*/sections/*": dict,
    "*/forecasts/*": dict,
    "*/solvers.json": dict,
    "*/stationarity.json": dict,
    "*/config.json": dict,
    "*/advice.json": AdviceIndex,
    "*-chain.json": WindChain,
    "*-policies.json": Policies,
    "*/weather.json": Weather,
    "*/condition.json": ConditionStudy,
    "*/inspection.json": InspectionPlans,
    "*/monitoring.json": MonitoringStudy,
    "*/multi-component.json": MultiComponentStudy,
    "*/draws/*": Outcomes,
    "*/sensitivity/*": Outcomes,
    "*/replay.json": Backtest,
    "*/lifetime.json": Lifetime,
    "*/terms.json": CostParameters,
    "*/site.json": Site,
    "*/curve.json": CurveReading,
}


@pytest.fixture(scope="module", params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def promised(release):
    return json.loads((release / "interface.json").read_text(encoding="utf-8"))


@pytest.fixture
def stored(release, tmp_path):
    """A folder as the release left it."""
    zipfile.ZipFile(release / "stored.zip").extractall(tmp_path)
    for name in ("config.yaml", "lives.csv"):
        shutil.copy(release / name, tmp_path)
    return tmp_path


def lost(old, new, place=""):
    """The places in `old` whose value `new` lacks."""
    if isinstance(old, dict) and isinstance(new, dict):
        pairs = ((key, value, new.get(key, "absent")) for key, value in old.items())
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        pairs = zip(range(len(old)), old, new, strict=True)
    else:
        return [] if old == new else [place]
    return [found for key, a, b in pairs for found in lost(a, b, f"{place}/{key}")]


def test_the_comparison_sees_a_lost_value():
    assert lost({"a": [1, {"b": 2}], "c": None}, {"a": [1, {"b": 3}], "d": 1}) == ["/a/1/b", "/c"]


def test_every_stored_file_opens_whole(stored):
    files = sorted((stored / "results").rglob("*.json"))
    kinds = [next(k for pattern, k in KINDS.items() if fnmatch(f, pattern)) for f in files]
    assert set(kinds) == set(KINDS.values())
    for file, kind in zip(files, kinds, strict=True):
        old = json.loads(file.read_text(encoding="utf-8"))
        del old["format_version"]
        value, provenance = load_traced(file, kind)
        assert lost(old, plain(value) | {"provenance": plain(provenance)}, file.name) == []


def test_stored_solutions_open_whole(stored):
    files = list((stored / "results").rglob("*.npz"))
    assert len(files) == 2
    for file in files:
        with np.load(file) as held:
            old, values = json.loads(held["json"].tobytes()), held["year_start_values"]
        solution, provenance = load_solution(file)
        del old["format_version"], old["year_start_values"]
        assert lost(old, plain(solution) | {"provenance": plain(provenance)}) == []
        assert np.array_equal(solution.year_start_values, values)


def test_a_stored_policy_opens_through_the_library(stored):
    policy = load_policies(stored / "results/cases/coast/planning/all/age-policies.json")["w-ARP"]
    assert (policy.critical_age.shape, policy.states.labels()[0]) == ((12, 2), "0–10 m/s")


def test_stored_wind_and_a_download_open(stored):
    series = load_series(stored / "results/sites/coast/wind.csv")
    downloaded = read_wind([stored / "simulated-download/etmgeg_225.zip"]).series
    assert series.years == (2001, 2004)
    assert np.isfinite(downloaded.speed_ms).sum() >= 365


def test_stored_solutions_give_the_same_advice(stored):
    asked = ("--age", "80d", "--date", "2026-06-01", "--wind", 4, 5, 6, "--height", "hub", "--json")
    advice = json.loads(command("advise", "--results", stored / "results", *asked)[1])
    assert advice["decision"] == "start"
    assert advice["other_choice_costs_keur"] == pytest.approx(0.62910573)


@pytest.mark.parametrize("name", ["config.yaml", "init.yaml"])
def test_a_config_opens(release, name):
    text = read_config_text(release / name)
    costs = Plan(text).scenarios["planning"].model_dump()["costs"]
    stated = text.values["default"]["costs"]
    assert {key: np.squeeze(costs[key]) for key in stated} == stated


def test_python_names_keep_their_arguments_defaults_and_members(promised):
    today = interface.python_names()
    for name, old in promised["python"].items():
        new, count = today[name], len(old["arguments"])
        assert new["arguments"][:count] == old["arguments"], name
        assert all(default is not None for _, default in new["arguments"][count:]), name
        assert set(old["members"]) <= set(new["members"]), name


def test_commands_keep_their_flags_and_require_no_more(promised):
    today = interface.flags()
    for name, old in promised["commands"].items():
        assert set(old["flags"]) <= set(today[name]["flags"]), name
        assert set(old["required"]) >= set(today[name]["required"]), name


def test_config_keys_stay(promised):
    assert set(promised["config"]) - set(interface.config_keys()) == set()


def test_rule_names_stay(promised, tmp_path):
    assert set(promised["rules"]) - set(interface.rule_names(tmp_path)) == set()


def test_a_run_in_the_releases_folder_makes_its_files_with_their_columns(promised, stored):
    before = load_policies(stored / "results/cases/coast/planning/all/daily-policies.json")
    (stored / "results").rename(stored / "kept")  # so that no old file passes for a new one
    run_workflow(stored)
    assert interface.missing(promised["results"], stored / "results") == []
    (row,) = (r for r in rows(stored / "results/summary.csv") if r["policy"] == "w-ARP-daily")
    assert float(row["cost_keur_per_year"]) == pytest.approx(
        before["w-ARP-daily"].cost_keur_per_year
    )
