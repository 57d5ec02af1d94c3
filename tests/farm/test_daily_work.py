"""Boats, shifts, technicians and service: against queueing theory, worked cases and the log."""

import json
from dataclasses import replace
from math import comb

import numpy as np
import pytest
import yaml

import windmaint as wm
from support import command, page_text, rows, run_workflow, shared, small_config
from windmaint.families.farm.describe import described_farm
from windmaint.families.farm.kernel import records
from windmaint.families.farm.kernel.records import HOUR
from windmaint.families.farm.policy import Logistics
from windmaint.families.farm.rules import played, stated_rule
from windmaint.families.farm.settings import Farm
from windmaint.families.farm.simulate import Simulator
from windmaint.families.farm.study import study_farm
from windmaint.families.farm.weather import HourlyYears

BOAT = {"name": "boat", "hire": "permanent", "day_rate_keur": 2}
SHIFT = {"shift_hours": [7, 19], "speed_kmh": 40, "transfer_hours": 0.5, "wave_limit_m": 1.5}
RESET = {"name": "reset", "per_year": 8, "hours": 5, "vessel": "boat", "technicians": 2}
SERVICE = {"name": "service", "hours": 20, "keur": 10, "vessel": "boat", "technicians": 3}


def case_of(waves=0.0, winds=10.0, **settings):
    """A turbine makes 100 kW for each m/s, and a MWh earns 100."""
    plain = {"turbines": 1, "years_left": 1, "parts": [], "vessel": None, "support_vessels": [BOAT]}
    farm = Farm.checked(plain | settings)
    weather = HourlyYears(np.array([2001]), np.resize(winds, 8760), np.resize(waves, 8760))
    lifetimes = [wm.Weibull(part.scale_years, part.shape) for part in farm.parts]
    curve = wm.PowerCurve([0, 30], [0, 3000])
    return described_farm(farm, lifetimes, weather, curve, wm.Costs(price_eur_mwh=100))


def life_of(case, seed=0):
    found = Simulator(case).run(stated_rule(case), np.array([0]), seed, log_rows=20_000)
    return found, found.logs[0][found.logs[0, :, 0] > 0]


def hours_of(case, kind=records.REPAIR):
    log = life_of(case)[1]
    return (log[log[:, 0] == kind, 1:3] / HOUR).tolist()


def figures(case, lives=200, **logistics):
    return played(case, replace(stated_rule(case), logistics=Logistics(**logistics)), lives, 0, 1)


@pytest.mark.parametrize(
    "limit",
    [
        {"support_vessels": [BOAT | {"teams": 1}]},
        {"technicians": {"count": 3, "keur_per_year": 80}},
    ],
)
def test_one_team_agrees_with_the_machine_repair_queue(limit):
    """The exact result for ten machines, one repairer and a fixed time for each job."""
    rate, hours = 20 / 8760, 40
    ratios = np.cumprod([1, *np.expm1(rate * hours * np.arange(1, 10))])
    idle = 1 / (1 + 10 * rate * hours * sum(comb(9, j) * ratios[j] for j in range(10)))
    repair = RESET | {"per_year": 20, "hours": hours}
    found = figures(case_of(turbines=10, years_left=20, repairs=[repair], **limit))
    assert found["availability"] == pytest.approx((1 - idle) / (10 * rate * hours), abs=0.001)


def test_a_job_resumes_on_each_shift_and_each_team_waits_for_those_before_it():
    """The trip takes an hour, so the boat is on site from 8 to 18 h."""
    two = {"turbines": 2, "port_km": 40, "services": [SERVICE]}
    assert hours_of(case_of(**two, support_vessels=[BOAT | SHIFT])) == [
        [8, 48 + 8.5 + 2 + 0.5],  # 9 h a day
        [8, 48 + 9 + 4 + 0.5],  # 8 h a day
    ]
    one_job = case_of(**two, support_vessels=[BOAT | SHIFT | {"teams": 1}])
    assert hours_of(one_job) == [[8, 59], [59, 96 + 8.5 + 5 + 0.5]]


