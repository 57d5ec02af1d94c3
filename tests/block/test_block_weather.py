"""The model of w-BRP and w-MBRP, against counted days and the replay on simulated wind."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from support import simulated_wind
from windmaint.assets.case import Case
from windmaint.assets.costs import Costs
from windmaint.assets.environment import wind_environment
from windmaint.backtest.compare import compare, policy_candidate, replay_policy
from windmaint.families.age.thesis_inputs import thesis_curve
from windmaint.families.block.jobs import weather_jobs
from windmaint.families.block.site import solve_block_policies
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.chain import build_chain
from windmaint.wind.periods import period_of
from windmaint.wind.weather import Access, weather_at_hub

PM, CM = 0, 1
COSTS = Costs(standby_rate_keur=7.41, pm_fixed_keur=150, cm_fixed_keur=400)
# The hub's wind over the measured wind, the part, and the costs.
CASES = {
    "thesis": (1.181, Weibull(1, 2), Costs(standby_rate_keur=0)),
    "gearbox": (1.181, Weibull(5, 3), COSTS),
    "stormy": (1.7, Weibull(5, 3), COSTS),
    "very stormy": (2.4, Weibull(3, 3), COSTS),
}


def simulated_case(name, years, seed):
    factor, lifetime, costs = CASES[name]
    weather = weather_at_hub(simulated_wind(years, seed), factor, Access())
    return Case(weather, thesis_curve(), lifetime, costs)


@cache
def solved(name):
    case = simulated_case(name, 60, seed=1)
    if name == "thesis":
        chain = build_chain(case.weather, "day", edges_ms=[5, 10])
        return solve_block_policies(case, chain, power_basis="range", wait_days=7, period="week")
    chain = build_chain(case.weather, "day", states=5)
    return solve_block_policies(case, chain, max_steps=2e9, period="week")


def test_a_jobs_mean_days_and_loss_are_those_counted_on_days_drawn_from_the_chain():
    case = simulated_case("stormy", 60, seed=1)
    days = wind_environment(case, build_chain(case.weather, "day", states=5))
    jobs = weather_jobs(days, COSTS, 12)

    # Each row is one drawn history of three years, whose jobs fall due in the second.
    rng, histories = np.random.default_rng(0), 4000
    states = np.zeros((histories, 3 * 365), dtype=int)
    for day in range(1, states.shape[1]):
        chances = days.transitions[(day - 1) % 365, states[:, day - 1]].cumsum(axis=1)
        states[:, day] = (rng.random((histories, 1)) > chances[:, :-1]).sum(axis=1)
    workable = days.workable[states]
    loss = days.loss_keur[np.arange(states.shape[1]) % 365, states]
    month = period_of(np.datetime64("2001-01-01") + np.arange(365), 12)

    for period in (1, 5, 10):
        opens = 365 + np.argmax(month == period)
        failed = 365 + rng.choice(np.flatnonzero(month == period - 1), (histories, 1))
        for job, due, needed in ((PM, opens, COSTS.pm_days), (CM, failed + 1, COSTS.cm_days)):
            open_order = np.arange(states.shape[1]) >= due
            done = np.cumsum(workable * open_order, axis=1)
            standby = (done > 0) & (done < needed) & ~workable
            waiting = open_order & (done == 0) & (job == CM)
            stopped = standby | waiting | (open_order & workable & (done <= needed))
            price = (
                (COSTS.pm_fixed_keur, COSTS.cm_fixed_keur)[job]
                + needed * COSTS.day_rate_keur
                + standby.sum(axis=1) * COSTS.standby_rate_keur
                + (stopped * loss).sum(axis=1)
            )
            for modelled, counted in (
                (jobs.standby_days, standby.sum(axis=1)),
                (jobs.waiting_days, waiting.sum(axis=1)),
                (jobs.price_keur, price),
            ):
                error = counted.std() / np.sqrt(histories)
                assert modelled[job, period] == pytest.approx(counted.mean(), abs=4 * error)


def test_wait_days_scales_only_the_wait_of_a_failed_part():
    case = simulated_case("stormy", 60, seed=1)
    days = wind_environment(case, build_chain(case.weather, "day", states=5))
    whole, one = (weather_jobs(days, COSTS, 52, wait_days) for wait_days in (None, 1))
    assert one.waiting_days == pytest.approx(whole.waiting_days / 7)
    assert one.price_keur[PM] == pytest.approx(whole.price_keur[PM])
    assert (one.price_keur[CM] < whole.price_keur[CM]).all()


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("kind", ["BRP", "MBRP"])
def test_a_calendar_costs_in_the_replay_what_its_model_expects(name, kind):
    policy = solved(name)[f"w-{kind}"]
    played = replay_policy(policy, simulated_case(name, 60, seed=1))
    assert policy.cost_keur_per_year == pytest.approx(played["cost_keur_per_year"], rel=0.05)


def saving_over_twin(name, kind):
    """On 1,000 other years, which leave the luck of the weather about 1%."""
    case = simulated_case(name, 1000, seed=2)
    blind, aware = (policy_candidate(solved(name)[f"{model}-{kind}"], case) for model in "pw")
    return compare(case, blind, [aware])[0]


@pytest.mark.parametrize("name", ["thesis", "gearbox", "stormy"])
@pytest.mark.parametrize("kind", ["BRP", "MBRP"])
def test_a_wind_aware_calendar_does_not_lose_to_its_twin_beyond_noise(name, kind):
    assert saving_over_twin(name, kind)["saving_high_percent"] >= 0


@pytest.mark.parametrize("kind", ["BRP", "MBRP"])
def test_a_wind_aware_calendar_clearly_wins_where_few_days_are_workable(kind):
    assert saving_over_twin("very stormy", kind)["saving_low_percent"] > 5


def test_a_weekly_calendar_over_several_years_is_proved_within_the_default_budget():
    case = replace(simulated_case("gearbox", 60, seed=1), lifetime=Weibull(5.5, 3))
    best = solve_block_policies(case, build_chain(case.weather, "week", states=5), max_steps=2e9)
    assert (best["w-MBRP"].periods_per_year, best["w-MBRP"].cycle_years) == (52, 3)
    assert best["w-MBRP"].details["search"] == "optimal"
