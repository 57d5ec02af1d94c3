"""Power curves, SCADA and prices as users bring them."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np
import openpyxl
import pytest

from support import command, rows
from windmaint import InputError, read_power_curve
from windmaint.turbine.prices import read_monthly_prices


def power_kw(speed):
    return np.clip(2000 * (np.asarray(speed) ** 3 - 27) / (12**3 - 27), 0, 2000)


def scada(folder, head, row="{t},{v},{p}", count=1500, minutes=10, keep=lambda v: True, spike=0):
    speeds = np.random.default_rng(0).uniform(1, 18, count).round(2)
    lines = [
        row.format(
            t=datetime(2022, 1, 1) + timedelta(minutes=minutes * n),
            v=v,
            p=spike if spike and n % 100 == 0 else power_kw(v).round(1),
        )
        for n, v in enumerate(speeds)
        if keep(v)
    ]
    (folder / "scada.csv").write_text("\n".join([head, *lines, ""]))
    return folder / "scada.csv"


def assert_the_curve(reading):
    assert reading.curve.power_kw([6, 9, 14]) == pytest.approx(power_kw([6, 9, 14]), rel=0.02)


@pytest.mark.parametrize(
    ("head", "row"),
    [
        (
            '# Time zone: UTC\n# Date and time,"Wind speed, Maximum (m/s)",Wind speed (m/s),'
            'Potential power default PC (kW),"Power, Minimum (kW)",Power (kW)',
            "{t},20,{v},1,0,{p}",
        ),
        (
            "Turbine_ID;Timestamp;Gen_RPM_Avg;Amb_WindSpeed_Max;Amb_WindSpeed_Avg;"
            "Amb_WindSpeed_Est_Avg;Prod_LatestAvg_TotActPwr;Grd_Prod_Pwr_Avg;Grd_Prod_Pwr_Max;"
            "Grd_Prod_ReactPwr_Avg;Grd_Prod_PsblePwr_Avg",
            "T1;{t}+00:00;1200;20;{v};3;5;{p};2;3;4",
        ),
        ("Date_time;P_avg;P_max;Q_avg;Ws1_avg;Ws2_avg;Ws_avg;Rs_avg", "{t};{p};1;2;3;4;{v};9"),
        (
            "Time,Rotor speed,Nacelle WindSpd,Reactive Power,Power setpoint,GridActivePower_kW",
            "{t},9,{v},1,2000,{p}",
        ),
        ("TimeStamp,GriPwr_kW_avg,WMET_HorWdSpd_avg", "{t},{p},{v}"),
    ],
    ids=["Greenbyte", "EDP", "Engie", "other tags", "IEC 61400-25"],
)
def test_scada_layouts(tmp_path, head, row):
    assert_the_curve(read_power_curve(scada(tmp_path, head, row)))


HEAD = "time,wind (m/s),power (kW)"


@pytest.mark.parametrize("spike", [9999, 99999, -32768, 41234])
def test_fill_values_and_spikes_leave_the_screening_at_work(tmp_path, spike):
    reading = read_power_curve(scada(tmp_path, HEAD, count=3000, spike=spike))
    assert_the_curve(reading)
    assert reading.curve.powers_kw.max() == pytest.approx(2000)


def test_scada_needs_hours_and_not_rows(tmp_path):
    assert_the_curve(read_power_curve(scada(tmp_path, HEAD, count=900, minutes=60)))
    with pytest.raises(InputError, match="25 usable hours"):
        read_power_curve(scada(tmp_path, HEAD, minutes=1))


def test_a_hole_in_scada_is_reported(tmp_path):
    with pytest.raises(InputError, match=r"no usable rows from 4\.9 to 13\.1"):
        read_power_curve(scada(tmp_path, HEAD, count=4000, keep=lambda v: not 5 < v < 13))
    narrow = read_power_curve(scada(tmp_path, HEAD, count=4000, keep=lambda v: not 8 < v < 10))
    assert "straight line" in narrow.cautions[0]


def table(folder, text):
    (folder / "curve.csv").write_text(text.replace(" ", "\n").replace("~", " ") + "\n")
    return folder / "curve.csv"


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("v_ms,kW 3,-8 8,900 12,2000 25,2000", (), "own use"),
        ("v_ms,kW 3,0 8,900 12,2000 25,2000 25,0 30,0", (), "cut-out"),
        ("v_ms,kW 3,0 8,900 10, 12,2000 25,2000", (), "without a power, at 10"),
        ("v_ms,Power~(p.u.) 3,0 8,0.45 12,1 25,1", ("--rated-kw", 2000), "share"),
        ("v_ms,Capacity~factor 3,0 8,0.45 12,1 25,1", ("--rated-kw", 2000), "share"),
        ("v_ms,Power~[k~W] ,- 3,0 8,900 12,2000 25,2000", (), "kW (in the header)"),
        ("v_ms,Power 3,0% 8,45% 12,100% 25,100%", ("--rated-kw", 2000), "percent"),
        ("Acme~2~kW,~power~in~MW v_ms,Power 3,0 8,0.9 12,2 25,2", (), "MW (above the table)"),
        ("speed,power 3~m/s,0~kW 8~m/s,900~kW 12~m/s,2000~kW 25~m/s,2000~kW", (), "kW"),
    ],
)
def test_tables_of_one_curve(tmp_path, text, flags, words):
    _, output, message = command("power-curve", table(tmp_path, text), *flags)
    assert output == "speed_ms,power_kw\n3,0\n8,900\n12,2000\n25,2000\n"
    assert words in message


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("v_ms,power_kw 3,0 8,3.1 13,9.5 25,9.5", 0, "only 9.5 kW"),
        ("v_ms,kW 3,0 8,900 12,2000 25,", 0, "ends at 12 m/s"),
        ("wind,kW 6,0 12,250 18,1200 24,2000 48,2000", 1, "--unit"),
        ("wind_ms,kW 6,0 12,250 18,1200 24,2000 48,2000", 0, "only from 24 m/s"),
        ("v_ms,Power~(hp) 3,0 8,900 12,2000", 1, "--power-unit"),
        ("v_ms,kW 3,0 8,900 8,0 12,2000", 1, "line 4"),
    ],
)
def test_a_doubtful_table_gets_a_caution_or_a_refusal(tmp_path, text, status, words):
    found, _, message = command("power-curve", table(tmp_path, text))
    assert (found, words in message, "Caution" in message) == (status, True, status == 0)


def test_curves_for_two_air_densities_are_asked_about(tmp_path):
    path = table(tmp_path, "v_ms,Power~kW~1.225,Power~kW~1.1 3,0,0 8,900,800 12,2000,2000")
    with pytest.raises(InputError, match="more than one column could be the power"):
        read_power_curve(path)


def test_a_cell_shown_as_a_percentage(tmp_path):
    book = openpyxl.Workbook()
    for row in (["wind (m/s)", "power (%)"], [3, 0], [8, 0.45], [12, 1]):
        book.active.append(row)
        book.active.cell(book.active.max_row, 2).number_format = "0%"
    book.save(path := tmp_path / "curve.xlsx")
    assert read_power_curve(path, rated_kw=2000).curve.powers_kw == pytest.approx([0, 900, 2000])


MONTHLY = 40.0 + 5 * np.arange(1, 13)


def prices(folder, head, row, factor=1.0):
    """A year of hours in Dutch time. `n` numbers each day's hours from 1."""
    zone, start = ZoneInfo("Europe/Amsterdam"), datetime(2022, 12, 31, 23, tzinfo=UTC)
    times = [(start + timedelta(hours=n)).astimezone(zone) for n in range(8761)]
    lines, n = [head], 0
    for t, end in pairwise(times):
        n = n + 1 if t.hour else 1
        swing = {(29, 2, 0): 9, (29, 2, 1): -9}.get((t.day, t.hour, t.fold), 0) * (t.month == 10)
        lines.append(row.format(t=t, end=end, n=n, p=(MONTHLY[t.month - 1] + swing) * factor))
    (folder / "prices.csv").write_text("\n".join(lines) + "\n")
    return folder / "prices.csv"


