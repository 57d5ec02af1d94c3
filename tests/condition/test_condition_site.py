"""The family on a site's own inputs, through to the report."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from support import manual_example, rows, run_workflow, simulated_wind
from windmaint.assets.case import Case, WindWear
from windmaint.assets.costs import Costs
from windmaint.drawing.section import Section
from windmaint.families.condition import lp
from windmaint.families.condition.api import study_condition
from windmaint.families.condition.chapter import add_condition
from windmaint.families.condition.settings import Condition
from windmaint.families.condition.site import site_model
from windmaint.families.condition.study import policy_rows
from windmaint.files.errors import InputError
from windmaint.files.provenance import Provenance
from windmaint.files.shipped import ROOT
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.weather import Access, weather_at_hub


class CubicCurve:
    def power_kw(self, speed_ms):
        return np.minimum(5 * speed_ms**3, 8000)


def case_of(scale_years=6, shape=3, **changes):
    """One simulated year, with a gap of two months."""
    weather = weather_at_hub(simulated_wind(1), 1.3, Access())
    weather.hub_speed_ms[100:160] = np.nan
    return Case(weather, CubicCurve(), Weibull(scale_years, shape), **changes)


@pytest.mark.parametrize(("scale", "shape"), [(0.25, 2), (6, 0.6), (6, 1), (6, 12), (40, 2)])
def test_both_stages_fit_inside_the_lifetime(scale, shape):
    case = case_of(scale, shape)
    study = study_condition(case)
    found_late = 0.5 / study.model.periods_per_year
    failures = study.policies["corrective-only"].failures_per_year
    assert 1 / failures == pytest.approx(case.lifetime.mean_years + found_late, rel=0.002)
    assert len(study.notes) == (shape <= 1)
    assert (study.policies["p-CACRP"].age_pms_per_year > 0) == (shape > 1)


def test_the_warning_is_as_long_as_stated():
    model, notes = site_model(case_of(), Condition(warning_years=0.5))
    assert model.wear.moments_in_levels(12)[0] == pytest.approx(0.5)
    assert not notes


def test_a_warning_that_does_not_fit_is_explained():
    assert "does not fit" in site_model(case_of(), Condition(warning_years=10))[1][0]
    with pytest.raises(InputError, match="shorten the period"):
        site_model(case_of(), Condition(warning_years=0.05))


def test_the_lifetime_can_be_the_age_at_the_defect_and_wind_can_shorten_it():
    case = case_of(6, 2, wear=WindWear(factors=(4.0,)))
    model, _ = site_model(case, Condition(lifetime_ends_at="defect", wear_shape_per_year=2))
    assert (model.onset, model.wear.shape_per_year) == (Weibull(3, 2), 2)


def test_detection_is_worth_more_the_likelier_it_is():
    study = study_condition(case_of(), detection_probabilities=[1, 0, 0.3])
    savings = [value.saving_keur_per_year for value in study.detection]
    assert savings[0] == 0
    assert (np.diff(savings) > 0).all()


def test_every_cost_follows_the_day_rate():
    usual, dear = (
        study_condition(case_of(costs=Costs(day_rate_keur=rate)), swings_percent=[0]).policies
        for rate in (15, 150)
    )
    assert all(dear[name].cost_per_year > 3 * usual[name].cost_per_year for name in usual)
    before, after = usual["corrective-only"], dear["corrective-only"]
    hire = before.failures_per_year * Costs().cm_days * (150 - 15)
    assert after.cost_per_year - before.cost_per_year == pytest.approx(hire)


def test_the_manuals_example_runs(capsys):
    names = manual_example("condition.md")
    assert 0 < float(capsys.readouterr().out.split()[0]) < 1000
    assert all(row["policy"] in row["in_words"] for row in policy_rows(names["study"]))


def test_a_python_caller_gets_the_configs_checks():
    with pytest.raises(InputError, match="detection_probability"):
        study_condition(case_of(), detection_probability=60)
    with pytest.raises(InputError, match="no such setting"):
        study_condition(case_of(), warning=1)


def test_the_cross_check_fails_on_a_disagreement(monkeypatch):
    monkeypatch.setattr(lp, "solve_lp", lambda model: 1.0)
    with pytest.raises(ArithmeticError, match="by the LP"):
        study_condition(case_of(), cross_check=True)


def test_the_report_invents_no_policy(tmp_path):
    case = replace(case_of(6, 0.8), costs=Costs(pm_days=28, pm_fixed_keur=100))
    section = Section(tmp_path)
    add_condition(section, study_condition(case, swings_percent=[0]), "here", "dear", Provenance())
    decision = section.chapters[0]["blocks"][0]["text"]
    assert "does not pay. Do not replace a part for its age alone." in decision


@pytest.mark.parametrize(
    "settings", [{"warning_years": 1, "wear_shape_per_year": 1}, {"forced_level": 4}]
)
def test_contradictory_settings_are_refused(settings):
    with pytest.raises(ValidationError, match="give "):
        Condition(**settings)


def test_the_example_runs_and_the_lp_confirms_it(tmp_path):
    example = ROOT / "config" / "examples" / "condition.yaml"
    run_workflow(tmp_path, "--config", example, "--", "results/sections/condition.json")
    folder = tmp_path / "results" / "cases" / "ijmuiden" / "monitored-bearing"
    policies = {row["policy"]: row for row in rows(folder / "condition-policies.csv")}
    best = float(policies["p-CACRP"]["cost_keur_per_year"])
    by_lp = json.loads((folder / "condition.json").read_text())["lp_keur_per_year"]
    assert best == pytest.approx(by_lp, rel=1e-5)
    assert policies["p-CACRP"]["wind"].startswith("simulated")
    assert len(rows(folder / "condition-thresholds.csv")) == 12 * len(policies)
    section = json.loads((tmp_path / "results" / "sections" / "condition.json").read_text())
    decision, basis = section["chapters"][0]["blocks"][:2]
    assert f"{best:.1f} k€ a year" in decision["text"]
    assert "simulated wind" in basis["text"]