def test_wombats_boats_sail_in_any_weather_and_lose_the_day_after_being_shut_in():
    waves = np.zeros(8760)
    waves[:24], waves[36:48] = 3, 3
    boat = BOAT | SHIFT | {"teams": 1}
    farm = {"port_km": 40, "services": [SERVICE | {"hours": 10}], "support_vessels": [boat]}
    assert hours_of(case_of(waves, **farm)) == [[32, 48 + 8.5 + 7 + 0.5]]
    assert hours_of(case_of(waves, **farm, dispatch="wombat")) == [[8, 72 + 9.5 + 8 + 0.5]]


def test_a_higher_priority_goes_first_and_a_service_keeps_its_season():
    urgent = SERVICE | {"name": "urgent", "hours": 1, "priority": 3}
    summer = SERVICE | {"name": "summer", "hours": 2, "months": [6, 7]}
    june = 151 * 24
    assert hours_of(case_of(services=[SERVICE, summer, urgent])) == [
        [0, 1],
        [1, 21],
        [june, june + 2],
    ]


def test_a_scheduled_vessel_is_paid_for_its_days_and_costs_rise_each_year():
    visit = {"hire": "scheduled", "visit": ["12-30", "01-03"], "visit_years": [1, 2]}
    boat = BOAT | visit | {"mobilisation_keur": 30, "crew_keur_per_day": 1}
    case = case_of(years_left=4, services=[SERVICE], support_vessels=[boat], inflation_rate=0.1)
    assert hours_of(case, records.CAMPAIGN) == [[24 * 363, 24 * 368], [24 * 728, 24 * 733]]
    found = figures(case, 1)
    assert 4 * found["vessel_cost_keur_per_year"] == pytest.approx((34 + 6 * 1.1) * 2.1)
    assert 4 * found["labour_keur_per_year"] == pytest.approx((2 + 3 * 1.1) * 2.1)


def test_a_vessel_comes_at_its_threshold_and_leaves_on_time_unless_extended():
    barge = BOAT | {"hire": "on-request", "teams": 1, "lead_days": 10, "charter_days": 1}

    def stays(turbines, derating=0, **rule):
        services = [SERVICE | {"derating": derating}]
        case = case_of(turbines=turbines, services=services, support_vessels=[barge | rule])
        return np.round(hours_of(case, records.CAMPAIGN)).tolist()

    assert stays(2, book_at=3) == []
    assert stays(3, book_at=3) == [[240, 300]]
    assert stays(3, extend=False) == [[240, 280], [520, 544]]
    assert stays(1, 0.05, book_at_output=0.9) == []
    assert stays(1, 0.2, book_at_output=0.9) == [[240, 264]]


def test_a_vessel_without_lead_time_or_least_charter_is_booked_once_for_a_job():
    boat = BOAT | SHIFT | {"hire": "on-request"}
    service = SERVICE | {"hours": 2, "first_due_days": 0.5}
    case = case_of(port_km=40, services=[service], support_vessels=[boat])
    assert hours_of(case, records.CAMPAIGN) == [[12, 16]]


def test_a_renewal_cancels_and_restarts_its_own_subassembly_only():
    swap = SERVICE | {"name": "swap", "renews": True, "priority": 5, "subassembly": "gearbox"}
    tasks = [swap, SERVICE | {"subassembly": "gearbox"}, SERVICE | {"name": "paint"}]
    done = figures(case_of(services=tasks), 1)["jobs_per_year"]
    assert done == {"swap": 1, "service": 0, "paint": 1}


