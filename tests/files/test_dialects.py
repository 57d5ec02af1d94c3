import datetime
import random

import numpy as np
import pytest

from files.dialects import write_dialect
from windmaint.assets.fleet import read_fleet
from windmaint.lifetime.read import read_records
from windmaint.turbine.prices import read_monthly_prices
from windmaint.turbine.read import read_power_curve
from windmaint.wind.read import read_wind

DATES = ("date", "datum", "timestamp")
SPEEDS = ("wind speed (m/s)", "windsnelheid", "speed_ms")


def days(count):
    return [datetime.date(2020, 1, 1) + datetime.timedelta(n) for n in range(count)]


@pytest.mark.parametrize("seed", range(80))
def test_wind_reads_back(tmp_path, seed):
    draw = random.Random(seed)
    speeds = [None if draw.random() < 0.1 else round(draw.uniform(0, 18), 2) for _ in range(70)]
    path = write_dialect(tmp_path, draw, [DATES, SPEEDS], list(zip(days(70), speeds, strict=True)))
    series = read_wind([path]).series
    assert series.dates.tolist() == days(70)
    np.testing.assert_allclose(series.speed_ms, np.array(speeds, dtype=float))


@pytest.mark.parametrize("seed", range(20))
def test_failure_records_read_back(tmp_path, seed):
    draw = random.Random(seed)
    rows = [(round(draw.uniform(2, 9), 2), float(n % 2), n / 10) for n in range(15)]
    names = [("time", "levensduur"), ("event", "gefaald"), ("entry", "intrede")]
    records = read_records([write_dialect(tmp_path, draw, names, rows)])
    assert sorted(zip(records.lower, records.failed, records.entry, strict=True)) == sorted(rows)


@pytest.mark.parametrize("seed", range(20))
def test_power_table_reads_back(tmp_path, seed):
    rows = [(3 + n / 2, min(12.5 * n**2, 3000.0)) for n in range(30)]
    names = [SPEEDS, ("power (kW)", "vermogen [kW]")]
    curve = read_power_curve(write_dialect(tmp_path, random.Random(seed), names, rows)).curve
    np.testing.assert_allclose([curve.speeds_ms, curve.powers_kw], np.transpose(rows))


@pytest.mark.parametrize("seed", range(10))
def test_prices_read_back(tmp_path, seed):
    rows = [(day, day.month * 10 - 25.5) for day in days(366)]
    names = [DATES, ("price (EUR/MWh)", "prijs_eur_mwh")]
    prices = read_monthly_prices(write_dialect(tmp_path, random.Random(seed), names, rows)).eur_mwh
    np.testing.assert_allclose(prices, np.arange(1, 13) * 10 - 25.5)


@pytest.mark.parametrize("seed", range(10))
def test_fleet_reads_back(tmp_path, seed):
    rows = [(f"Molen é{n}", day) for n, day in enumerate(days(20))]
    names = [("turbine", "naam"), ("installed", "installatiedatum")]
    path = write_dialect(tmp_path, random.Random(seed), names, rows)
    assert read_fleet(path, np.datetime64("2020-02-01")).ages_days == {
        f"Molen é{n}": 31 - n for n in range(20)
    }
