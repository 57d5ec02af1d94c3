from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import windmaint as wm
from replay.simulation import simulate
from support import command, shared, simulated_wind
from windmaint.assets.environment import wind_environment
from windmaint.backtest.compare import compare, foresight_candidate, policy_candidate
from windmaint.backtest.foresight import foresight
from windmaint.backtest.propagate import oldest_days, replay
from windmaint.backtest.result import judge
from windmaint.backtest.savings import saving_interval
from windmaint.backtest.steady_state import steady_state
from windmaint.backtest.years import split_years
from windmaint.families.age.credit import TimingCredit
from windmaint.families.age.forecast_policy import forecast_candidate, forecast_critical_ages
from windmaint.families.age.thesis_inputs import thesis_case
from windmaint.solver.timed import timed_model

COSTS = wm.Costs(14, 6, 4, 15, 20, 70, tuple(np.linspace(30, 120, 12)))


def rich_case(series):
    """Every setting at once, waves included."""
    waves = series.speed_ms / 5 + np.random.default_rng(0).uniform(0, 1, len(series.dates))
    weather = wm.weather_at_hub(replace(series, wave_m=waves), 1.181, wm.Access(11, 2.2))
    wear = wm.WindWear((0, 20), (0.5, 2))
    return replace(
        thesis_case(series, wm.Weibull(0.6, 2.5)), weather=weather, costs=COSTS, wear=wear
    )


@cache
def fitted():
    fit, test = map(rich_case, split_years(simulated_wind(16)))
    chain = wm.build_chain(fit.weather, states=6)
    weekly = wm.solve_age_policies(fit, wm.build_chain(fit.weather, "week", states=4))
    return fit, test, chain, wm.solve_daily_policy(fit, chain), weekly


def test_the_replay_agrees_with_a_simulation():
    case = rich_case(simulated_wind(2))
    ages = fitted()[3].policy.daily_critical_ages(case.weather)
    lap = list(zip(ages, case.weather.workable, case.loss_keur, case.hazard_factor, strict=True))
    cost, stopped = np.array(list(simulate(case, lap * 4, 0)))[2 * len(lap) :].sum(axis=0) / 4
    played = replay(case, ages)
    assert played.cost_keur_per_year == pytest.approx(
        cost.mean(), abs=4 * cost.std() / np.sqrt(len(cost))
    )
    assert played.operations()["availability"] == pytest.approx(1 - stopped.mean() / 365, abs=0.002)


def test_the_daily_model_agrees_with_a_simulation_of_its_own_wind():
    case, _, chain, daily, _ = fitted()
    model, random = timed_model(case, wind_environment(case, chain)), np.random.default_rng(1)

    def days():
        state = np.zeros(4000, int)
        for day in [*range(365)] * 7:
            loss, factor = model.waiting_cost[day, state], model.hazard_factor[day, state]
            yield daily.policy.critical_age[day, state], model.workable[state], loss, factor
            state = (random.random((4000, 1)) > model.transitions[day].cumsum(axis=1)[state]).sum(
                axis=1
            )

    cost, stopped = (
        sum(np.array(day) for n, day in enumerate(simulate(case, days(), 0)) if n >= 730) / 5
    )
    figures = daily.policy.details
    assert daily.policy.cost_keur_per_year == pytest.approx(
        cost.mean(), abs=4 * cost.std() / np.sqrt(4000)
    )
    assert figures["availability"] == pytest.approx(1 - stopped.mean() / 365, abs=0.002)
    parts = sum(
        figures[f"{part}_keur_per_year"] for part in ("fixed", "work", "standby", "lost_production")
    )
    assert parts == pytest.approx(daily.policy.cost_keur_per_year)


def test_no_policy_beats_foresight_and_longer_forecasts_approach_it():
    fit, test, _, daily, weekly = fitted()
    candidates = [policy_candidate(policy, test) for policy in (*weekly.policies, daily.policy)]
    candidates += [forecast_candidate(daily.solution, test, days) for days in (3, 400)]
    credited = TimingCredit(daily.solution, fit).applied(7)
    candidates += [forecast_candidate(credited, test, 7), foresight_candidate(test)]
    costs = {
        row["policy"]: row["cost_keur_per_year"] for row in compare(test, candidates[1], candidates)
    }
    assert min(costs, key=costs.get) == "foresight"
    assert costs["foresight"] == pytest.approx(foresight(test)[1] / 8, rel=1e-4)
    assert costs["forecast-400"] == pytest.approx(costs["foresight"], rel=2e-3)
    assert costs["forecast-7"] < costs["w-ARP-daily"] < costs["ARP"] < costs["run-to-failure"]
    plain = replay(test, forecast_critical_ages(daily.solution, test.weather, 7))
    assert costs["forecast-7"] < plain.cost_keur_per_year


