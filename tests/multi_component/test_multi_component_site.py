"""The site's costs, the settings, the published cases and the workflow."""

from dataclasses import replace

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from support import command, manual_example, rows, run_workflow, simulated_wind, small_config
from windmaint.assets.case import Case
from windmaint.assets.costs import Costs, annuity_years
from windmaint.drawing.section import Section
from windmaint.families.multi_component.api import plan_next_visit
from windmaint.families.multi_component.chapter import Basis, add_multi_component
from windmaint.families.multi_component.model import Part, System
from windmaint.families.multi_component.settings import MultiComponent, PartSettings
from windmaint.families.multi_component.site_costs import add_site_costs
from windmaint.families.multi_component.study import MultiComponentStudy, study_turbine
from windmaint.files.errors import InputError
from windmaint.files.shipped import RESOURCES, ROOT
from windmaint.files.store import load
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.periods import period_of
from windmaint.wind.weather import Access, weather_at_hub

SYSTEM = System((Part("gearbox", Weibull(3, 3), 200, 80),), 100, 10, 60)
COSTS = Costs(standby_rate_keur=5, price_eur_mwh=tuple(range(40, 100, 5)))


class LinearCurve:
    def power_kw(self, speed_ms):
        return 500 * speed_ms


def one_year():
    return weather_at_hub(simulated_wind(1), 1.3, Access())


def case_of(weather=None, costs=COSTS, **others):
    return Case(weather or one_year(), LinearCurve(), Weibull(4, 3), costs, **others)


def at_site(weather, costs, **days):
    return add_site_costs(SYSTEM, [PartSettings(**PART, **days)], case_of(weather, costs))


def test_site_costs_equal_a_walk_through_the_days():
    weather = one_year()
    priced = at_site(weather, COSTS, pm_days=3)
    loss = np.tile(500 * weather.hub_speed_ms * COSTS.price_on(weather.dates) * 24e-6, 2)
    workable = np.tile(weather.workable, 2)

    def walk(day, length):
        standby = lost = job = 0
        while not workable[day]:
            standby, lost, day = standby + 5, lost + loss[day], day + 1
        while length:
            job += loss[day] + (COSTS.day_rate_keur if workable[day] else 5)
            length, day = length - workable[day], day + 1
        return standby, lost, job

    for month in range(12):
        days = np.flatnonzero(period_of(weather.dates, 12) == month)
        standby, lost, planned = np.mean([walk(day, 3) for day in days], axis=0)
        repair = np.mean([walk(day, COSTS.cm_days)[2] for day in days])
        assert priced.preventive_setup[month] == pytest.approx(10 + standby)
        assert priced.corrective_setup[month] == pytest.approx(100 + standby + lost)
        assert priced.parts[0].preventive_cost[month] == pytest.approx(80 + planned)
        assert priced.parts[0].corrective_cost[month] == pytest.approx(200 + repair)


def test_steady_wind_has_no_seasons_even_with_a_missing_month():
    steady = replace(one_year(), hub_speed_ms=np.where(np.arange(365) < 31, np.nan, 6.1))
    priced = at_site(steady, Costs(), pm_days=0, cm_days=2)
    assert priced.seasons == 1
    assert priced.parts[0].preventive_cost[0] == 80


def test_a_site_without_a_workable_day_is_refused():
    stormy = replace(one_year(), hub_speed_ms=np.full(365, 20.0))
    with pytest.raises(InputError, match="needs a workable day"):
        at_site(stormy, COSTS)


PART = {"name": "gearbox", "pm_keur": 1, "cm_keur": 2}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"parts": []}, "at least 1 item"),
        ({"parts": [PART, PART]}, "two parts are called"),
        ({"parts": [PART | {"shape": 2}]}, "both scale_years and shape"),
        ({"parts": [PART | {"shape": 2, "scale_years": 3, "component": "x"}]}, "either"),
        ({"pm_setup_keur": [1, 2]}, "twelve from January"),
        ({"turbine_age_months": 240, "life_months": 240}, "nothing is left"),
    ],
)
def test_impossible_settings_are_explained(settings, message):
    with pytest.raises(ValidationError, match=message):
        MultiComponent(**settings)


QUICK = {"simulated_lives": 100, "cross_check": False}


