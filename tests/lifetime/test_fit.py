import json

import numpy as np
import pytest
from scipy import stats

from support import command, shared
from windmaint import Weibull
from windmaint.lifetime.fit import fit_weibull
from windmaint.lifetime.records import Records, kaplan_meier

LOGS = ("edp_failure_log_2016", "edp_failure_log_2017")
WINDOW = ("--window", "2016-01-01", "2018-01-01")


def simulated_records(seed, count=80, shape=2.5):
    random = np.random.default_rng(seed)
    lives, entry = 5 * random.weibull(shape, count), random.uniform(0, 3, count)
    lives, entry = lives[lives > entry], entry[lives > entry]
    ends = np.minimum(lives, entry + 4)
    return Records(ends, np.where(lives == ends, lives, np.inf), entry, "years")


@pytest.mark.parametrize(
    ("files", "flags", "expected"),
    [
        (["power_transformer"], (), (3.46597, 81.4432, -1698.243)),
        (["insulator_string"], (), (1.67848, 107.445, -12703.86)),
        (["interval_censored"], (), (7.6375, 161.762, -9432.903)),
        (["automotive"], (), (1.15443, 134651, -128.9738)),
        (["electronics"], (), (0.153745, 6.1896e21, -144.6168)),
        (["edp_spells_days"], (), (0.904951, 675.988, -209.2669)),
        (["edp_spells_days"], ("--component", "gearbox"), (1.82108, 728.675, -30.44427)),
        (LOGS, WINDOW, (0.904951, 675.988, -209.2669)),
        (LOGS, (*WINDOW, "--component", "HYDRAULIC_GROUP"), (1.56408, 445.255, -55.81954)),
    ],
)
def test_reference_fits(files, flags, expected):
    _, output, message = command(
        "lifetime", *(shared(f"data/lifetimes/{f}.csv") for f in files), *flags
    )
    fit = json.loads(output)
    assert (fit["shape"], fit["scale"], fit["log_likelihood"]) == pytest.approx(expected, rel=5e-5)
    assert ("never pays" in message) == (fit["shape"] <= 1)


def test_reference_intervals():
    fit = json.loads(command("lifetime", shared("data/lifetimes/power_transformer.csv"))[1])
    assert fit["shape_wald_interval"] == pytest.approx([3.1226, 3.8471], rel=1e-4)
    assert fit["scale_wald_interval"] == pytest.approx([78.448, 84.553], rel=1e-4)


def test_the_fit_matches_scipy_under_interval_censoring():
    lower = np.floor(5 * np.random.default_rng(0).weibull(2, 200))
    fit = fit_weibull(Records(lower, lower + 1, 0 * lower))
    data = stats.CensoredData(interval=np.column_stack([lower, lower + 1]))
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    assert (fit.shape, fit.scale) == pytest.approx((shape, scale), rel=1e-3)


def test_profile_intervals_cover_the_truth():
    fits = [fit_weibull(simulated_records(seed)) for seed in range(60)]
    assert sum(f.shape_interval[0] < 2.5 < f.shape_interval[1] for f in fits) >= 52
    assert sum(f.scale_interval[0] < 5 < f.scale_interval[1] for f in fits) >= 52
    assert np.median([np.ptp(f.shape_interval) for f in fits]) < 1.6


def test_kaplan_meier_allows_for_late_entry():
    ages, survival = kaplan_meier(simulated_records(0, 20_000))
    assert np.abs(survival - Weibull(5, 2.5).survival(ages)).max() < 0.02


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("time,event\n3,0\n4,0\n", "no failures"),
        ("time,event\n3,1\n4,0\n", "only one failure"),
        ("time,event\n3,1\n3,1\n", "vary too little"),
        ("time,event\n3,1\n4,2\n", "line 3"),
        ("time,event,entry\n3,1,5\n", "line 2"),
        ("time\n3\n4\n", "--column event="),
        ("turbine,component,date\nT1,gearbox,2020-01-31\n", "--window"),
    ],
)
def test_records_that_support_no_fit_are_explained(tmp_path, content, words):
    (path := tmp_path / "records.csv").write_text(content)
    status, output, message = command("lifetime", path)
    assert (status, output) == (1, "")
    assert words in message


def test_an_event_before_the_window_gives_an_entry_age(tmp_path):
    from windmaint import read_records

    (path := tmp_path / "log.csv").write_text("turbine,date\nA,2019-12-22\nA,2020-01-21\n")
    records = read_records([path], window=("2020-01-01", "2020-01-31"), turbine_count=2)
    lives = zip(records.lower.round(), records.failed, records.entry.round(), strict=True)
    assert sorted(lives) == [(10, False, 0), (30, False, 0), (30, True, 10)]


def test_the_open_hazard_keeps_the_mean_life():
    weibull = Weibull(2, 0.7)
    hazards = weibull.open_hazards(52, 100)
    survival = np.append(1, np.cumprod(1 - hazards[:-1]))
    periods = survival[:-1].sum() + survival[-1] / hazards[-1]
    assert periods == pytest.approx(weibull.mean_years * 52 + 0.5, rel=1e-3)
