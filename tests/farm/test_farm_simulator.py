"""The farm's simulator against other methods, and its policy against simple rules."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.stats import binom

import windmaint as wm
from support import command, manual_example, shared, simulated_wind
from windmaint.backtest.propagate import replay
from windmaint.families.age.thesis_inputs import thesis_case
from windmaint.families.farm.api import farm_case
from windmaint.families.farm.cases import farm_case as tabled_case
from windmaint.families.farm.kernel import records
from windmaint.families.farm.policy import FarmPolicy, batch_rule
from windmaint.families.farm.results import CAUSES
from windmaint.families.farm.rules import played
from windmaint.families.farm.settings import Farm
from windmaint.families.farm.simulate import Simulator
from windmaint.families.farm.weather import workable_hours, years_of_hours
from windmaint.files.store import load, save
from windmaint.published.parameters import Parameters

STEADY = (
    "turbines=12;years=6;scale_years=4;shape=1;pm_hours=24;cm_hours=24;pm_cost=200;cm_cost=200;"
    "day_rate=80;mobilisation=400;lead_days=20;charter_days=4;loss_per_day=6"
)
GEARBOX = {"name": "gearbox", "pm_hours": 40, "cm_hours": 90, "pm_keur": 300, "cm_keur": 800}
BEARING = GEARBOX | {"name": "bearing", "scale_years": 9, "shape": 2, "spare_lead_days": 100}


def windy_case(**settings):
    site = thesis_case(simulated_wind(10), wm.Weibull(7, 3))
    farm = {"turbines": 20, "years_left": 12, "parts": [GEARBOX, BEARING]} | settings
    return farm_case(site, None, Farm.checked(farm), {})[0]


def by_induction(book_at, discount_rate):
    """STEADY's yearly cost in steps of a day, over (the vessel's phase, turbines down)."""
    turbines, lead, charter, days = 12, 20, 4, 6 * 365
    down = np.arange(turbines + 1)
    fails = binom.pmf(down - down[:, None], (turbines - down)[:, None], -np.expm1(-1 / (4 * 365)))
    factor = (1 + discount_rate) ** (-1 / 365)
    away, coming = np.zeros(turbines + 1), np.zeros((lead + charter + 1, turbines + 1))
    for _ in range(days):
        loss = 6 * (down + fails @ down) / 2
        idle = loss + factor * coming @ fails.T
        repairing = 200 + loss + factor * np.roll(coming, 1, axis=1) @ fails.T
        on_site = 80 + np.where(down > 0, repairing, idle)
        away = np.where(down >= book_at, 400 + idle[1], loss + factor * fails @ away)
        beyond = np.where(down > 0, on_site[-1], away)
        coming = np.vstack([idle[1 : lead + 1], on_site[lead + 1 :], beyond])
    return away[0] / (6 if not discount_rate else (1 - factor**days) / np.log1p(discount_rate))


@pytest.mark.parametrize(("book_at", "discount_rate"), [(1, 0), (2, 0), (4, 0), (2, 0.2)])
def test_constant_rates_agree_with_exact_induction(book_at, discount_rate):
    case = tabled_case(Parameters(STEADY))
    case = replace(case, costs=replace(case.costs, discount_rate=discount_rate))
    found = played(case, batch_rule(1, book_at), 30_000, 0, 1)
    assert found["cost_keur_per_year"] == pytest.approx(
        by_induction(book_at, discount_rate), rel=0.01
    )


@pytest.mark.parametrize("age_days", [120, np.inf])
def test_one_turbine_with_a_free_vessel_agrees_with_the_replay(age_days):
    """The jobs are long, since the replay rounds their starts to whole days."""
    site = replace(
        thesis_case(simulated_wind(10), wm.Weibull(0.6, 2.5)), costs=wm.Costs(0, 0, 20, 60, 50, 200)
    )
    part = {"name": "gearbox", "pm_hours": 480, "cm_hours": 1440, "pm_keur": 50, "cm_keur": 200}
    free = {"day_rate_keur": 0, "mobilisation_keur": 0, "lead_days": 0, "charter_days": 20_000}
    farm = Farm.checked({"turbines": 1, "years_left": 50, "parts": [part], "vessel": free})
    always_there = batch_rule(1, 0, [age_days / 365])
    found = played(farm_case(site, None, farm, {})[0], always_there, 2000, 0, 1)
    exact = replay(site, np.full(len(site.weather.dates), age_days))
    assert found["cost_keur_per_year"] == pytest.approx(exact.cost_keur_per_year, rel=0.015)
    assert found["availability"] == pytest.approx(exact.operations()["availability"], abs=0.004)


def random_policy(random):
    due = random.uniform(2, 8, 2)
    extra = due * random.uniform(1, 2, (12, 2))
    numbers = random.uniform([0, 0, 0, 0], [0.5, 3, 0.5, 100])
    return FarmPolicy(random.uniform(0.5, 4, 12), due, extra, random.uniform(0, 3, 2), *numbers)


@pytest.mark.parametrize("seed", range(5))
def test_a_lifes_log_obeys_the_rules_and_adds_up_to_its_totals(seed):
    case, hour = windy_case(), records.HOUR
    lives = Simulator(case).run(
        random_policy(np.random.default_rng(seed)), np.array([0]), seed, None, 2000
    )
    log, total, end = lives.logs[0], lives.totals[0], 12 * records.YEAR
    jobs = log[np.isin(log[:, 0], (records.REPAIR, records.REPLACEMENT))]
    stays = log[log[:, 0] == records.CAMPAIGN]
    workable = np.repeat(np.tile(case.weather.hub_speed_ms <= 10, 2), hour)
    assert len(jobs) > 10
    assert (jobs[1:, 1] >= jobs[:-1, 2]).all()
    assert ((stays[:, 2] - stays[:, 1] >= 20 * 24 * hour) | (stays[:, 2] == end)).all()
    stopped, failed_at = np.zeros((20, end), dtype=bool), {}
    for kind, start, done, turbine, part, _ in log[
        (log[:, 0] > 0) & (log[:, 0] < records.CAMPAIGN)
    ]:
        if kind == records.FAILURE:
            assert not stopped[turbine, start]
            stopped[turbine, start:], failed_at[turbine] = True, start
            continue
        assert ((stays[:, 1] <= start) & (min(done, end) <= stays[:, 2])).any()
        assert workable[start] & workable[done - 1]
        assert workable[start:done].sum() == (90 if kind == records.REPAIR else 40) * hour
        assert kind != records.REPAIR or start >= failed_at[turbine] + 2400 * hour * part
        stopped[turbine, start:done], stopped[turbine, done:] = True, False
    power = np.resize(case.curve.power_kw(case.weather.hub_speed_ms), end // hour)
    hourly = stopped.reshape(20, -1, hour).sum(axis=(0, 2)) / hour
    assert total[records.STOPPED_HOURS] == hourly.sum()
    assert total[records.LOST_REVENUE] == pytest.approx(hourly @ power * 60e-6)
    assert total[records.HIRE] == pytest.approx((stays[:, 2] - stays[:, 1]).sum() * 140 / 24 / hour)
    assert lives.budgets.sum() == pytest.approx(total[: records.LOST_REVENUE].sum())


def test_the_result_does_not_depend_on_the_cores_or_on_storing_the_farm(tmp_path):
    case = windy_case(start_date="2027-03-01")
    save(tmp_path / "farm.json", case)
    rule, stored = batch_rule(2, 2, [5, 6]), load(tmp_path / "farm.json", type(case))
    asked = [(case, rule, 1100, 3, 1), (stored, rule, 1100, 3, 3), (case, rule, 1100, 4, 1)]
    first, same, other = (played(*a) | {"cpu_seconds_per_life": 0} for a in asked)
    assert first == same != other


def test_seasonal_rates_old_parts_and_salvage_move_the_cost_as_they_must():
    def figures(**settings):
        return played(windy_case(**settings), batch_rule(2, 2), 300, 0, 1)

    plain, dear_winter = figures(), figures(vessel={"day_rate_keur": [280] * 3 + [140] * 9})
    assert 1.2 < dear_winter["hire_keur_per_year"] / plain["hire_keur_per_year"] < 1.5
    assert figures(age_years=6)["failures_per_year"] > 1.1 * plain["failures_per_year"]
    sold = figures(parts=[GEARBOX | {"salvage_keur": 120}, BEARING])
    assert -20 * 120 / 12 < sold["salvage_keur_per_year"] < -30
    assert sum(sold[f"{c}_keur_per_year"] for c in CAUSES) == pytest.approx(
        sold["cost_keur_per_year"]
    )


def test_only_spells_of_the_least_length_count_and_none_is_refused():
    speeds = np.array([5, 5, 11, 10, 10, 10, 12, 5.0])
    assert workable_hours(speeds, None, (10, 2), 3).tolist() == [0, 0, 0, 1, 1, 1, 0, 0]
    with pytest.raises(wm.InputError, match="min_window_hours"):
        Simulator(windy_case(vessel={"min_window_hours": 8000}))


def test_gaps_in_the_hours_are_filled_and_a_poor_year_is_dropped():
    times = np.arange("2019-01-01", "2022-03-01", dtype="datetime64[h]")
    speeds = np.arange(len(times), dtype=float)
    speeds[9000:9500] = np.nan
    years = years_of_hours(wm.HourlySeries(times, speeds, 100), 1)
    assert (years.span, len(years.hub_speed_ms)) == ("2019-2021", 3 * 8760)
    assert years.hub_speed_ms[9400] in (9400 - 8760, 9400 + 8784)


@cache
def example():
    return manual_example("farm.md")["study"]


def test_the_search_beats_every_simple_rule_on_other_years_and_lives():
    best = example()["farm-best"]
    assert (best["fit_years"], best["test_years"]) == ("2005-2014", "2015-2024")
    assert all(row["best_saving_low_percent"] > 0 for row in example().rows if row is not best)
    assert best["pms_per_year"] > 0
    assert best["budget_p10_keur"] < best["budget_p50_keur"] < best["budget_p90_keur"]


def test_the_reference_farms_match_and_the_smallest_reaches_its_optimum(tmp_path):
    table = shared("reference/farm.csv")
    kept = [row for row in table.read_text().splitlines() if "a ceiling" not in row]
    (tmp_path / "farm.csv").write_text("\n".join(kept).replace("../", f"{table.parent}/../"))
    status, _, message = command("check", tmp_path / "farm.csv")
    assert (status, message) == (0, "")


@pytest.mark.parametrize(
    ("note", "value", "status"), [("a ceiling", 9e3, 0), ("", 9e3, 1), ("a ceiling", 9, 1)]
)
def test_a_lower_cost_passes_a_ceiling_only(tmp_path, note, value, status):
    (tmp_path / "cases.csv").write_text(
        "model,parameters,quantity,recomputed,tolerance,note\n"
        f"farm-rule,{STEADY};book_at=2,cost_keur_per_year,{value},1,{note}\n"
    )
    assert command("check", tmp_path / "cases.csv")[0] == status