@pytest.mark.parametrize("seed", range(6))
def test_a_busy_lifes_log_keeps_every_limit_and_adds_up_to_its_losses(seed):
    random = np.random.default_rng(seed)
    waves, winds = np.repeat(random.gamma(4, 0.3, (2, 730)), 12, axis=1) * [[1], [8]]
    pool, teams, derating = int(random.integers(5, 12)), int(random.integers(1, 4)), random.random()
    hub = {"name": "hub", "scale_years": 3, "shape": 2, "technicians": 5, "derating": 0.5}
    hub |= {"pm_hours": 9, "cm_hours": 30, "pm_keur": 9, "cm_keur": 90}
    case = case_of(
        *(waves, winds),
        **{"turbines": 15, "years_left": 2, "port_km": 40, "parts": [hub], "services": [SERVICE]},
        repairs=[RESET, RESET | {"name": "leak", "per_year": 3, "derating": derating}],
        vessel={"speed_kmh": 10, "lead_days": 20, "charter_days": 5},
        support_vessels=[BOAT | SHIFT | {"count": 2, "teams": teams}],
        technicians={"count": pool, "keur_per_year": 80},
        dispatch=("windmaint", "wombat")[seed % 2],
    )
    found, log = life_of(case, seed)
    end = 2 * records.YEAR
    output, crews = np.ones((15, end), np.float32), np.zeros((3, end), int)
    working, waiting = np.zeros((15, end), bool), {}
    for kind, start, done, turbine, task, vessel in log:
        if kind in (records.FAILURE, records.SERVICE_DUE):
            assert case.wombat or kind == records.SERVICE_DUE or output[turbine, start] > 0
            waiting.setdefault((turbine, task), []).append(start)
        elif kind == records.REPAIR:
            asked = waiting[turbine, task].pop(0)
            output[turbine, asked:done] *= 1 - case.tasks[task].derating
            assert not working[turbine, start:done].any()
            assert vessel == (task > 0)
            assert not vessel or 8 <= start / HOUR % 24 <= 17
            assert case.wombat or not vessel or waves[start // HOUR % 8760] <= 1.5
            working[turbine, start:done] = True
            crews[vessel, start:done] += 1
            crews[2, start:done] += case.tasks[task].technicians
    for (turbine, task), times in waiting.items():
        for asked in times:
            output[turbine, asked:] *= 1 - case.tasks[task].derating
    output[working] = 0
    assert pool - 3 < crews[2].max() <= pool or crews[1].max() == 2 * teams
    assert (crews.max(axis=1) <= [1, 2 * teams, pool]).all()
    lost = (1 - output).reshape(15, -1, HOUR).mean(axis=2).sum(axis=0)
    power = case.curve.power_kw(np.tile(winds, 2)) / 1000
    assert found.totals[0, records.LOST_MWH] == pytest.approx(lost @ power, rel=1e-4)
    assert found.totals[0, records.STOPPED_HOURS] == (output == 0).sum() / HOUR
    assert found.totals[0, records.LABOUR] == pytest.approx(2 * 80 * pool)


def test_the_search_finds_the_crews_that_enumeration_does_and_serves_in_the_calm_months():
    winds = 10 + 6 * np.cos(2 * np.pi * np.arange(8760) / 8760)
    case = case_of(
        winds=winds,
        **{"turbines": 60, "years_left": 2, "repairs": [RESET], "services": [SERVICE]},
        support_vessels=[BOAT | SHIFT | {"count": 4, "teams": 2, "day_rate_keur": 0.3}],
        technicians={"count": 24, "keur_per_year": 15},
    )
    study = study_farm(case, 200, 0.2, 0, 1)
    months = study.policies["farm-best"].logistics.service_months
    assert 7 in months
    assert 1 not in months
    tried = [
        figures(case, 60, boats={"boat": boats}, technicians=pool, service_months=months)
        for boats in range(1, 5)
        for pool in range(3, 13)
    ]
    least = min(f["cost_keur_per_year"] for f in tried if f["jobs_per_year"]["service"] > 59)
    assert study["farm-best"]["cost_keur_per_year"] == pytest.approx(least, rel=0.01)
    assert study["stated-rules"]["best_saving_low_percent"] > 20
    assert study.details["jobs_per_year"]["service"] == pytest.approx(60, rel=0.03)


def test_the_search_does_not_save_by_leaving_harmless_work_undone():
    dear = BOAT | SHIFT | {"count": 3, "teams": 1}
    farm = {"turbines": 150, "years_left": 2, "services": [SERVICE | {"hours": 40, "keur": 50}]}
    study = study_farm(case_of(**farm, support_vessels=[dear]), 100, 0.05, 0, 1)
    assert study.policies["farm-best"].logistics.boats == {"boat": 2}
    assert study.details["jobs_per_year"]["service"] >= 147


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"repairs": [RESET | {"vessel": "ferry"}]}, "'reset' has no vessel.*boat"),
        ({"repairs": [RESET | {"shape": 2}]}, "either per_year"),
        ({"repairs": [RESET, RESET]}, "two tasks"),
        ({"technicians": {"count": 2, "keur_per_year": 1}}, "needs 3 technicians"),
        ({"port_km": 30}, "speed_kmh"),
        ({"support_vessels": [BOAT | {"shift_hours": [19, 7]}]}, "same day"),
        ({"support_vessels": [BOAT | {"hire": "scheduled"}]}, "visit"),
        ({"support_vessels": [BOAT | {"book_at": 2}]}, "not booked"),
        ({"support_vessels": [BOAT | SHIFT], "port_km": 230}, "could never do a job"),
        ({"services": []}, "no work"),
    ],
)
def test_impossible_daily_work_is_refused(settings, words):
    with pytest.raises(wm.InputError, match=words):
        Simulator(case_of(**{"services": [SERVICE]} | settings))