def test_a_forecast_error_costs_money():
    _, test, _, daily, _ = fitted()
    exact, slight, large = (
        replay(
            test, forecast_critical_ages(daily.solution, test.weather, 10, error)
        ).cost_keur_per_year
        for error in (0, 0.2, 6)
    )
    assert max(exact, slight) < large


@pytest.mark.parametrize(
    ("policy", "known_days"), [("ARP", 0), ("w-ARP", 6), ("daily", 0), (0, 7), (1.0, 7)]
)
def test_no_decision_uses_wind_that_it_could_not_know(policy, known_days):
    _, test, _, daily, weekly = fitted()

    def decisions(weather):
        if isinstance(policy, str):
            return (daily.policy if policy == "daily" else weekly[policy]).daily_critical_ages(
                weather
            )
        return forecast_critical_ages(daily.solution, weather, known_days, policy)

    speeds = test.weather.hub_speed_ms.copy()
    speeds[1000:] = speeds[1000:][::-1]
    before, after = decisions(test.weather), decisions(replace(test.weather, hub_speed_ms=speeds))
    np.testing.assert_array_equal(before[: 1000 - known_days], after[: 1000 - known_days])
    assert np.array_equal(before, after) == (policy == "ARP")


def test_the_years_are_split_in_half_or_as_asked():
    def spans(*args):
        return [part.years for part in split_years(*args)]

    assert spans(simulated_wind(11)) == [(2001, 2005), (2006, 2011)]
    assert spans(simulated_wind(11), None, (2009, 2010)) == [(2001, 2008), (2009, 2010)]
    assert spans(simulated_wind(11), (2003, 2004)) == [(2003, 2004), (2005, 2011)]
    with pytest.raises(wm.InputError, match="no whole year"):
        split_years(simulated_wind(11), None, (1990, 1995))


def test_too_short_a_series_proves_nothing():
    fit, test = map(rich_case, split_years(simulated_wind(1)))
    candidates = [policy_candidate(fitted()[4]["ARP"], test), foresight_candidate(test)]
    backtest = judge(compare(test, candidates[0], candidates), fit.weather, test.weather)
    assert "too short" in backtest.caution
    assert "fitted on" in backtest.caution
    assert backtest.proven() == []


def test_intervals_cover_the_true_saving():
    random = np.random.default_rng(0)
    intervals = [saving_interval(np.full(8, 100.0), random.normal(95, 4, 8)) for _ in range(300)]
    assert 0.91 < np.mean([low < 5 < high for low, high in intervals]) < 0.99


def test_reference_values_on_measured_wind():
    status, _, message = command("check", shared("reference/real_wind.csv"))
    assert (status, message) == (0, "")


@pytest.mark.parametrize("cycle_years", [2, 3, 11])
def test_a_long_calendar_books_once_a_cycle_however_many_years_are_replayed(cycle_years):
    case = thesis_case(simulated_wind(4), wm.Weibull(200, 5))
    ages = np.full((12 * cycle_years, 1), np.inf)
    ages[-7] = 0
    figures = wm.replay_policy(wm.Policy("mine", 12, ages, np.nan, work_orders=True), case)
    assert figures["pms_per_year"] == pytest.approx(1 / cycle_years, rel=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_the_renewal_equation_gives_the_state_that_many_laps_reach(seed):
    random = np.random.default_rng(seed)
    costs = wm.Costs(pm_days=int(random.integers(1, 9)), cm_days=int(random.integers(1, 30)))
    case = replace(
        thesis_case(simulated_wind(2), wm.Weibull(random.uniform(0.5, 3), 2)), costs=costs
    )
    weather = case.weather
    critical = np.ceil(random.uniform(100, 900, len(weather.dates))) + (np.inf if seed == 0 else 0)
    reached = replay(case, critical, laps=300).year_masses[0]
    hazards = case.lifetime.open_hazards(365, oldest_days(case))
    direct = steady_state(hazards, critical, weather.workable, costs.pm_days, costs.cm_days, 1e-8)
    assert np.abs(direct - reached).sum() < 1e-6
