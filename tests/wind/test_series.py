import numpy as np
import pytest

from support import command, rows, simulated_wind
from windmaint.wind.diagnostics import diagnose, dickey_fuller, find_step
from windmaint.wind.height import hub_factor
from windmaint.wind.periods import days_of_years, period_of
from windmaint.wind.series import WindSeries


def test_a_day_of_hours_is_rounded_half_up_and_missing_if_incomplete(tmp_path):
    lines = [f"225,20200101,{hour},{62 if hour == 24 else 50}" for hour in range(1, 25)]
    lines += [f"225,20200102,{hour},50" for hour in range(1, 24)]
    (path := tmp_path / "hours.txt").write_text("# STN,YYYYMMDD,HH,FH\n" + "\n".join(lines) + "\n")
    assert [row["speed_ms"] for row in rows(command("wind", path)[1])] == ["5.1", ""]
    assert rows(command("wind", path, "--min-day-coverage", 0.9)[1])[1]["speed_ms"] == "5"


def test_ten_minute_knots_become_daily_metres_per_second(tmp_path):
    times = np.arange("2020-01-01", "2020-01-02", 10, dtype="datetime64[m]")
    (path := tmp_path / "mast.csv").write_text(
        "time,wind (kt)\n" + "".join(f"{t},18\n" for t in times)
    )
    assert command("wind", path)[1] == "date,speed_ms\n2020-01-01,9.26\n"


def test_the_three_treatments_of_gaps():
    dates = days_of_years(2001, 2001)
    speeds = period_of(dates, 12) + 1.0
    speeds[40] = np.nan
    series = WindSeries(dates, speeds)
    assert series.filled("month-mean").speed_ms[40] == 2
    assert series.filled("overall-mean").speed_ms[40] == pytest.approx(np.nanmean(speeds))
    assert np.isnan(series.filled("leave-out").speed_ms[40])


def test_the_last_period_takes_the_days_left_over():
    dates = np.array(["2020-01-07", "2020-01-08", "2020-12-31"], dtype="datetime64[D]")
    assert period_of(dates, 52).tolist() == [0, 1, 51]
    assert period_of(dates, 365).tolist() == [6, 7, 364]


def test_height_laws():
    assert hub_factor(10, 138) == 1.181
    assert hub_factor(10, 100, shear_exponent=0.1) == pytest.approx(10**0.1)
    assert hub_factor(10, 100, roughness_m=0.01) == pytest.approx(4 / 3)


def test_a_gap_a_step_and_few_years_are_reported():
    series = simulated_wind(9)
    speeds = series.speed_ms * np.where(series.dates >= np.datetime64("2005"), 1.4, 1)
    speeds[100:134] = np.nan
    warnings = " ".join(diagnose(WindSeries(series.dates, speeds)).warnings())
    assert all(words in warnings for words in ("Only 8.9 years", "gap of 34 days", "around 2005"))
    assert diagnose(simulated_wind(30)).warnings() == []


def test_steady_years_rarely_show_a_step():
    years = np.random.default_rng(0).normal(7, 0.3, (1000, 20))
    assert sum(find_step(dict(enumerate(means))) is not None for means in years) < 10


def test_dickey_fuller_tells_wind_from_a_random_walk():
    walk = np.random.default_rng(0).normal(size=1000).cumsum()
    assert dickey_fuller(simulated_wind(3).speed_ms)[1] < 0.001 < 0.1 < dickey_fuller(walk)[1]


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("seed", range(4))
def test_the_lag_is_the_one_that_statsmodels_chooses(seed):
    from statsmodels.tsa.stattools import adfuller

    speeds = simulated_wind(4, seed).speed_ms
    assert dickey_fuller(speeds) == pytest.approx(adfuller(speeds)[:2])
