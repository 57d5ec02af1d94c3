from dataclasses import replace

import numpy as np
import pytest

from support import simulated_wind
from windmaint.families.inspection.cases import thesis_model
from windmaint.families.inspection.exact import evaluate
from windmaint.families.inspection.model import Schedule, every
from windmaint.families.inspection.plan import disagreement
from windmaint.families.inspection.simulate import simulate
from windmaint.families.inspection.site import SiteWeather, UnusableRecordError, site_weather
from windmaint.families.inspection.visits import Job
from windmaint.published.parameters import Parameters
from windmaint.wind.weather import Access, weather_at_hub

PAIR = thesis_model(Parameters("set=pair;dependence=common;p_bad=0;horizon=10"))


def site(years=6, missing=slice(0), shift_hours=24):
    days = weather_at_hub(simulated_wind(years), 1.3, Access())
    days.hub_speed_ms[missing] = np.nan
    return site_weather(days, 0.05 * days.hub_speed_ms, shift_hours)


@pytest.mark.parametrize("ending", ["cut", "overrun"])
def test_calm_and_even_days_give_the_model_without_seasons(ending):
    plain = replace(PAIR, ending=ending)
    calm = SiteWeather(np.ones((1, 365), bool), np.full((1, 365), 0.6), 24, 365)
    schedules = [every(0.25), every(3), Schedule(1, 0.5), every(20)]
    seasonal = evaluate(replace(plain, weather=calm), schedules)
    for ours, theirs in zip(seasonal, evaluate(plain, schedules), strict=True):
        for name, value in theirs.row().items():
            assert value is None or ours.row()[name] == pytest.approx(value, abs=1e-6), name


@pytest.mark.parametrize("failed", [False, True])
def test_waits_and_losses_match_a_walk_through_the_days(failed):
    weather = site(years=2, shift_hours=12)
    workable, rate = (
        np.tile(weather.workable.ravel(), 2),
        np.tile(weather.loss_keur_per_hour.ravel(), 2),
    )
    lead_days = 7 * failed
    wait, stopped, loss = weather.meet(Job(3, 30, 4, 24 * lead_days, True, failed))
    for day in range(730):
        start = day + lead_days
        while not workable[start : start + 3].all():
            start += 1
        hours = 4 + 30 + 2 * 12 if failed else 30
        standing = rate[day:start] if failed else rate[:0]
        working = hours * rate[start : start + 3].mean()
        assert wait[day] == 24 * (start - day - lead_days)
        assert stopped[day] == 3 + hours + 24 * len(standing)
        assert loss[day] == pytest.approx(3 * rate[day] + 24 * standing.sum() + working)


@pytest.mark.parametrize(("month", "schedule"), [(1, Schedule(1, 0.5)), (8, Schedule(0.7, 0.3))])
def test_simulation_agrees_under_seasons(month, schedule):
    model = replace(PAIR, weather=site(shift_hours=16), commissioning_month=month)
    (solved,), drawn = evaluate(model, [schedule]), simulate(model, schedule, 50_000)
    assert disagreement(solved, drawn) < 4
    for name in ("cost_sd_keur", "downtime_sd_hours", "wait_hours", "production_keur"):
        assert getattr(drawn, name) == pytest.approx(getattr(solved, name), rel=0.04)


def test_a_yearly_inspection_waits_less_in_summer():
    def wait(month):
        model = replace(PAIR, weather=site(), commissioning_month=month)
        return evaluate(model, [every(1)])[0].wait_hours

    assert wait(7) < 0.8 * wait(1)


def test_a_long_gap_takes_the_same_dates_of_another_year():
    whole, filled = site(years=2), site(years=2, missing=slice(400, 500))
    assert np.array_equal(filled.loss_keur_per_hour[1, 37:135], whole.loss_keur_per_hour[0, 37:135])
    assert filled.measured_days == 630


def test_scattered_gaps_hardly_change_the_waits():
    job = Job(3, 75, 3.2, 168, True, True)
    gappy = site(12, np.random.default_rng(0).choice(4380, 400))
    assert np.isfinite(gappy.loss_keur_per_hour).all()
    assert gappy.meet(job)[0].mean() == pytest.approx(site(12).meet(job)[0].mean(), rel=0.15)


def test_a_season_that_no_year_has_is_not_guessed():
    with pytest.raises(UnusableRecordError, match="two months"):
        site(years=1, missing=slice(100, 200))
