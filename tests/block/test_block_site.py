"""Calendars on a simulated site: the policies, their replay, the settings and the report."""

import json
import re
from functools import cache

import numpy as np
import pytest
import yaml
from pydantic import ValidationError

from support import command, manual_example, rows, run_workflow, simulated_wind, small_config
from windmaint.assets.case import Case
from windmaint.assets.costs import Costs
from windmaint.assets.policy import Policy
from windmaint.backtest.propagate import replay
from windmaint.drawing.section import Section
from windmaint.families.block.api import solve_block_policies
from windmaint.families.block.bookings import booking_rows
from windmaint.families.block.calendar import Calendar
from windmaint.families.block.chapter import add_block
from windmaint.families.block.paper_chapter import add_block_paper
from windmaint.families.block.settings import Block
from windmaint.files.errors import InputError
from windmaint.files.shipped import RESOURCES, ROOT
from windmaint.lifetime.weibull import NO_AGEING, Weibull
from windmaint.steps.check import check_table
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.chain import build_chain
from windmaint.wind.periods import days_of_years
from windmaint.wind.weather import Access, Weather, weather_at_hub

CURVE = PowerCurve(np.array([3.0, 12.0, 25.0]), np.array([0.0, 8000.0, 8000.0]))


@cache
def solved(scale, shape):
    weather = weather_at_hub(simulated_wind(), 1.3, Access())
    chain = build_chain(weather, states=3)
    bookings = [{"period": 4}, {"year": 2, "period": 6, "critical_age_periods": 9}]
    own = {"mine": {"cycle_years": 2, "blocks": bookings}}
    case = Case(weather, CURVE, Weibull(scale, shape))
    return solve_block_policies(case, chain, period="month", calendars=own), chain


def calm_case(blocked_from, blocked_until):
    """Two calm years but for one storm, and a part that all but never fails."""
    dates = days_of_years(2001, 2002)
    stormy = (dates >= np.datetime64(blocked_from)) & (dates < np.datetime64(blocked_until))
    weather = Weather(dates, np.where(stormy, 15.0, 5.0), None, 1.0, Access())
    return Case(weather, CURVE, Weibull(12, 20), Costs(pm_days=2))


def replayed_pm_days(case, calendar):
    policy = Policy("mine", 12, calendar.critical_age_by_period()[:, None], 0, work_orders=True)
    starts = replay(case, policy.daily_critical_ages(case.weather)).activity.pm_starts
    assert starts.sum() == pytest.approx((starts > 0.5).sum())
    return case.weather.dates[starts > 0.5].astype(str).tolist()


@pytest.mark.parametrize(
    ("storm", "calendar", "days"),
    [
        pytest.param(
            ("2001-05-25", "2001-06-10"),
            Calendar(12, 1, (5,), (1,)),
            ["2001-06-10", "2002-06-01"],
            id="an order waits, and later blocks keep their dates",
        ),
        pytest.param(
            ("2001-05-25", "2001-07-05"),
            Calendar(12, 2, (5, 6), (1, 1)),
            ["2001-07-05"],
            id="two waiting orders make one job",
        ),
        pytest.param(
            ("2001-05-25", "2001-07-05"),
            Calendar(12, 2, (5, 6, 20), (1, 20, 1)),
            ["2002-09-01"],
            id="the later order's age counts",
        ),
        pytest.param(
            ("2001-01-01", "2001-01-01"),
            Calendar(12, 2, (2, 5), (1, 3)),
            ["2001-03-01"],
            id="a part that is just too young is left, also when it comes of age",
        ),
        pytest.param(
            ("2001-06-01", "2001-06-10"),
            Calendar(12, 2, (2, 5), (1, 3)),
            ["2001-03-01", "2001-06-10"],
            id="the age is that on the first workable day",
        ),
    ],
)
def test_work_orders_on_real_days(storm, calendar, days):
    assert replayed_pm_days(calm_case(*storm), calendar) == days


@pytest.mark.parametrize(("scale", "shape"), [(0.3, 3), (6, 3.3), (2, 0.9)])
def test_the_operators_figures_add_up_to_the_cost(scale, shape):
    for policy in solved(scale, shape)[0].policies:
        parts = ("fixed", "work", "standby", "lost_production")
        total = sum(policy.details[f"{part}_keur_per_year"] for part in parts)
        assert total == pytest.approx(policy.cost_keur_per_year, rel=1e-6)
        assert policy.details["over_age_policy_percent"] > -1e-4


def test_bookings_in_consecutive_periods_get_a_caution():
    assert any("w-BRP has bookings one month apart" in note for note in solved(0.15, 4)[0].notes)
    assert not solved(6, 3.3)[0].notes


def test_every_cost_follows_the_day_rate():
    usual, chain = solved(6, 3.3)
    weather = weather_at_hub(simulated_wind(), 1.3, Access())
    case = Case(weather, CURVE, Weibull(6, 3.3), Costs(day_rate_keur=148.2))
    for policy in solve_block_policies(case, chain, period="month").policies:
        assert policy.cost_keur_per_year > 3 * usual[policy.name].cost_keur_per_year


def test_the_manuals_example_runs(capsys):
    names = manual_example("block.md")
    best, own = map(float, capsys.readouterr().out.split()[:2])
    assert 0 < best < own
    assert names["solved"]["w-BRP"].details["in_words"].startswith("Fixed dates")


