"""What holds for every family."""

from dataclasses import replace

import pytest

import windmaint as wm
from support import manual_example, simulated_wind
from windmaint.families import FAMILIES


def least(rows):
    return min(row["cost_keur_per_year"] for row in rows)


def age(case):
    chain = wm.build_chain(case.weather, "month", states=3)
    return wm.solve_age_policies(case, chain)["w-ARP"].cost_keur_per_year


def inspection(case):
    plans = wm.plan_inspections(case, pitch={"intervals_years": 1}, blade=None, studies=False)
    return plans.systems[0].best.cost_keur


COSTS = {
    "age": age,
    "block": lambda case: wm.solve_block_policies(case, period="month")["w-BRP"].cost_keur_per_year,
    "condition": lambda case: wm.study_condition(case).policies["p-CACRP"].cost_per_year,
    "multi_component": lambda case: least(
        wm.plan_next_visit(case, simulated_lives=100, cross_check=False).summary_rows()
    ),
    "monitoring": lambda case: least(wm.study_monitoring(case).summary_rows()),
    "inspection": inspection,
    "farm": lambda case: wm.simulate_farm(case, vessel={"day_rate_keur": None}, lives=100)[
        "cost_keur_per_year"
    ],
}


@pytest.mark.parametrize("family", FAMILIES)
def test_the_cost_rises_with_the_day_rate(family):
    weather = wm.weather_at_hub(simulated_wind(6), 1.2)
    curve = wm.PowerCurve([3, 8, 13, 25], [0, 3100, 9500, 9500])
    case = wm.Case(weather, curve, wm.Weibull(4, 3), horizon_years=10)
    usual, dear = (COSTS[family](replace(case, costs=wm.Costs(rate))) for rate in (15, 150))
    assert 1.5 * usual < dear < 10 * usual


def test_the_library_pages_example_runs():
    assert manual_example("library.md")["result"].policy.cost_keur_per_year > 0
