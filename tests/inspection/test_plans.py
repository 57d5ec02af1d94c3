from dataclasses import replace

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from support import rows, run_workflow, simulated_wind, small_config
from windmaint.assets.costs import Costs
from windmaint.drawing.section import Section
from windmaint.families.inspection.chapter import add_inspection
from windmaint.families.inspection.plan import InspectionPlans, disagreement, plan_inspections
from windmaint.families.inspection.settings import Inspection
from windmaint.families.inspection.systems import Request
from windmaint.files.provenance import Provenance
from windmaint.files.shipped import ROOT
from windmaint.files.store import build, load
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.weather import Access, weather_at_hub

CURVE = PowerCurve(np.array([3.0, 12, 25]), np.array([0.0, 8000, 8000]))
QUICK = {"studies": False, "blade": None, "simulated_lifetimes": 500}
FITTED = {"modes": [{"name": "pump wear", "component": "pump"}]}


def plan(settings, lifetime=None, wind_limit=10, years=6):
    request = build(Request, Inspection(**QUICK | settings).model_dump())
    weather = weather_at_hub(simulated_wind(years), 1.3, Access(wind_limit))
    return plan_inspections(request, weather, CURVE, Costs(discount_rate=0.07), {"pump": lifetime})


def decision(plans, folder):
    section = Section(folder)
    add_inspection(section, plans, Provenance())
    return section.chapters[0]["blocks"][0]["text"]


def test_the_default_settings_are_those_of_the_thesis():
    stated = {"waits": "stated", "downtime_keur_per_hour": 0.6}
    pitch, blade = plan({"pitch": stated, "blade": {}}).systems
    assert (pitch.best.schedule.interval_years, blade.best.schedule.interval_years) == (0.7, 0.22)
    assert pitch.best.cost_keur == pytest.approx(349.4927922)
    assert blade.best.cost_keur == pytest.approx(84.04333213)


def test_the_studies_move_the_cost_as_they_must():
    stated = {"waits": "stated", "intervals_years": 0.7}
    (pitch,) = plan({"pitch": stated, "studies": True}).systems
    cost = {(f.varied, f.value): f.cost_keur - pitch.best.cost_keur for f in pitch.findings}
    assert cost["Electricity price", 10] == pytest.approx(0.1 * pitch.best.production_keur)
    assert cost["Discount rate", 10] < 0 < cost["Rate of leakage", 5] < cost["Rate of leakage", 10]
    assert cost["Clayton θ", 4] < cost["Clayton θ", 1] < cost["Clayton θ", 0] == pytest.approx(0)


def test_a_yearly_inspection_is_put_in_the_calm_half_of_the_year():
    (pitch,) = plan({"pitch": {"intervals_years": 1}, "commissioning_month": 11}).systems
    assert len(pitch.first_dates) == 12
    assert 3 <= (10 + 12 * pitch.best.schedule.first_years) % 12 <= 9


def test_a_part_that_does_not_age_is_not_inspected(tmp_path):
    plans = plan({"pitch": FITTED}, Weibull(8, 0.8))
    assert decision(plans, tmp_path).startswith("Do not schedule inspections")
    assert "does not age" in plans.notes[0]


def test_a_short_life_on_one_year_of_wind_comes_with_cautions():
    notes = " ".join(plan({"pitch": FITTED}, Weibull(0.4, 3), years=1).notes)
    assert "overstates the cost" in notes
    assert "only 365 days" in notes


def test_a_best_interval_at_the_edge_is_flagged():
    assert "shortest tried" in plan({"pitch": {"intervals_years": [2, 3]}}).notes[0]


def test_a_site_without_a_weather_window_still_gets_its_blade_plan():
    plans = plan({"blade": {}}, wind_limit=2)
    assert [system.name for system in plans.systems] == ["blade"]
    assert "workable days in a row" in plans.unplanned[0]


def test_a_simulated_sweep_is_checked_exactly():
    (pitch,) = plan({"solver": "simulation", "pitch": {"intervals_years": [0.5, 3]}}).systems
    assert (pitch.best.simulated_lifetimes, pitch.check.simulated_lifetimes) == (500, None)
    assert disagreement(pitch.best, pitch.check) < 4


def test_the_clock_variant_is_labelled(tmp_path):
    plans = plan({"pitch": {"intervals_years": 1, "dependence": {"kind": "clock"}}})
    assert "reconstruction" in plans.notes[0]
    assert "(simulated)" in decision(plans, tmp_path)
    assert "no plan" in decision(replace(plans, systems=(), unplanned=("no plan",)), tmp_path)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"pitch": None, "blade": None}, "keep pitch or blade"),
        ({"pitch": {"modes": [{"name": "a"}]}}, "either wear_outs_per_year or component"),
        ({"pitch": {"modes": FITTED["modes"] * 2}}, "different names"),
        ({"pitch": {"dependence": {"copula": "gumbel", "strength": 0.5}}}, "1 .independence"),
    ],
)
def test_contradictory_settings_are_refused(settings, words):
    with pytest.raises(ValidationError, match=words):
        Inspection(**settings)


def test_the_example_runs(tmp_path):
    example = yaml.safe_load((ROOT / "config" / "examples" / "inspection.yaml").read_text())
    config = small_config(**example["scenarios"]["planning"]) | {
        "components": example["components"]
    }
    run_workflow(tmp_path, "--", "results/sections/inspection.json", config=config)
    case = tmp_path / "results" / "cases" / "here" / "small"
    pitch, blade = load(case / "inspection.json", InspectionPlans).systems
    for system in (pitch, blade):
        assert system.worthwhile
        assert disagreement(system.best, system.check) < 4
    table = rows(case / "inspection-intervals.csv")
    least = min(float(row["cost_keur"]) for row in table if row["system"] == "pitch system")
    assert least == pytest.approx(pitch.best.cost_keur)
    assert table[0]["wind"].startswith("simulated")
    assert "simulated wind" in (tmp_path / "results" / "sections" / "inspection.json").read_text()
