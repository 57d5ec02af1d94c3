from dataclasses import replace

import numpy as np
import pytest

from support import simulated_wind
from windmaint.assets.walk import NoWeatherWindowError, RecordedDays, recorded_days
from windmaint.families.inspection.cases import thesis_model
from windmaint.families.inspection.exact import evaluate, expected_costs
from windmaint.families.inspection.first_passage import DailyChain
from windmaint.families.inspection.model import Schedule, every
from windmaint.families.inspection.plan import disagreement
from windmaint.families.inspection.simulate import simulate
from windmaint.families.inspection.visits import Visit
from windmaint.families.inspection.weather import SeasonalWeather
from windmaint.published.parameters import Parameters
from windmaint.wind.periods import COMMON_YEAR, period_of
from windmaint.wind.weather import Access, weather_at_hub

PAIR = thesis_model(Parameters("set=pair;dependence=common;p_bad=0;horizon=10"))


def site(years=6, missing=slice(0), shift_hours=24):
    days = weather_at_hub(simulated_wind(years), 1.3, Access())
    days.hub_speed_ms[missing] = np.nan
    return SeasonalWeather(recorded_days(days, 1.2 * days.hub_speed_ms), shift_hours)


def random_chain(seed=0):
    """Two workable states and a blocked one, stormier in winter, and different on every day."""
    rng = np.random.default_rng(seed)
    weights = rng.uniform(0.2, 1, (365, 3, 3)) + np.eye(3)
    weights[..., 2] *= 0.7 + 0.5 * np.cos(np.arange(365) * 2 * np.pi / 365)[:, None]
    loss = rng.uniform(0.5, 1.5, (365, 3)) * [2, 8, 20]
    return DailyChain(weights / weights.sum(-1, keepdims=True), np.array([1, 1, 0], bool), loss)


def steady_chain(workable_share):
    chances = np.tile([workable_share, 1 - workable_share], (365, 2, 1))
    return DailyChain(chances, np.array([True, False]), np.full((365, 2), 14.4))


@pytest.mark.parametrize("ending", ["cut", "overrun"])
@pytest.mark.parametrize(
    "days", [RecordedDays(np.ones(365, bool), np.full(365, 14.4), 365, 0), steady_chain(1.0)]
)
def test_calm_and_even_days_give_the_model_without_seasons(ending, days):
    plain = replace(PAIR, ending=ending)
    calm = SeasonalWeather(days, 24)
    schedules = [every(0.25), every(3), Schedule(1, 0.5), every(20)]
    seasonal = evaluate(replace(plain, weather=calm), schedules)
    for ours, theirs in zip(seasonal, evaluate(plain, schedules), strict=True):
        for name, value in theirs.row().items():
            assert value is None or ours.row()[name] == pytest.approx(value, abs=1e-6), name


@pytest.mark.parametrize("failed", [False, True])
def test_waits_and_losses_match_a_walk_through_the_days(failed):
    weather = site(years=2, shift_hours=12)
    workable, rate = np.tile(weather.days.workable, 2), np.tile(weather.days.loss_keur / 24, 2)
    lead_days, walked = 7 * failed, []
    for day in range(730):
        start = day + lead_days
        while not workable[start : start + 3].all():
            start += 1
        hours = 4 + 30 + 2 * 12 if failed else 30
        standing = rate[day:start] if failed else rate[:0]
        loss = 3 * rate[day] + 24 * standing.sum() + hours * rate[start : start + 3].mean()
        loss += 6 * failed * rate[start]  # the lead time's part of a day
        stopped = 3 + hours + 24 * len(standing) + 6 * failed
        walked.append([1, 24 * (start - day - lead_days), stopped, loss])
    visit = Visit(3, 30, 4, (24 * lead_days + 6) * failed, True, failed)
    weeks = np.tile(period_of(COMMON_YEAR, 52), 2)
    for week, moments in enumerate(weather.delays([visit]).moments[:, 0]):
        days = np.array(walked)[weeks == week]
        assert moments == pytest.approx(days.T @ days / len(days))


