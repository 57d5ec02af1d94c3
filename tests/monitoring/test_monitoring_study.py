from dataclasses import replace

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from support import manual_example, rows, run_workflow, simulated_wind, small_config
from windmaint.assets.case import Case
from windmaint.assets.costs import Costs, annuity_years
from windmaint.drawing.section import Section
from windmaint.families.monitoring import study as study_module
from windmaint.families.monitoring.api import crack_costs, study_monitoring
from windmaint.families.monitoring.chapter import add_monitoring
from windmaint.families.monitoring.costs import CrackCosts, ServiceLife
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.monitored import MonitoredCrack
from windmaint.families.monitoring.search import IntervalRange
from windmaint.families.monitoring.settings import Monitoring, MonitoringCosts
from windmaint.families.monitoring.simulation import simulate_cycles
from windmaint.families.monitoring.study import MonitoringStudy, study_crack
from windmaint.files.errors import InputError
from windmaint.files.provenance import Provenance
from windmaint.files.shipped import ROOT
from windmaint.files.store import load
from windmaint.lifetime.estimate import Lifetime
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.periods import days_of_years, period_of
from windmaint.wind.weather import Access, Weather, weather_at_hub

PAPER = MonitoredCrack(Crack(60, 5, 2.5), 6, CrackCosts(20, 20, 100, 72, 12.5, 440))


def studied(model=PAPER, cracks_per_year=0.2):
    life = ServiceLife(25, cracks_per_year)
    return study_crack(model, life, IntervalRange(1, 60, 1), 50_000, 0)


def test_the_comparison_is_the_papers_with_table_2_as_stated():
    study = studied()
    costs = [strategy.lifetime_cost_keur for strategy in study.strategies]
    assert costs == pytest.approx([107.006, 625.818, 486.882, 2200], abs=1e-3)
    assert study.cautions == []


def test_a_simulation_that_disagrees_is_reported(monkeypatch):
    def with_another_sensor(model, *arguments):
        return simulate_cycles(replace(model, noise_cm=9), *arguments)

    monkeypatch.setattr(study_module, "simulate_cycles", with_another_sensor)
    assert "false_alarm" in studied().cautions[0]


def test_cracks_that_overlap_are_a_caution_and_no_failure():
    study = studied(cracks_per_year=24)
    assert study.strategy("predetermined").interval_months == 0.5
    assert "time between cracks" in study.cautions[0]


def test_a_catastrophe_cheaper_than_a_repair_is_a_caution():
    study = studied(replace(PAPER, costs=replace(PAPER.costs, catastrophe_keur=99)))
    assert "catastrophe_keur" in study.cautions[0]


def test_no_interval_is_invented_when_failure_is_cheap(tmp_path):
    study = studied(replace(PAPER, costs=CrackCosts(20, 20, 20, 0), noise_cm=0))
    section = Section(tmp_path)
    add_monitoring(section, study, "a case", [], Provenance())
    decision, caution = (block["text"] for block in section.chapters[0]["blocks"][:2])
    assert "wait for the alarm" in decision
    assert "monitoring does not pay" in decision
    assert "longest_interval_months" in caution


class LinearCurve:
    def power_kw(self, speed_ms):
        return 100 * speed_ms


def case_of(weather=None, horizon_years=None, **costs):
    weather = weather or weather_at_hub(simulated_wind(1), 1.3, Access())
    return Case(weather, LinearCurve(), Weibull(4, 1), Costs(**costs), horizon_years=horizon_years)


QUICK = {"simulated_cycles": 1000, "longest_interval_months": 20, "interval_step_months": 1}
STATED = {name: getattr(PAPER.costs, name) for name in MonitoringCosts.model_fields}


def test_downtime_is_the_mean_revenue_whatever_season_has_gaps():
    dates = days_of_years(2001, 2002)
    speeds = np.where(period_of(dates, 12) == 0, 20.0, 5.0)
    speeds[:31] = np.nan
    case = case_of(Weather(dates, speeds, None, 1, Access()), price_eur_mwh=(100, *[50] * 11))
    yearly_keur = 24 * (31 * 2 * 100 + 334 * 0.5 * 50) / 1000
    found = crack_costs(case, MonitoringCosts())
    assert found.downtime_keur_per_month == pytest.approx(yearly_keur / 12)