@pytest.mark.parametrize(
    ("head", "row", "factor"),
    [
        (
            '"MTU (CET/CEST)","Area","Day-ahead Price (EUR/MWh)","Intraday Price (EUR/MWh)"',
            '"{t:%d/%m/%Y %T} ({t:%Z}) - {end:%d/%m/%Y %T}","BZN|NL","{p}",""',
            1,
        ),
        ("datetime,price_eur_mwh", "{t:%F %R},{p}", 1),
        ("Delivery day;Hour;Spot [€/MWh]", "{t:%F};{n};{p}", 1),
        ("van,tot,Prijs (c€/kWh)", "{t:%F %R},{end:%F %R},{p}", 0.1),
        ("time,price,unit", "{t:%F %R},{p},EUR/kWh", 0.001),
        ("Prices in cents per kWh\ntime,price", "{t:%F %R},{p}", 0.1),
        ("time,PriceArea,Price DKK/MWh,Price EUR/MWh", "{t:%F %R},DK1,700,{p}", 1),
    ],
)
def test_price_layouts(tmp_path, head, row, factor):
    found = rows(command("prices", prices(tmp_path, head, row, factor))[1])
    assert [row["month"] for row in found] == [str(month) for month in range(1, 13)]
    assert [float(row["price_eur_mwh"]) for row in found] == pytest.approx(MONTHLY)


