"""The site's costs, the settings, the published cases and the workflow."""

from dataclasses import replace

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from support import command, rows, run_workflow, simulated_wind, small_config
from windmaint.assets.costs import Costs
from windmaint.drawing.section import Section
from windmaint.families.multi_component.chapter import Basis, add_multi_component
from windmaint.families.multi_component.model import Part, System
from windmaint.families.multi_component.seasons import JobDays, add_site_costs
from windmaint.families.multi_component.settings import MultiComponent
from windmaint.families.multi_component.study import Study, study_turbine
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


def test_site_costs_equal_a_walk_through_the_days():
    weather = one_year()
    weather.hub_speed_ms[40:50] = np.nan
    priced, notes = add_site_costs(SYSTEM, [JobDays(preventive=3)], weather, LinearCurve(), COSTS)
    weather = weather.select(weather.known)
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
    assert not notes


def test_steady_wind_has_no_seasons_and_a_missing_month_is_named():
    steady = replace(one_year(), hub_speed_ms=np.where(np.arange(365) < 31, np.nan, 6.1))
    priced, notes = add_site_costs(SYSTEM, [JobDays(0, 2)], steady, LinearCurve(), Costs())
    assert priced.seasons == 1
    assert priced.parts[0].preventive_cost[0] == 80
    assert "no wind for Jan," in notes[0]


def test_a_site_without_a_workable_day_is_refused():
    stormy = replace(one_year(), hub_speed_ms=np.full(365, 20.0))
    with pytest.raises(InputError, match="No day of the wind is workable"):
        add_site_costs(SYSTEM, [JobDays()], stormy, LinearCurve(), COSTS)


PART = {"name": "gearbox", "pm_keur": 1, "cm_keur": 2}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"parts": []}, "1 to 200 parts"),
        ({"parts": [PART, PART]}, "two parts are called"),
        ({"parts": [PART | {"shape": 2}]}, "both scale_years and shape"),
        ({"parts": [PART | {"shape": 2, "scale_years": 3, "component": "x"}]}, "either"),
        ({"pm_setup_keur": [1, 2]}, "twelve from January"),
        ({"turbine_age_months": 240}, "nothing is left"),
    ],
)
def test_impossible_settings_are_explained(settings, message):
    with pytest.raises(ValidationError, match=message):
        MultiComponent(**settings)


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
    study = load(folder / "multi-component.json", Study)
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
    assert "ignores costs.discount_rate" in section
