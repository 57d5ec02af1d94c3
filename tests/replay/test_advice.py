from functools import cache

import numpy as np
import pytest

import windmaint as wm
from support import simulated_wind
from windmaint.cli.advice_text import part_text
from windmaint.families.age.forecast_policy import forecast_critical_ages
from windmaint.families.age.thesis_inputs import thesis_case

CALM, STORM = [3.0] * 8, [16.0] * 8


@cache
def solved(shape=2, max_age_years=None):
    case = thesis_case(simulated_wind(), wm.Weibull(1, shape))
    return case, wm.solve_daily_policy(case, wm.build_chain(case.weather), max_age_years).solution


def advice(age, winds, **model):
    return wm.advise(solved(**model)[1], [age], "2024-06-01", winds)[0]


def test_an_old_part_starts_in_a_calm_week_and_a_new_one_waits():
    old, new = advice(400, CALM), advice(10, CALM)
    assert (old.decision, old.best_start, old.failure_chance) == ("start", "2024-06-01", 0)
    assert (new.decision, new.failure_chance_until) == ("wait", "2024-06-09")
    assert new.other_choice_costs_keur > 50
    assert min(old.other_choice_costs_keur, new.best_start_costs_keur) > 0


def test_the_best_start_is_after_the_storm():
    found = advice(400, STORM[:3] + CALM)
    assert (found.decision, found.other_choice_costs_keur, found.best_start) == (
        "wait",
        None,
        "2024-06-04",
    )
    assert found.failure_chance == pytest.approx(1 - np.exp((400 / 365) ** 2 - (403 / 365) ** 2))
    assert advice(400, STORM).best_start is None


def test_advice_is_the_replayed_forecast_policy():
    case, solution = solved()
    weather = case.weather.select(np.arange(730))
    critical = forecast_critical_ages(solution, weather, 7)
    days = np.flatnonzero(critical[:700] < 800)[::25]
    assert len(days) > 8
    for day in days:
        ages = [int(critical[day]) - 1, int(critical[day])]
        given = wm.advise(solution, ages, weather.dates[day], weather.hub_speed_ms[day : day + 8])
        assert [found.decision for found in given] == ["wait", "start"]


def test_a_part_that_does_not_age_always_waits():
    assert advice(5000, CALM, shape=1).decision == "wait"


def test_a_stated_maximum_age_is_obeyed():
    assert advice(100, [9.5, *STORM], max_age_years=0.2).decision == "start"


@pytest.mark.parametrize(("age", "winds"), [(-1, CALM), (5, []), (5, [np.nan]), (5, [-2])])
def test_impossible_questions_are_refused(age, winds):
    with pytest.raises(wm.InputError):
        advice(age, winds)


def test_a_choice_that_is_worth_nothing_is_not_called_a_start():
    asked = wm.advise(solved()[1], range(300), "2024-06-01", CALM)
    ties = [found for found in asked if found.other_choice_costs_keur < 0.05]
    assert 0 < len(ties) < len(asked)
    assert ties == [found for found in asked if found.makes_no_difference]
    assert {found.decision for found in ties} <= {"start", "wait"}
    assert all(part_text(found).startswith("It makes no difference") for found in ties)