@pytest.mark.parametrize(
    ("head", "row", "named"),
    [
        ("time,Price (NOK/MWh)", "{t:%F %R},{p}", "NOK"),
        ("time,price_gbp_mwh", "{t:%F %R},{p}", "GBP"),
        ("time,priceSEKperMWh", "{t:%F %R},{p}", "SEK"),
        ("time,LMP ($/MWh)", "{t:%F %R},{p}", "$"),
        ("time,Price (TRY/MWh)", "{t:%F %R},{p}", "TRY"),
        ("time,Price per MWh,Currency", "{t:%F %R},{p},PLN", "PLN"),
    ],
)
def test_another_currency_needs_its_rate(tmp_path, head, row, named):
    path = prices(tmp_path, head, row, 4)
    with pytest.raises(InputError, match="--exchange-rate") as error:
        read_monthly_prices(path)
    assert f"is in {named}" in str(error.value)
    assert read_monthly_prices(path, exchange_rate=0.25).eur_mwh == pytest.approx(MONTHLY)


def test_prices_in_another_unit_than_their_header(tmp_path):
    path = prices(tmp_path, "time,price_eur_mwh", "{t:%F %R},{p}", 0.001)
    with pytest.raises(InputError, match="--unit"):
        read_monthly_prices(path)
    assert read_monthly_prices(path, "EUR/kWh").eur_mwh == pytest.approx(MONTHLY)
    in_cents = prices(tmp_path, "time,price_eur_mwh", "{t:%F %R},{p}", 0.1)
    assert "far below" in read_monthly_prices(in_cents).cautions[0]


def test_quarter_hours_do_not_outweigh_hours(tmp_path):
    hours = np.arange("2024", "2025", 60, dtype="datetime64[m]")
    quarters = np.arange("2025", "2026", 15, dtype="datetime64[m]")
    lines = [f"{t},40" for t in hours] + [f"{t},80" for t in quarters]
    (path := tmp_path / "prices.csv").write_text("\n".join(["time_utc,price_eur_mwh", *lines, ""]))
    assert read_monthly_prices(path).eur_mwh[2:] == pytest.approx(60)