def test_unstated_costs_equal_a_walk_through_the_days():
    case = case_of(day_rate_keur=30, standby_rate_keur=5, pm_fixed_keur=40, cm_fixed_keur=90)
    loss, workable = np.tile(case.loss_keur, 2), np.tile(case.weather.workable, 2)

    def walk(day, length, failed):
        paid = 0
        while not workable[day]:
            paid, day = paid + failed * loss[day], day + 1
        while length:
            paid += loss[day] + (30 if workable[day] else 5)
            length, day = length - workable[day], day + 1
        return paid

    def mean(length, failed=False):
        return np.mean([walk(day, length, failed) for day in range(365)])

    found = crack_costs(case, MonitoringCosts(false_alarm_keur=0))
    assert found.false_alarm_keur == 0
    assert found.planned_keur == pytest.approx(40 + mean(7))
    assert found.empty_visit_keur == pytest.approx(mean(1))
    assert found.repair_keur == found.catastrophe_keur == pytest.approx(90 + mean(28, True))


def test_a_tenfold_day_rate_changes_the_interval_and_every_cost():
    cheap, dear = (
        study_monitoring(case_of(day_rate_keur=rate, cm_fixed_keur=3000), **QUICK)
        for rate in (15, 150)
    )
    assert dear.best.interval_months > cheap.best.interval_months
    for low, high in zip(cheap.summary_rows(), dear.summary_rows(), strict=True):
        assert high["cost_keur_per_year"] > 2 * low["cost_keur_per_year"]


def test_stated_costs_hold_and_need_no_workable_day():
    stormy = replace(case_of().weather, hub_speed_ms=np.full(365, 30.0))
    case = case_of(stormy, day_rate_keur=150)
    study = study_monitoring(case, costs=STATED, **QUICK)
    assert study.strategy("monitored").lifetime_cost_keur == pytest.approx(107.006, abs=1e-3)
    with pytest.raises(InputError, match="needs a workable day"):
        study_monitoring(case, **QUICK)


def test_the_horizon_and_the_discount_rate_are_the_cases():
    case = case_of(horizon_years=12, discount_rate=0.1)
    study = study_monitoring(case, costs=STATED, **QUICK)
    for found, plain in zip(study.strategies, studied().strategies, strict=True):
        present = found.cost_keur_per_year * annuity_years(0.1, 12)
        assert found.lifetime_cost_keur == pytest.approx(present)
        if found.policy in ("monitored", "corrective"):
            assert 0.8 < found.cost_keur_per_year / plain.cost_keur_per_year < 0.99
    assert study_monitoring(case, service_years=30, **QUICK).life.years == 30


def test_the_manuals_example_runs():
    names = manual_example("monitoring.md")
    assert names["study"].cautions == []
    assert names["study"].mean_wait_days > 0


def test_a_reversed_range_is_refused():
    with pytest.raises(ValidationError, match="below longest_interval_months"):
        Monitoring(shortest_interval_months=70)


def test_the_example_runs_on_the_sites_wind_and_the_components_lifetime(tmp_path):
    example = yaml.safe_load((ROOT / "config" / "examples" / "monitoring.yaml").read_text())
    config = small_config(**example["scenarios"]["planning"], costs={"discount_rate": 0.05})
    run_workflow(tmp_path, "--", "results/sections/monitoring.json", config=config)
    results = tmp_path / "results"
    study = load(results / "cases/here/small/monitoring.json", MonitoringStudy)
    lifetime = load(results / "components/thesis-gearbox/lifetime.json", Lifetime)
    assert study.life.cracks_per_year == pytest.approx(1 / lifetime.weibull.mean_years)
    full_power_keur = 9.5 * 730 * 60 / 1000
    assert 0.3 < study.model.costs.downtime_keur_per_month / full_power_keur < 0.7
    assert study.best.boundary is None
    assert all(check.agrees for check in study.checks)
    curve = rows(results / "cases/here/small/monitoring-intervals.csv")
    least = min(float(row["causal_keur_per_month"]) for row in curve)
    assert study.best.cost_keur_per_month == pytest.approx(least, rel=1e-3)
    assert "simulated wind" in (results / "sections/monitoring.json").read_text()
    assert "discounted at 5% a year" in (results / "sections/monitoring.json").read_text()
    assert len(list((results / "figures/monitoring").glob("*.png"))) == 4
