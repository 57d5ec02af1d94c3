import pytest

from support import command
from windmaint.config.plan import Plan
from windmaint.config.text import read_config_text
from windmaint.files.shipped import DEFAULT_CONFIG, ROOT


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def plan(tmp_path, text, encoding="utf-8"):
    (tmp_path / "mine.yaml").write_text(text, encoding=encoding)
    return Plan(read_config_text(tmp_path / "mine.yaml"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "default:\n  costs:\n    pm_dayz: 3\n",
            "line 3: default.costs.pm_dayz: unknown key. Did you mean 'pm_days'?",
        ),
        ("scenarios:\n  a:\n    age: {period: weak}\n", "Did you mean 'week'?"),
        ("default:\n  costs: {pm_days: 0}\n", "It must be at least 1"),
        ("default:\n  costs:\n    day_rate_keur: 14,8\n", "with a point"),
        ("default:\n  costs:\n    pm_fixed_keur: 250,000\n", "ambiguous. Write 250000 or 250,"),
        ("default:\n  costs: {day_rate_keur: .nan}\n", "finite"),
        ("default:\n  costs: {price_eur_mwh: [1, 2]}\n", "not 2"),
        ("default:\n  turbine: v164\n", "Did you mean 'v164-9.5'?"),
        ("site: {}\n", "Did you mean 'sites'?"),
        ("sites:\n  a: {station: Vlisingen}\n", "310 Vlissingen"),
        ("sites:\n  a: {files: nowhere.csv}\n", "no file 'nowhere.csv'"),
        ("sites:\n  ../out: {station: 225}\n", "becomes a folder"),
        ("sites:\n  a;touch b: {station: 225}\n", "becomes a folder"),
        ("components:\n  a: {shape: 2}\n", "both scale_years and shape"),
        ("default: {}\ndefault: {}\n", "already set on line 1"),
        ("default:\n\tgaps: x\n", "line 2: this is not valid YAML"),
        ("format_version: 2\n", "Upgrade"),
        ("sweeps:\n  a: {setting: costs.rate, values: [1]}\n", "unknown key"),
        ("sweeps:\n  a: {setting: costs.pm_days, values: [3, -1]}\n", "at least 1"),
    ],
)
def test_a_fault_is_named_before_anything_runs(tmp_path, text, words):
    (tmp_path / "config.yaml").write_text(text)
    status, _, message = command("run")
    assert (status, message.count("\n")) == (1, 1)
    assert message.startswith("windmaint: config.yaml, line ")
    assert words in message
    assert [path.name for path in tmp_path.iterdir()] == ["config.yaml"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_users_sites_replace_the_shipped_one(tmp_path, encoding):
    found = plan(tmp_path, "# café\nsites:\n  312: {station: 312}\n", encoding)
    assert found.cases == [("312", "thesis"), ("312", "planning")]


def test_the_thesis_ignores_a_changed_default(tmp_path):
    text = (
        "default:\n  gaps: month-mean\n  costs: {pm_days: 3}\n  age: {chain: {smoothing: pooled}}\n"
    )
    changed, shipped = plan(tmp_path, text).scenarios, plan(tmp_path, "").scenarios
    assert changed["thesis"] == shipped["thesis"]
    assert (changed["planning"].costs.pm_days, changed["planning"].costs.cm_days) == (3, 28)
    assert changed["planning"].age.chain.states == shipped["planning"].age.chain.states


def test_a_sweep_can_vary_a_component(tmp_path):
    sweep = "{scenario: thesis, setting: components.thesis-gearbox.shape, values: [3, 4]}"
    text = f"sweeps:\n  s: {sweep}\n"
    found = plan(tmp_path, text)
    shapes = [
        found.components[found.scenarios[c.scenario].component].shape for c in found.sweeps["s"]
    ]
    assert (shapes, len(found.cases)) == ([3, 4], 2)


def test_init_writes_the_defaults_and_never_overwrites(tmp_path):
    assert command("init")[0] == 0
    assert (tmp_path / "config.yaml").read_text() == DEFAULT_CONFIG.read_text()
    (tmp_path / "config.yaml").write_text("# mine")
    assert command("init")[0] == 1
    assert (tmp_path / "config.yaml").read_text() == "# mine"


@pytest.mark.parametrize(
    "path", sorted((ROOT / "config" / "examples").glob("*.yaml")), ids=lambda p: p.name
)
def test_each_example_is_valid(path):
    assert Plan(read_config_text(path)).cases


def test_null_switches_a_family_off_everywhere_but_leaves_the_costs(tmp_path):
    scenarios = plan(tmp_path, "default:\n  block: null\n  costs:\n").scenarios
    assert [scenario.block for scenario in scenarios.values()] == [None, None]
    assert scenarios["planning"].costs.pm_fixed_keur == 150