def test_a_farm_of_boats_alone_reaches_the_report(tmp_path):
    farm = {"turbines": 8, "years_left": 2, "parts": [], "vessel": None, "money_unit": "k£"}
    farm |= {"repairs": [RESET], "services": [SERVICE], "support_vessels": [BOAT | {"count": 3}]}
    run_workflow(tmp_path, config=small_config(farm=farm | {"lives": 100, "search_effort": 0.02}))
    text = page_text(tmp_path / "results/report.html")
    assert "Keep 1 × boat (not 3)." in text
    assert "k£ a year" in text
    assert "`farm` takes illustrative" not in text
    table = rows(tmp_path / "results/farm.csv")
    assert [row["policy"] for row in table] == ["stated-rules", "farm-best"]


def test_the_published_case_is_an_example_that_init_writes(tmp_path):
    assert command("init", tmp_path / "case.yaml", "--example", "dinwoodie")[0] == 0
    settings = yaml.safe_load((tmp_path / "case.yaml").read_text())["default"]["farm"]
    found = figures(case_of(**settings), 20)
    assert found["labour_keur_per_year"] == pytest.approx(1600)
    assert found["jobs_per_year"]["minor repair"] == pytest.approx(
        80 * 3 * found["availability"], rel=0.02
    )
    assert "Did you mean 'farm'" in command("init", tmp_path / "a.yaml", "--example", "frm")[2]


@pytest.mark.parametrize("farm", ["harbour", "far"])
def test_wombats_own_means_are_matched(farm):
    config = shared("wombat/library/project/config") / f"{farm}.yaml"
    status, answer, message = command("farm", "simulate", "--wombat", config, "--json")
    assert status == 0, message
    found = json.loads(answer)
    expected = {
        r["quantity"]: r for r in rows(shared("wombat/expected.csv")) if r["config"] == farm
    }
    assert set(expected) | {"availability_percent"} <= set(found)
    for quantity, share in (
        ("lost_energy_percent", 0.1),
        ("vessel_cost_keur_per_year", 0.05),
        ("material_cost_keur_per_year", 0.05),
    ):
        mean, error = (float(expected[quantity][key]) for key in ("mean", "standard_error"))
        assert found[quantity] == pytest.approx(mean, abs=share * mean + 2 * error), quantity
    assert "init --wombat" in command("farm", "simulate", "--wombat", config, "--height", 9)[2]
