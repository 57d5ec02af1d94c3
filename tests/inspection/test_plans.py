from dataclasses import replace

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from support import manual_example, rows, run_workflow, simulated_wind, small_config
from windmaint.assets.case import Case
from windmaint.assets.costs import Costs
from windmaint.drawing.section import Section
from windmaint.families.inspection.api import plan_inspections
from windmaint.families.inspection.chapter import add_inspection
from windmaint.families.inspection.plan import InspectionPlans, disagreement
from windmaint.families.inspection.settings import Inspection
from windmaint.files.errors import InputError
from windmaint.files.provenance import Provenance
from windmaint.files.shipped import ROOT
from windmaint.files.store import load
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.chain import build_chain
from windmaint.wind.weather import Access, weather_at_hub

CURVE = PowerCurve(np.array([3.0, 12, 25]), np.array([0.0, 8000, 8000]))
QUICK = {"studies": False, "blade": None, "simulated_lifetimes": 500}
FITTED = {"modes": [{"name": "pump wear", "component": "pump"}]}


THESIS_PITCH = {"vessel_keur_per_day": 3.5, "standby_share": 1}
THESIS_BLADE = {"repair_keur": [3.5, 35, 390], "failure_keur": 440}
BOTH = {"pitch": {"intervals_years": 1}, "blade": {"intervals_years": 0.5}, "horizon_years": 10}


def case(lifetime=None, wind_limit=10, years=6, horizon_years=None, **costs):
    weather = weather_at_hub(simulated_wind(years), 1.3, Access(wind_limit))
    costs = Costs(discount_rate=0.07, **costs)
    return Case(weather, CURVE, lifetime or Weibull(5, 2), costs, horizon_years=horizon_years)


def plan(settings, lifetime=None, **shared):
    return plan_inspections(case(lifetime, **shared), **QUICK | settings)


def costs_of(settings, **shared):
    return np.array([system.best.cost_keur for system in plan(settings, **shared).systems])


def decision(plans, folder):
    section = Section(folder)
    add_inspection(section, plans, Provenance())
    return section.chapters[0]["blocks"][0]["text"]


def test_the_thesis_prices_give_the_thesis_costs():
    stated = {"waits": "stated", "downtime_keur_per_hour": 0.6, "visits": THESIS_PITCH}
    pitch, blade = plan({"pitch": stated, "blade": {"visits": THESIS_BLADE}}).systems
    assert (pitch.best.schedule.interval_years, blade.best.schedule.interval_years) == (0.7, 0.22)
    assert pitch.best.cost_keur == pytest.approx(349.4927922)
    assert blade.best.cost_keur == pytest.approx(84.04333213)


@pytest.mark.parametrize("rate", ["day_rate_keur", "standby_rate_keur"])
def test_unstated_prices_follow_the_shared_rates(rate):
    assert (costs_of(BOTH, **{rate: 100}) > 1.5 * costs_of(BOTH, **{rate: 10})).all()


def test_stated_prices_hold_whatever_the_shared_rates():
    stated = BOTH | {
        "pitch": BOTH["pitch"] | {"visits": THESIS_PITCH},
        "blade": BOTH["blade"] | {"visits": THESIS_BLADE},
    }
    dear = costs_of(stated, day_rate_keur=150, standby_rate_keur=70, cm_fixed_keur=900)
    assert dear == pytest.approx(costs_of(stated))


def test_shared_prices_are_those_of_the_shared_jobs():
    rates = {"day_rate_keur": 24, "standby_rate_keur": 6, "cm_fixed_keur": 50, "price_eur_mwh": 0}
    pitch, blade = plan(BOTH, wind_limit=100, **rates).systems
    assert pitch.shared_prices == {
        "vessel_keur_per_day": 24,
        "wage_eur_per_hour": 0,
        "standby_share": 0.25,
    }
    assert blade.shared_prices["repair_keur"][2] == pytest.approx(7 * 24)
    assert blade.shared_prices["failure_keur"] == pytest.approx(50 + 28 * 24)


def test_a_failure_cheaper_than_a_stated_repair_is_flagged():
    blade = {"intervals_years": 1, "visits": {"repair_keur": [10, 100, 9000]}}
    assert "State both" in plan({"pitch": None, "blade": blade}).notes[0]


@pytest.mark.parametrize(("own", "shared", "used"), [(None, None, 25), (None, 12, 12), (8, 12, 8)])
def test_the_horizon_is_the_familys_or_the_shared_one_or_the_thesis(own, shared, used):
    plans = plan({"pitch": {"intervals_years": 1}, "horizon_years": own}, horizon_years=shared)
    assert sum(plans.systems[0].best.modes[0].years_in_state) == pytest.approx(used)


def test_a_chain_fitted_to_the_site_costs_about_what_its_days_do():
    by_chain = BOTH | {"pitch": {"intervals_years": 1, "waits": "chain"}}
    chained, recorded = costs_of(by_chain, years=30), costs_of(BOTH, years=30)
    assert chained[0] != recorded[0]
    assert chained == pytest.approx(recorded, rel=0.1)


def test_a_weekly_chain_and_unknown_names_are_refused():
    site = case()
    with pytest.raises(InputError, match="by day"):
        plan_inspections(site, build_chain(site.weather, "week"), pitch={"waits": "chain"})
    with pytest.raises(InputError, match="no 'pump'"):
        plan_inspections(site, lifetimes={"pomp": site.lifetime}, pitch=FITTED)
    with pytest.raises(InputError, match=r"pitch\.wait: there is no such setting"):
        plan_inspections(site, pitch={"wait": "chain"})


def test_a_missing_plan_is_reported_under_its_own_system():
    plans = plan(BOTH, wind_limit=1e-6)
    assert len(plans.unplanned) == 2
    (reason,) = plans.only(["inspection.blade"]).unplanned
    assert "for the blade" in reason


def test_the_manuals_example_runs():
    names = manual_example("inspection.md")
    assert names["pitch"].worthwhile
    assert disagreement(names["pitch"].best, names["pitch"].check) < 4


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
    plans = plan({"blade": {"visits": THESIS_BLADE}}, wind_limit=2)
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


@pytest.mark.parametrize("waits", ["site", "chain"])
def test_the_example_runs(tmp_path, waits):
    example = yaml.safe_load((ROOT / "config" / "examples" / "inspection.yaml").read_text())
    example["scenarios"]["planning"]["inspection"]["pitch"]["waits"] = waits
    config = small_config(**example["scenarios"]["planning"]) | {
        "components": example["components"]
    }
    run_workflow(tmp_path, "--", "results/sections/inspection.json", config=config)
    case = tmp_path / "results" / "cases" / "here" / "small"
    pitch, blade = load(case / "inspection.json", InspectionPlans).systems
    for system in (pitch, blade):
        assert system.worthwhile
        assert disagreement(system.best, system.check) < 4
    assert (case / "all" / "inspection-chain.json").exists() == (waits == "chain")
    summary = load(case / "inspection-summary.json", dict)["rows"]
    assert len({row["in_words"] for row in summary}) == 4
    table = rows(case / "inspection-intervals.csv")
    least = min(float(row["cost_keur"]) for row in table if row["system"] == "pitch system")
    assert least == pytest.approx(pitch.best.cost_keur)
    assert table[0]["wind"].startswith("simulated")
    assert "simulated wind" in (tmp_path / "results" / "sections" / "inspection.json").read_text()