@pytest.mark.parametrize("work_days", [1, 2, 6])
def test_independent_days_wait_as_long_as_for_a_run_of_heads(work_days):
    p, q, run = 0.6, 0.4, 0.6**work_days
    mean = (1 - run) / (q * run) - work_days
    variance = (1 - (2 * work_days + 1) * q * run - p * run**2) / (q * run) ** 2
    moments = steady_chain(p).course_moments(3, work_days)
    assert moments[:, 0, 1] == pytest.approx(mean)
    assert moments[:, 1, 1] == pytest.approx(variance + mean**2)


@pytest.mark.parametrize(("lead_days", "work_days"), [(0, 0), (0, 1), (0, 3), (7, 4)])
@pytest.mark.parametrize("day", [180, 360])
def test_the_first_passage_agrees_with_stepping_the_chain(day, lead_days, work_days):
    chain, count = random_chain(), 40_000
    asked = (np.full(count, value) for value in (day, lead_days, work_days))
    courses = chain.draw_courses(*asked, np.random.default_rng(1))
    products = courses[:, :, None] * courses[:, None]
    gap = np.abs(products.mean(axis=0) - chain.course_moments(lead_days, work_days)[day])
    assert (gap <= 4 * products.std(axis=0) / count**0.5 + 1e-8).all()


def test_a_long_record_drawn_from_the_chain_gives_the_chains_costs():
    chain, rng, state, states = random_chain(), np.random.default_rng(2), 0, []
    edges, days = chain.transitions.cumsum(axis=-1), np.arange(300 * 365) % 365
    for day, chance in zip(days, rng.random(len(days)), strict=True):
        states.append(state)
        state = edges[day, state].searchsorted(chance)
    record = RecordedDays(chain.workable[states], chain.loss_keur[days, states], len(days), 0)
    walked, solved = (
        evaluate(replace(PAIR, weather=SeasonalWeather(source, 20)), [every(0.7)])[0]
        for source in (record, chain)
    )
    for name in ("cost_keur", "cost_sd_keur", "wait_hours", "production_keur"):
        assert getattr(walked, name) == pytest.approx(getattr(solved, name), rel=0.03), name


@pytest.mark.parametrize(("share", "work_days"), [(0.0, 1), (0.1, 6), (0.9, 400)])
def test_a_window_that_the_chain_hardly_gives_is_refused(share, work_days):
    with pytest.raises(NoWeatherWindowError, match="too rarely"):
        steady_chain(share).course_moments(0, work_days)


@pytest.mark.parametrize("by_chain", [False, True])
@pytest.mark.parametrize(("month", "schedule"), [(1, Schedule(1, 0.5)), (8, Schedule(0.7, 0.3))])
def test_simulation_agrees_under_seasons(month, schedule, by_chain):
    weather = SeasonalWeather(random_chain(), 24) if by_chain else site(shift_hours=16)
    model = replace(PAIR, weather=weather, commissioning_month=month, price_factor=1.5)
    (solved,), drawn = evaluate(model, [schedule]), simulate(model, schedule, 30_000)
    assert disagreement(solved, drawn) < 4
    assert expected_costs(model, [schedule]) == pytest.approx([solved.cost_keur], rel=1e-10)
    for name in ("cost_sd_keur", "downtime_sd_hours", "wait_hours", "production_keur"):
        assert getattr(drawn, name) == pytest.approx(getattr(solved, name), rel=0.04)


def test_a_yearly_inspection_waits_less_in_summer():
    def wait(month):
        model = replace(PAIR, weather=site(), commissioning_month=month)
        return evaluate(model, [every(1)])[0].wait_hours

    assert wait(7) < 0.8 * wait(1)


def test_a_long_gap_takes_the_same_dates_of_another_year():
    whole, filled = site(years=2).days, site(years=2, missing=slice(400, 500)).days
    assert np.array_equal(filled.loss_keur[402:500], whole.loss_keur[37:135])
    assert filled.measured_days == 630


def test_scattered_gaps_hardly_change_the_waits():
    visits = [Visit(3, 75, 3.2, 168, True, True)]
    gappy = site(12, np.random.default_rng(0).choice(4380, 400))
    assert np.isfinite(gappy.days.loss_keur).all()
    ours, whole = (days.delays(visits).moments[..., 0, 1].mean() for days in (gappy, site(12)))
    assert ours == pytest.approx(whole, rel=0.15)


def test_a_season_that_no_year_has_is_not_guessed():
    with pytest.raises(NoWeatherWindowError, match="two months"):
        site(years=1, missing=slice(100, 200))