def test_a_python_caller_gets_the_configs_checks():
    case = Case(weather_at_hub(simulated_wind(), 1.3, Access()), CURVE, Weibull(2, 3))
    with pytest.raises(InputError, match="daily wind chain"):
        solve_block_policies(case, build_chain(case.weather, "month", states=3))
    with pytest.raises(InputError, match=r"chain\.states"):
        solve_block_policies(case, {"states": 1})
    with pytest.raises(InputError, match="week 60"):
        solve_block_policies(case, calendars={"late": {"blocks": [{"period": 60}]}})


def test_bookings_count_from_one():
    bookings = booking_rows(solved(6, 3.3)[0]["w-calendar-mine"])
    assert [(b["year"], b["period"], b["opens_on"]) for b in bookings] == [
        (1, 4, "1 Apr"),
        (2, 6, "1 Jun"),
    ]
    assert [b["periods_since_last_block"] for b in bookings] == [10, 14]


def test_the_report_opens_with_the_decision(tmp_path):
    section = Section(tmp_path)
    for lifetime in ((6, 3.3), (2, 0.9)):
        add_block(section, *solved(*lifetime), "a test", ["wind"])
    ageing, ageless = (chapter["blocks"] for chapter in section.chapters)
    best = solved(6, 3.3)[0]["w-MBRP"]
    assert booking_rows(best)[0]["opens_on"] in ageing[0]["text"]
    assert "In the model" in ageing[0]["text"]
    assert f"({best.details['over_age_policy_percent']:.1f}%)" in ageing[0]["text"]
    assert "simulated wind" in ageing[1]["text"]
    assert ageless[0]["text"].startswith("Book nothing ahead")
    assert {"kind": "caution", "text": NO_AGEING} in ageless


def test_the_published_cases_match_and_their_errata_are_shown(tmp_path):
    checked = [row for row, _ in check_table(RESOURCES / "published" / "block.csv")]
    assert {row["verdict"] for row in checked} == {"matches"}
    section = Section(tmp_path)
    add_block_paper(section, checked)
    table = next(block for block in section.chapters[0]["blocks"] if block["kind"] == "table")
    errata = next(block for block in section.chapters[0]["blocks"] if block["kind"] == "items")
    misprints = [row for row in table["rows"] if row[4] == "misprint"]
    for row, erratum in zip(misprints, errata["texts"], strict=True):
        assert float(re.search(r" is ([\d.]+\d)", erratum)[1]) == pytest.approx(
            float(row[3]), abs=1e-3
        )


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("blocks=13", "outside the cycle"),
        ("blocks=2.5", "whole numbers"),
        ("blocks=2|7;ages=1", "as many"),
        ("blocks=2;M=5", "no maximum age"),
    ],
)
def test_check_refuses_an_impossible_calendar(tmp_path, extra, message):
    table = tmp_path / "block.csv"
    table.write_text(
        f"model,parameters,quantity\nblock-policy,alpha=1;beta=2;cp=10;cf=50;N=12;{extra},cost\n"
    )
    status, _, messages = command("check", table)
    assert status != 0
    assert message in messages


@pytest.mark.parametrize(
    ("calendar", "message"),
    [
        ({"blocks": [{"period": 53}]}, "week 53"),
        ({"blocks": [{"period": 5, "year": 2}]}, "Raise cycle_years"),
        ({"blocks": [{"period": 5}, {"period": 5}]}, "same year and period"),
    ],
)
def test_the_config_refuses_an_impossible_calendar(calendar, message):
    with pytest.raises(ValidationError, match=message):
        Block(calendars={"mine": calendar})


def test_the_example_reaches_the_summary_and_the_replay(tmp_path):
    example = yaml.safe_load((ROOT / "config" / "examples" / "block.yaml").read_text())
    config = example | {"sites": small_config()["sites"]}
    targets = "results/summary.csv", "results/replay.csv", "results/sections/block.json"
    run_workflow(tmp_path, "--", *targets, config=config)
    summary, replayed = (
        {row["policy"]: row for row in rows(tmp_path / "results" / name)}
        for name in ("summary.csv", "replay.csv")
    )
    cost = {name: float(row["cost_keur_per_year"]) for name, row in summary.items()}
    assert cost["p-ARP"] < cost["p-MBRP"] < cost["p-BRP"] < cost["p-calendar-every-second-april"]
    by_age, unplanned = (
        float(summary["w-BRP"][f"{name}_keur_per_year"])
        for name in ("age_policy", "run_to_failure")
    )
    assert by_age < cost["w-MBRP"] < cost["w-BRP"] < unplanned
    assert float(summary["p-BRP"]["age_policy_keur_per_year"]) == pytest.approx(cost["p-ARP"])
    assert {"p-BRP", "p-MBRP", "w-BRP", "w-MBRP", "w-calendar-june-campaign"} <= set(replayed)
    assert 0.2 < float(replayed["w-calendar-every-second-april"]["pms_per_year"]) <= 0.5

    blocks = json.loads((tmp_path / targets[-1]).read_text())["chapters"][0]["blocks"]
    played = {name: f"{float(row['cost_keur_per_year']):,.1f} k€" for name, row in replayed.items()}
    assert f"On simulated days such a calendar costs {played['w-MBRP']}" in blocks[0]["text"]
    own = next(block["texts"] for block in blocks if block["kind"] == "items")
    assert f"'june-campaign' costs {played['w-calendar-june-campaign']}" in own[1]
