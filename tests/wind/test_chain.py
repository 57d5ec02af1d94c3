import numpy as np
import pytest

from support import simulated_wind
from windmaint import Access, InputError, WindSeries, build_chain, weather_at_hub
from windmaint.wind.chain import spell_survival, state_shares
from windmaint.wind.periods import days_of_years
from windmaint.wind.resample import resampled_years
from windmaint.wind.spells import spells


def weather(years=12):
    return weather_at_hub(simulated_wind(years), 1.181, Access())


@pytest.mark.parametrize("period", ["month", "week", "day"])
@pytest.mark.parametrize("smoothing", ["none", "pooled", "harmonic"])
@pytest.mark.parametrize("seasonal", [False, True])
def test_rows_are_probabilities_and_the_limit_is_an_edge(period, smoothing, seasonal):
    chain = build_chain(weather(), period, None, 6, 2, seasonal, smoothing)
    np.testing.assert_allclose(chain.transitions.sum(axis=2), 1)
    assert chain.states.workable.tolist() == [True] * 4 + [False] * 2
    assert (chain.states.edges_ms[:, 3] == 10).all()
    assert (np.diff(chain.states.edges_ms) >= 0).all()


def test_a_known_seasonal_chain_is_recovered_best_by_smoothing():
    dates, random = days_of_years(1961, 2000), np.random.default_rng(0)
    stays_calm = 0.7 - 0.2 * np.cos(2 * np.pi * np.arange(365) / 365)
    day = np.minimum((dates - dates.astype("datetime64[Y]")).astype(int), 364)
    calm = [True]
    for today in day[:-1]:
        calm.append(random.random() < (stays_calm[today] if calm[-1] else 0.4))
    made = weather_at_hub(WindSeries(dates, np.where(calm, 5.0, 15.0)), 1, Access())
    errors = {
        smoothing: np.abs(
            build_chain(made, edges_ms=[], smoothing=smoothing).transitions[:, 0, 0] - stays_calm
        ).mean()
        for smoothing in ("auto", "none")
    }
    assert errors["auto"] < 0.025 < 0.05 < errors["none"]


def test_shares_and_spells_match_the_data():
    made = weather(30)
    chain = build_chain(made)
    shares = state_shares(chain.transitions) @ chain.states.workable
    assert shares.mean() == pytest.approx(made.workable.mean(), abs=0.005)
    lengths = spells(~made.workable)[1]
    assert spell_survival(chain, False, 3)[2] == pytest.approx((lengths >= 3).mean(), abs=0.03)


def test_high_waves_block_a_calm_day():
    series = simulated_wind(3)
    waves = np.where(np.arange(len(series.dates)) % 5, 1.0, 3.0)
    made = weather_at_hub(WindSeries(series.dates, series.speed_ms, waves), 1, Access(10, 2))
    states = build_chain(made).states
    assert (states.workable[states.of_days(made)] == ((series.speed_ms < 10) & (waves < 2))).all()
    with pytest.raises(InputError, match="no wave heights"):
        weather_at_hub(series, 1, Access(10, 2))


def test_half_a_year_is_refused():
    with pytest.raises(InputError, match="no day in Aug"):
        build_chain(weather().select(np.arange(200)))


def test_resampling_draws_whole_years():
    made = weather(6)
    drawn = resampled_years(made, np.random.default_rng(0))
    starts = np.flatnonzero(made.dates == made.dates.astype("datetime64[Y]"))
    years = [made.hub_speed_ms[start : start + 365].tolist() for start in starts]
    picked = [years.index(drawn.hub_speed_ms[start : start + 365].tolist()) for start in starts]
    assert picked != list(range(6))
