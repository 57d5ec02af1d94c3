"""What counts as the user's own, and what the config gives cause to caution about."""

import pytest

from windmaint.config.plan import CaseName, Plan
from windmaint.config.scope import Scope
from windmaint.config.stated import ILLUSTRATIVE
from windmaint.config.text import ConfigText, read_config_text
from windmaint.files.errors import InputError
from windmaint.files.shipped import DEFAULT_CONFIG, ROOT

BEARING = {"components": {"bearing": {"scale_years": 12, "shape": 3}}}
PART = {"name": "pump", "scale_years": 3, "shape": 2, "pm_keur": 5, "cm_keur": 20}


def scope(**config):
    return Scope(Plan(ConfigText(config)))


def cautions(**config):
    return " ".join(scope(**config).cautions())


@pytest.mark.parametrize(
    ("default", "described"),
    [
        ({}, []),
        ({"monitoring": {}, "inspection": {"blade": {}}, "condition": {}}, []),
        ({"monitoring": {"seed": 3}, "multi_component": {"life_months": 300}}, []),
        ({"inspection": {"horizon_years": 20, "blade": {"intervals_years": [1]}}}, []),
        ({"monitoring": {"costs": {"repair_keur": 100}}}, ["monitoring"]),
        ({"condition": {"detection_probability": 0.6}}, ["condition"]),
        ({"multi_component": {"parts": [PART]}}, ["multi_component"]),
        ({"inspection": {"blade": {"cracks_per_year": 0.1}}}, ["inspection"]),
    ],
)
def test_a_family_is_described_by_its_parameters_alone(default, described):
    assert scope(default=default).described("planning") == described
    assert scope(scenarios={"mine": default}).described("mine") == described
    assert scope(scenarios={"mine": default}).described("planning") == []


def test_a_described_blade_leaves_the_pitch_system_an_example():
    found = scope(default={"inspection": {"blade": {"cracks_per_year": 0.1}}})
    assert found.examples("planning", "inspection") == ["inspection.pitch"]
    assert "did not state: blade.crack_to_failure_years" in " ".join(found.cautions())
    assert not found.is_about_component("planning")


def test_a_family_that_is_set_but_not_described_says_so():
    assert "gives no advice" in cautions(default={"inspection": {"horizon_years": 20}})


def test_a_lone_component_is_the_subject_but_of_two_none_is_guessed():
    plan = Plan(ConfigText(BEARING))
    assert [s.component for s in plan.scenarios.values()] == ["thesis-gearbox", "bearing"]
    assert Scope(plan).own_cases == [CaseName("ijmuiden", "planning")]
    two = BEARING["components"] | {"pump": {"scale_years": 2, "shape": 2}}
    assert "not for your bearing, pump" in cautions(components=two)
    chosen = {"component": "example-gearbox"}
    assert "not for your bearing" in cautions(**BEARING, default=chosen)


def test_a_component_of_another_family_is_not_taken_for_the_subject():
    parts = [{"name": "b", "component": "bearing", "pm_keur": 5, "cm_keur": 20}]
    found = scope(**BEARING, default={"multi_component": {"parts": parts}})
    assert not found.is_about_component("planning")


def test_shipped_values_are_illustrative_unless_the_user_chose_them():
    assert scope().illustrative("planning") == ["component", *ILLUSTRATIVE]
    assert "costs.pm_days" not in scope(default={"costs": {"pm_days": 7}}).illustrative("planning")
    copy = read_config_text(DEFAULT_CONFIG).values
    copy["default"]["costs"]["day_rate_keur"] = 90
    assert set(ILLUSTRATIVE) - set(scope(**copy).illustrative("planning")) == {
        "costs.day_rate_keur"
    }


@pytest.mark.parametrize(
    ("config", "words"),
    [
        ({"default": {"costs": {"day_rate_keur": 14820}}}, "divide by 1,000"),
        ({"default": {"costs": {"cm_fixed_keur": 400_000}}}, "`costs.cm_fixed_keur: 400000`"),
        ({"default": {"costs": {"price_eur_mwh": 0.075}}}, "Multiply €/kWh"),
        ({"default": {"costs": {"price_eur_mwh": [7.5] * 12}}}, "cents per kWh"),
        ({"default": {"access": {"wind_limit_ms": 36}}}, "km/h"),
        ({"default": {"monitoring": {"costs": {"repair_keur": 1e5}}}}, "monitoring.costs.repair"),
        ({"default": {"multi_component": {"parts": [PART | {"cm_keur": 2e4}]}}}, "pump.cm_keur"),
        ({"components": {"gear": {"scale_years": 936, "shape": 2}}}, "weeks by 52"),
        ({"turbines": {"t": {"reference": "iea-15mw", "hub_height_m": 490}}}, "feet"),
    ],
)
def test_a_slip_of_unit_gets_a_caution(config, words):
    found = scope(**config)
    assert words in " ".join(found.cautions())
    assert words in " ".join(found.advice_cautions(CaseName("ijmuiden", "planning")))


@pytest.mark.parametrize(
    "path", [DEFAULT_CONFIG, *(ROOT / "config/examples").glob("*.yaml")], ids=str
)
def test_no_shipped_config_has_a_slip(path):
    plan = Plan(read_config_text(path))
    assert [slip for case in plan.cases for slip in Scope(plan).slips(case)] == []


def test_a_changed_thesis_is_not_set_against_the_printed_table():
    thesis = CaseName("ijmuiden", "thesis")
    assert scope(**BEARING, default={"costs": {"day_rate_keur": 3}}).is_as_shipped(thesis, "age")
    assert not scope(scenarios={"thesis": {"costs": {"pm_days": 3}}}).is_as_shipped(thesis, "age")
    other = {"thesis-gearbox": {"scale_years": 2, "shape": 2}}
    assert not scope(components=other).is_as_shipped(thesis, "age")


@pytest.mark.parametrize(
    "sweep",
    [
        {"setting": "uncertainty.draws", "values": [10, 20]},
        {"setting": "forecast_value.errors_ms", "values": [[1], [2]]},
        {"setting": "monitoring.sensor_noise_cm", "values": [1, 2], "replay": True},
    ],
)
def test_a_sweep_that_could_only_be_flat_is_refused(sweep):
    with pytest.raises(InputError, match=r"depends on|does not read"):
        scope(sweeps={"flat": sweep})
