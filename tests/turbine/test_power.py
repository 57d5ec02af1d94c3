import numpy as np
import pytest

from support import command, rows, shared, simulated_wind
from windmaint import Access, InputError, WindSeries, build_chain, read_power_curve, weather_at_hub
from windmaint.families.age.thesis_inputs import thesis_case, thesis_chain, thesis_curve
from windmaint.turbine.power import Cosine, fit_cosine, state_powers
from windmaint.turbine.prices import read_monthly_prices
from windmaint.turbine.scada import curve_from_scada
from windmaint.wind.chain import state_shares


def test_the_thesis_curve_has_the_printed_coefficients():
    formula = thesis_curve().formula
    assert (formula.cubic, formula.quadratic, formula.vertex_ms) == pytest.approx(
        (6.548, 341.6, 12.78), rel=1e-4
    )
    assert thesis_curve().power_kw([3.4, 13, 24.9, 25]).tolist() == [0, 9500, 9500, 0]


def test_standard_errors_match_scipys():
    from scipy.optimize import curve_fit

    curve = thesis_curve()
    speeds, powers = curve.speeds_ms[12:17], curve.powers_kw[12:17]
    covariance = curve_fit(lambda v, a, b: 9500 - a * (v - b) ** 2, speeds, powers, (300, 13))[1]
    errors = [curve.formula.standard_errors[name] for name in ("quadratic", "vertex_ms")]
    assert errors == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-3)


def test_range_powers_are_the_printed_ones():
    series = simulated_wind()
    speeds = np.append(np.minimum(series.speed_ms[:-1], 20), 22.6)
    case = thesis_case(WindSeries(series.dates, speeds))
    powers = state_powers(case.weather, case.curve, thesis_chain(case).states, "range")
    assert powers[0] == pytest.approx([155, 3069, 9296], abs=1)


def test_observed_powers_agree_with_the_sites_mean():
    weather = weather_at_hub(simulated_wind(), 1.181, Access())
    chain = build_chain(weather)
    powers = state_powers(weather, thesis_curve(), chain.states, "observed")
    mean = (state_shares(chain.transitions) * powers).sum(axis=1).mean()
    assert mean == pytest.approx(thesis_curve().power_kw(weather.hub_speed_ms).mean(), rel=0.005)


def test_a_cosine_is_recovered():
    fitted = fit_cosine(Cosine(4000, 900, 0.3).by_period(52))
    assert (fitted.mean_kw, fitted.amplitude_kw, fitted.phase) == pytest.approx((4000, 900, 0.3))


@pytest.mark.parametrize(
    ("header", "factor"), [("P (W)", 1e3), ("power_kW", 1), ("Power [MW]", 1e-3)]
)
def test_power_units(tmp_path, header, factor):
    lines = "".join(f"{v},{p * factor}\n" for v, p in ((3, 0), (8, 2500), (12, 8000)))
    (path := tmp_path / "curve.csv").write_text(f"wind speed,{header}\n{lines}")
    assert command("power-curve", path)[1] == "speed_ms,power_kw\n3,0\n8,2500\n12,8000\n"


def test_an_unclear_unit_is_asked_for(tmp_path):
    (path := tmp_path / "curve.csv").write_text("speed,power\n3,0\n8,2.5\n12,8\n")
    assert "--power-unit" in command("power-curve", path)[2]


@pytest.mark.parametrize("seed", range(4))
def test_scada_screening_recovers_a_known_curve(seed):
    random = np.random.default_rng(seed)
    speeds = 9 * random.weibull(2, 30_000).clip(max=2.7)
    powers = thesis_curve().power_kw(speeds + random.normal(0, 0.1, len(speeds))) + random.normal(
        0, 30, len(speeds)
    )
    fault = random.choice(4, len(speeds), p=[0.72, 0.1, 0.15, 0.03])
    wrong = [powers, 0 * powers, np.minimum(powers, 4000), random.uniform(0, 9500, len(speeds))]
    curve, screening = curve_from_scada(speeds, np.choose(fault, wrong))
    grid = np.arange(4, 20.0)
    assert np.abs(curve.power_kw(grid) - thesis_curve().power_kw(grid)).max() < 0.02 * 9500
    assert min(screening.counts[why] for why in ("stopped", "curtailed", "outlier")) > 300


def test_real_scada():
    _, output, message = command(
        "power-curve", shared("data/scada/la_haute_borne_R80711_2014_2015.csv.gz")
    )
    speeds, powers = np.array([[row["speed_ms"], row["power_kw"]] for row in rows(output)], float).T
    assert np.interp([6, 8, 10, 12], speeds, powers) == pytest.approx(
        [294, 838, 1343, 1779], rel=0.03
    )
    assert "475 incomplete" in message
    offshore = shared("data/scada/offshore_wt5_2009.csv.gz")
    assert "--rated-kw" in command("power-curve", offshore)[2]
    assert read_power_curve(offshore, rated_kw=3000).curve.power_kw(10) == pytest.approx(
        1633, rel=0.03
    )
    with pytest.raises(InputError, match="too little data"):
        read_power_curve(shared("data/scada/kelmarsh_2021_01_01.csv"))


@pytest.mark.parametrize(
    ("name", "at_8"),
    [
        ("iea_15mw", 6481.12),
        ("nrel_5mw", 1771.17),
        ("leanwind_8mw", 2900),
        ("dtu_10mw", 3730.7),
        ("vestas_v164_9500", 3123),
    ],
)
def test_makers_tables(name, at_8):
    assert read_power_curve(shared(f"data/power_curves/{name}.csv")).curve.power_kw(
        8
    ) == pytest.approx(at_8, abs=0.01)


def test_a_reference_turbine_by_name():
    pytest.importorskip("turbine_models")
    assert max(
        float(row["power_kw"]) for row in rows(command("power-curve", "nrel-5mw")[1])
    ) == pytest.approx(5000, abs=5)


def test_messy_prices_equal_clean_ones():
    messy = read_monthly_prices(
        shared("data/prices/nl_day_ahead_as_published.csv.gz"), last_year=2024
    )
    clean = read_monthly_prices(shared("data/prices/nl_day_ahead_2015_2024.csv.gz"))
    assert messy.eur_mwh == pytest.approx(clean.eur_mwh, abs=0.01)
    assert "no date" in messy.notes[0]