def test_the_manuals_example_takes_each_lifetime_from_its_source():
    study = manual_example("multi-component.md")["study"]
    assert [part.lifetime for part in study.system.parts] == [Weibull(4, 3), Weibull(9, 2.5)]
    assert (study.system.life_months, study.ages) == (120, (30, 96))


def test_only_a_parts_unstated_costs_follow_the_shared_ones():
    case = case_of(costs=Costs(pm_fixed_keur=70, cm_fixed_keur=300), horizon_years=2)
    parts = [{"name": "a", "pm_keur": 0}, {"name": "b", "cm_keur": 90}]
    system = plan_next_visit(case, parts=parts, site_costs=False, **QUICK).system
    assert [(p.preventive_cost, p.corrective_cost) for p in system.parts] == [(0, 300), (70, 90)]


def test_the_cost_follows_the_day_rate_and_is_an_equivalent_annual_cost():
    def planned(**costs):
        case = case_of(costs=Costs(**costs), horizon_years=30)
        return plan_next_visit(case, parts=[PART], life_months=60, **QUICK)

    cheap, dear = (planned(day_rate_keur=rate).summary_rows()[0] for rate in (10, 100))
    assert dear["cost_keur_per_year"] > 2 * cheap["cost_keur_per_year"]
    study = planned(discount_rate=0.1)
    yearly = study.summary_rows()[0]["cost_keur_per_year"]
    assert yearly * annuity_years(0.1, 5) == pytest.approx(study.spending[0].total)
    assert study.spending[-1].total < 0.9 * planned().spending[-1].total


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"parts": [PART | {"component": "pump"}]}, "Pass lifetimes="),
        ({"turbine_age_months": 240}, "nothing is left of a life of 240"),
        ({"life_month": 3}, "no such setting"),
    ],
)
def test_an_impossible_call_is_explained(settings, message):
    with pytest.raises(InputError, match=message):
        plan_next_visit(case_of(), **settings)


def test_published_cases_match():
    status, output, _ = command("check", RESOURCES / "published" / "multi_component.csv")
    assert status == 0
    assert {row["verdict"] for row in rows(output)} == {"matches"}


@pytest.mark.parametrize(
    ("scale_years", "shape", "month", "words"),
    [(3, 0.7, 0, "at or below 1"), (3, 3, 59, "none pays before"), (0.1, 3, 0, "surely fail")],
)
def test_the_report_explains_a_plan_without_a_visit(tmp_path, scale_years, shape, month, words):
    system = replace(SYSTEM, parts=(Part("gearbox", Weibull(scale_years, shape), 200, 80),))
    section, study = Section(tmp_path), study_turbine(system, month, [5], lives=100)
    add_multi_component(section, study, Basis("here", "small", False, False, {}, []))
    opening = section.chapters[0]["blocks"][0]
    assert opening["kind"] == "decision"
    assert opening["text"].startswith("Plan no visit")
    assert words in opening["text"]


def test_the_example_runs(tmp_path):
    example = yaml.safe_load((ROOT / "config" / "examples" / "multi_component.yaml").read_text())
    config = small_config(**example["scenarios"]["planning"], costs={"discount_rate": 0.05})
    target = "results/sections/multi_component.json"
    run_workflow(tmp_path, "--", target, config=config)

    folder = tmp_path / "results" / "cases" / "here" / "small"
    study = load(folder / "multi-component.json", MultiComponentStudy)
    fitted = load(tmp_path / "results/components/example-gearbox/lifetime.json", dict)["weibull"]
    assert study.system.parts[0].lifetime == Weibull(**fitted)
    assert study.ages == (30, 96, 12)
    assert 2 not in study.plan.replaced
    assert rows(folder / "multi-component-months.csv")[0]["calendar_month"] == "Oct"
    rolled, _, simulated, exact = study.spending
    assert rolled.visits_by_calendar_month[3:9].sum() > 0.9 * rolled.visits_by_calendar_month.sum()
    assert abs(simulated.total - exact.total) < 4 * simulated.standard_error
    assert rolled.total < exact.total
    section = (tmp_path / target).read_text()
    assert "simulated failure records and wind" in section
    assert "discounted at 5% a year" in section
