from dataclasses import replace

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from support import rows, run_workflow, small_config
from windmaint.assets.costs import Costs
from windmaint.drawing.section import Section
from windmaint.families.monitoring import study as study_module
from windmaint.families.monitoring.chapter import add_monitoring
from windmaint.families.monitoring.costs import CrackCosts, ServiceLife, site_costs
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.monitored import MonitoredCrack
from windmaint.families.monitoring.search import IntervalRange
from windmaint.families.monitoring.settings import Monitoring
from windmaint.families.monitoring.simulation import simulate_cycles
from windmaint.families.monitoring.study import Study, study_monitoring
from windmaint.files.provenance import Provenance
from windmaint.files.shipped import ROOT
from windmaint.files.store import load
from windmaint.lifetime.estimate import Lifetime
from windmaint.wind.periods import days_of_years, period_of
from windmaint.wind.weather import Access, Weather

PAPER = MonitoredCrack(Crack(60, 5, 2.5), 6, CrackCosts(20, 20, 100, 72, 12.5, 440))


def studied(model=PAPER, cracks_per_year=0.2):
    life = ServiceLife(25, cracks_per_year)
    return study_monitoring(model, life, IntervalRange(1, 60, 1), 50_000, 0)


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


def test_no_interval_is_invented_when_failure_is_cheap(tmp_path):
    study = studied(replace(PAPER, costs=CrackCosts(20, 20, 20, 0), noise_cm=0))
    section = Section(tmp_path)
    add_monitoring(section, study, "a case", [], Provenance())
    decision, caution = (block["text"] for block in section.chapters[0]["blocks"][:2])
    assert "wait for the alarm" in decision
    assert "monitoring does not pay" in decision
    assert "longest_interval_months" in caution


def test_downtime_is_the_mean_revenue_whatever_season_has_gaps():
    class Proportional:
        def power_kw(self, speed_ms):
            return 100 * speed_ms

    dates = days_of_years(2001, 2002)
    speeds = np.where(period_of(dates, 12) == 0, 20.0, 10.0)
    speeds[:31] = np.nan
    costs = Costs(day_rate_keur=10, pm_days=2, pm_fixed_keur=5, price_eur_mwh=(100, *[50] * 11))
    found = site_costs(Weather(dates, speeds, None, 1, Access()), Proportional(), costs)
    yearly_keur = 24 * (31 * 2 * 100 + 334 * 1 * 50) / 1000
    assert found["downtime_keur_per_month"] == pytest.approx(yearly_keur / 12)
    assert found["planned_keur"] == pytest.approx(5 + 2 * (10 + yearly_keur / 365))


def test_only_settings_left_open_need_shared_inputs():
    assert Monitoring().shared_inputs == ["weather", "curve", "terms"]
    stated = Monitoring(costs={"downtime_keur_per_month": 0}, cracks_per_year=None)
    assert stated.shared_inputs == ["lifetime"]


def test_a_reversed_range_is_refused():
    with pytest.raises(ValidationError, match="below longest_interval_months"):
        Monitoring(shortest_interval_months=70)


def test_the_example_runs_on_the_sites_wind_and_the_components_lifetime(tmp_path):
    example = yaml.safe_load((ROOT / "config" / "examples" / "monitoring.yaml").read_text())
    config = small_config(**example["scenarios"]["planning"])
    run_workflow(tmp_path, "--", "results/sections/monitoring.json", config=config)
    results = tmp_path / "results"
    study = load(results / "cases/here/small/monitoring.json", Study)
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
    assert len(list((results / "figures/monitoring").glob("*.png"))) == 4
