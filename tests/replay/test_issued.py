"""Forecast sources, and the policies that know that forecasts are wrong."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest

import windmaint as wm
from replay.test_replay import rich_case
from support import shared, simulated_wind
from windmaint.backtest.compare import compare_periods, play, policy_candidate
from windmaint.backtest.foresight import foresight
from windmaint.backtest.propagate import replay
from windmaint.backtest.result import Backtest
from windmaint.backtest.years import refit_periods, split_years
from windmaint.families.age.credit import TimingCredit
from windmaint.families.age.forecast_policy import forecast_critical_ages
from windmaint.families.age.rule_of_thumb import RuleOfThumb, tune_rule_of_thumb
from windmaint.families.age.thesis_inputs import thesis_case
from windmaint.files.store import load, save
from windmaint.forecast.archive import Archive
from windmaint.forecast.calibration import Calibration
from windmaint.forecast.read import read_archive
from windmaint.forecast.season import fit_season
from windmaint.forecast.skill import TYPICAL_CORRELATIONS, estimate_skill, stated_skill
from windmaint.forecast.sources import ArchivedForecasts, ExactForecasts, SimulatedForecasts
from windmaint.report.chapters.decision import decide

TYPICAL = stated_skill()
CALM, STORM = [4, 3, 5, 4, 4, 5, 4, 5], [9, 15, 17, 16, 14, 15, 13, 12]


@cache
def cases():
    return thesis_case(simulated_wind(20)), thesis_case(wm.simulated_wind(1901, 2000, seed=5))


@cache
def learnt():
    return wm.learn_forecast_policy(cases()[0])


def cost(policy, skill=TYPICAL, case=None):
    case = case or cases()[1]
    issues = SimulatedForecasts(skill).issued(case.weather)
    dates = () if isinstance(policy, RuleOfThumb) else (case.weather.dates,)
    return replay(case, policy.critical_ages(issues, *dates)).cost_keur_per_year


def test_simulated_forecasts_have_their_stated_skill_and_keep_the_variance():
    weather = cases()[1].weather
    values = SimulatedForecasts(stated_skill(issue_correlation=0.4)).issued(weather).values
    found = estimate_skill(values, weather)
    assert [s["correlation"] for s in found.scores] == pytest.approx(TYPICAL_CORRELATIONS, abs=0.02)
    assert (found.lead_correlation, found.issue_correlation) == pytest.approx((0.3, 0.4), abs=0.02)
    assert values[..., 0].std(axis=0) == pytest.approx(weather.hub_speed_ms.std(), rel=0.05)
    perfect = SimulatedForecasts(stated_skill([1, 1, 1])).issued(weather)
    np.testing.assert_allclose(perfect.values, ExactForecasts(2).issued(weather).values)


def test_typical_skill_lies_between_the_german_bights_two_measures():
    archive = read_archive(shared("data/forecasts/german_bight_icon_120m.csv.gz")).archive
    station = wm.read_wind([shared("knmi/series/etmgeg_285.txt.gz")]).series.between(2024, None)
    dates = np.arange(archive.issued[0], archive.issued[-1] + 1)
    own = np.full(len(dates), np.nan)
    own[np.isin(dates, archive.issued)] = archive.speed_ms[:, 0]

    def correlations(weather, source):
        issues = source.issued(weather)
        values = np.where(issues.age_days[:, None, None] == 0, issues.values, np.nan)
        return np.array([s["correlation"] for s in estimate_skill(values, weather).scores][1:7])

    real, analysis = ArchivedForecasts(archive, 1), wm.WindSeries(dates, own)
    high = correlations(wm.weather_at_hub(analysis, 1), real)
    low = correlations(wm.weather_at_hub(station, 1.25), real)
    simulated = correlations(cases()[1].weather, SimulatedForecasts(TYPICAL))
    assert (low - 0.03 < simulated).all()
    assert (simulated < high + 0.03).all()


def test_calibration_removes_a_bias_and_knows_its_own_error():
    weather = cases()[1].weather
    issues = SimulatedForecasts(TYPICAL).issued(weather)
    issues = replace(issues, values=1.3 * issues.values + 1)
    issues.values[::3, 2] = np.nan
    calibration = Calibration(fit_season(weather), estimate_skill(issues.values, weather))
    mean, deviation = calibration.expected(issues, weather.dates, 10)
    errors = (np.sqrt(ExactForecasts(9).issued(weather).values) - mean)[:, 1:, 0]
    assert np.abs(errors.mean(axis=0)).max() < 0.01
    assert (errors / deviation[:, 1:, 0]).std(axis=0) == pytest.approx(1, abs=0.08)


def test_the_policy_beats_the_rule_of_thumb_and_no_forecast_but_not_foresight():
    fit, test = cases()
    daily = wm.solve_daily_policy(fit, wm.build_chain(fit.weather)).policy
    thumb = cost(tune_rule_of_thumb(fit, TYPICAL, 217))
    without = wm.replay_policy(daily, test)["cost_keur_per_year"]
    assert foresight(test)[1] / 100 < cost(learnt()) < min(thumb, without) * 0.99


def test_with_exact_forecasts_it_comes_close_to_exact_induction():
    fit, test = cases()
    solution = wm.solve_daily_policy(fit, wm.build_chain(fit.weather)).solution
    ages = forecast_critical_ages(TimingCredit(solution, fit).applied(7), test.weather, 7)
    exact = stated_skill([1] * 8)
    by_regression = cost(wm.learn_forecast_policy(fit, exact), exact)
    assert by_regression == pytest.approx(replay(test, ages).cost_keur_per_year, rel=0.01)


def test_a_biased_forecast_costs_next_to_nothing_once_its_bias_is_known():
    biased = replace(TYPICAL, bias=TYPICAL.bias - 0.5)
    informed = cost(wm.learn_forecast_policy(cases()[0], biased), biased)
    assert informed == pytest.approx(cost(learnt()), rel=0.002)
    assert cost(learnt(), biased) > 1.03 * informed


def test_waves_wear_and_seasonal_prices_are_honoured():
    fit, test = map(rich_case, (simulated_wind(20), wm.simulated_wind(1951, 2000, seed=5)))
    daily = wm.solve_daily_policy(fit, wm.build_chain(fit.weather, states=6)).policy
    without = wm.replay_policy(daily, test)["cost_keur_per_year"]
    assert foresight(test)[1] / 50 < cost(wm.learn_forecast_policy(fit), case=test) < without


def test_the_tuned_rule_is_no_dearer_on_its_own_days_than_the_best_of_a_grid():
    fit = cases()[0]
    grid = [RuleOfThumb(a * 217, b * 217, c) for a, b, c in product((0.6, 0.9), (1.1, 1.4), (6, 8))]
    tuned = cost(tune_rule_of_thumb(fit, TYPICAL, 217), case=fit)
    assert tuned < 1.003 * min(cost(rule, case=fit) for rule in grid)


def test_no_decision_uses_a_later_issue():
    weather = cases()[1].weather.select(np.arange(600))
    values = SimulatedForecasts(TYPICAL).issued(weather).values[::2, :, 0]  # every other day
    archive = Archive(weather.dates[::2], values)
    changed = replace(archive, speed_ms=np.where(np.arange(300)[:, None] > 150, 2.0, values))
    before, after = (ArchivedForecasts(a, 1).issued(weather) for a in (archive, changed))
    for ages in (
        lambda issues: learnt().critical_ages(issues, weather.dates),
        RuleOfThumb(100, 300, 7).critical_ages,
    ):
        np.testing.assert_allclose(ages(before)[:302], ages(after)[:302])
        assert (ages(before)[302:] != ages(after)[302:]).any()


def test_advice_is_the_replayed_policy_also_after_storing_it(tmp_path):
    save(tmp_path / "policy.json", learnt())
    policy, weather = load(tmp_path / "policy.json", type(learnt())), cases()[1].weather
    issues = SimulatedForecasts(TYPICAL).issued(weather)
    critical = np.ceil(learnt().critical_ages(issues, weather.dates))
    days = np.flatnonzero(weather.workable & (critical < 600))[:300:25]
    for day in days:
        ages = [int(critical[day]) - 1, int(critical[day])]
        advices = wm.advise_on_forecast(policy, ages, weather.dates[day], issues.values[day, :, 0])
        assert [advice.decision for advice in advices] == ["wait", "start"]
        assert advices[1].close_call
    assert len(days) > 10


def test_advice_waits_out_a_storm_and_starts_in_a_calm():
    new, old = wm.advise_on_forecast(learnt(), [10, 400], "2027-06-01", CALM)
    assert (new.decision, old.decision, old.close_call) == ("wait", "start", False)
    (stormy,) = wm.advise_on_forecast(learnt(), [260], "2027-06-01", [9, 16, 15, 4, 3, 3, 4, 4])
    assert (stormy.decision, stormy.best_start, stormy.job_from) == ("wait", *["2027-06-04"] * 2)
    (split,) = wm.advise_on_forecast(learnt(), [230], "2027-06-01", [CALM, CALM, CALM, STORM])
    assert split.members_agreeing in (0.25, 0.75)
    assert split.close_call


def test_the_chance_of_ending_by_a_date_is_as_often_right_as_it_says():
    weather = cases()[1].weather
    forecasts, said, came = SimulatedForecasts(TYPICAL).issued(weather).values[..., 0], [], []
    for day in np.flatnonzero(weather.workable)[:-20:110]:
        date = weather.dates[day]
        (advice,) = wm.advise_on_forecast(learnt(), [0], date, forecasts[day], by=date + 8)
        said.append(advice.finish_chance)
        came.append(weather.workable[day : day + 9].sum() >= 7)
    said, came = np.array(said), np.array(came)
    for group in (said < np.median(said), said >= np.median(said)):
        assert said[group].mean() == pytest.approx(came[group].mean(), abs=0.1)
    assert np.corrcoef(said, came)[0, 1] > 0.5


def test_a_maximum_age_is_obeyed_and_a_part_that_does_not_age_waits():
    capped = wm.learn_forecast_policy(cases()[0], max_age_years=0.3)
    young, due = wm.advise_on_forecast(capped, [20, 110], "2027-01-10", STORM)
    assert (young.decision, due.decision) == ("wait", "start")
    ageless = wm.learn_forecast_policy(replace(cases()[0], lifetime=wm.Weibull(1, 0.9)))
    assert wm.advise_on_forecast(ageless, [3000], "2027-06-01", CALM)[0].decision == "wait"


def test_each_period_is_fitted_on_the_years_just_before_it():
    fit, test = (thesis_case(half) for half in split_years(simulated_wind(40)))
    periods = refit_periods(fit.weather, test.weather, 6, 10)
    years = [[str(w.dates[end])[:4] for w in period for end in (0, -1)] for period in periods]
    assert years[1:] == [["2018", "2027", "2028", "2034"], ["2025", "2034", "2035", "2040"]]
    assert len(refit_periods(fit.weather, test.weather, None, 10)) == 1

    policy = wm.Policy("ARP", 52, np.full((52, 1), 31.0), 0)
    parts = [replace(test, weather=weather) for _, weather in periods]
    (row,) = compare_periods([play(c, [policy_candidate(policy, c)]) for c in parts], "ARP")
    whole = wm.replay_policy(policy, test)["cost_keur_per_year"]
    assert row["cost_keur_per_year"] == pytest.approx(whole, rel=0.01)


@pytest.mark.parametrize(
    ("our_cost", "gain_low", "advised", "gives_rule"),
    [
        (88, 0.5, "windmaint advise", False),
        (88, -1, "not proven", True),
        (91, -3, "by a rule", True),
    ],
)
def test_the_report_recommends_the_rule_unless_ours_gains(our_cost, gain_low, advised, gives_rule):
    def row(policy, cost, low=1.0):
        return {
            "policy": policy,
            "cost_keur_per_year": cost,
            "saving_percent": 100 - cost,
            "saving_low_percent": 99 - cost,
            "saving_high_percent": 101 - cost,
            "gain_over_rule_percent": 100 * (1 - cost / 90),
            "gain_over_rule_low_percent": low,
            "gain_over_rule_high_percent": 5,
        }

    rule = {"rule_calm_age_days": 140, "rule_any_age_days": 280, "rule_calm_ms": 6.5}
    rows = [row("run-to-failure", 150), row("ARP", 100), row("forecast-7", 80)]
    rows += [row("rule-of-thumb", 90) | rule, row("forecast-issued", our_cost, gain_low)]
    fixed = wm.Policy("ARP", 52, np.full((52, 1), 31.0), 100)
    text = decide("it", {"ARP": fixed}, Backtest(rows, "", "", True, ""), "real days").text
    assert advised in text
    assert f"costs {min(our_cost, 90)}.0 k€" in text
    assert all(number in text for number in ("20 weeks", "6.5 m/s", "40 weeks")) == gives_rule
