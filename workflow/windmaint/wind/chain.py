"""The seasonal Markov chain of wind states."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError, listed
from windmaint.files.limits import require_choice
from windmaint.wind.periods import MONTHS, PERIODS_PER_YEAR, period_of
from windmaint.wind.smoothing import estimators
from windmaint.wind.states import UNKNOWN, WindStates, fixed_states, period_weather, quantile_states
from windmaint.wind.weather import Weather

_FOLDS = 5


@dataclass(frozen=True)
class WindChain:
    """`transitions[t, w, v]` is the chance of state v in period t+1 after state w in period t.

    `held_out_scores` is each smoothing's mean log-likelihood on years that it was not fitted to.
    """

    states: WindStates
    transitions: Floats
    smoothing: str = "given"
    held_out_scores: dict[str, float] = field(default_factory=dict)


def estimate_chain(weather: Weather, states: WindStates, smoothing: str = "auto") -> WindChain:
    """`smoothing` is `none`, `pooled`, `harmonic` or `auto` (the best of both kinds)."""
    by_year = yearly_counts(weather, states)
    candidates = estimators(smoothing)
    scores: dict[str, float] = {}
    counts = by_year.sum(axis=0)
    if len(candidates) > 1 and len(by_year) > 1:
        folds = [by_year[k::_FOLDS].sum(axis=0) for k in range(min(_FOLDS, len(by_year)))]
        for name, estimate in candidates.items():
            total = sum((fold * np.log(estimate(counts - fold))).sum() for fold in folds)
            scores[name] = float(total / counts.sum())
    best = max(scores, key=lambda name: scores[name]) if scores else next(iter(candidates))
    return WindChain(states, candidates[best](counts), best, scores)


def refitted(chain: WindChain, weather: Weather) -> WindChain:
    """The same states and smoothing on other weather."""
    estimate = (estimators("auto") | estimators("none"))[chain.smoothing]
    transitions = estimate(yearly_counts(weather, chain.states).sum(axis=0))
    return WindChain(chain.states, transitions, chain.smoothing)


def yearly_counts(weather: Weather, states: WindStates) -> Floats:
    """Transitions counted as [year, period, from, to], for the years that have any."""
    absent = set(range(12)) - set(period_of(weather.dates[weather.known], 12).tolist())
    if absent:
        raise InputError(
            f"the wind of {weather.dates[0]} to {weather.dates[-1]} has no day in "
            f"{listed(MONTHS[month] for month in sorted(absent))}. Seasons need a whole year; "
            "add files, or change the years."
        )
    periods = period_weather(weather, states.periods_per_year)
    state = states.classify(periods.period, periods.hub_speed_ms, periods.wave_m)
    if not states.workable[state[state != UNKNOWN]].any():
        raise InputError(
            "no period of the series is calm enough for work. Check the site's unit and "
            "height_m, or raise access.wind_limit_ms or access.wave_limit_m."
        )
    seen = (state[:-1] != UNKNOWN) & (state[1:] != UNKNOWN) & (np.diff(periods.serial) == 1)
    if not seen.any():
        raise InputError("no two periods in a row have wind. Give a series of daily values.")
    years, year = np.unique(
        periods.serial[:-1][seen] // states.periods_per_year, return_inverse=True
    )
    counts = np.zeros((len(years), states.periods_per_year, states.count, states.count))
    np.add.at(counts, (year, periods.period[:-1][seen], state[:-1][seen], state[1:][seen]), 1)
    return counts


def state_shares(transitions: Floats) -> Floats:
    """The long-run chance of each state in each period."""
    count = transitions.shape[1]
    year = np.eye(count)
    for step in transitions:
        year = year @ step
    balance = np.vstack([year.T - np.eye(count), np.ones(count)])
    shares = [np.maximum(np.linalg.lstsq(balance, np.eye(count + 1)[-1])[0], 0)]
    for step in transitions[:-1]:
        shares.append(shares[-1] @ step)
    return np.array(shares)


def spell_survival(chain: WindChain, workable: bool, longest: int) -> Floats:
    """The share of workable (or blocked) spells that last at least 1, 2, ... `longest` periods."""
    inside, steps = chain.states.workable == workable, chain.transitions
    going = state_shares(steps) * ~inside
    lasting = []
    for _ in range(longest):
        going = np.roll(np.einsum("tw,twv->tv", going, steps), 1, axis=0) * inside
        lasting.append(going.sum())
    return np.array(lasting) / max(lasting[0], 1e-300)


def build_chain(
    weather: Weather,
    period: str = "day",
    edges_ms: Sequence[float] | None = None,
    states: int = 10,
    blocked_states: int | None = None,
    seasonal_quantiles: bool = False,
    smoothing: str = "auto",
) -> WindChain:
    """A chain by `month`, `week` or `day`, with fixed edges or else with quantile states."""
    require_choice("The period", period, PERIODS_PER_YEAR)
    periods = PERIODS_PER_YEAR[period]
    if edges_ms is not None:
        return estimate_chain(weather, fixed_states(edges_ms, weather.access, periods), smoothing)
    blocked = blocked_states or math.ceil(states / 5)
    ranges = quantile_states(weather, periods, states, blocked, seasonal_quantiles)
    return estimate_chain(weather, ranges, smoothing)
