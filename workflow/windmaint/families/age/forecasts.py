"""What an exact or noisy forecast says about the wind chain's states on the coming days."""

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.backtest.induction import certain_days
from windmaint.families.age.solution import DailySolution
from windmaint.forecast.sources import valid_days
from windmaint.wind.periods import DAYS_PER_YEAR, period_of
from windmaint.wind.weather import Weather

_BATCH = 200  # issues at a time, since each needs a matrix for every lead


class ChainForecasts:
    """Forecasts issued on the days of a loop, for today and `horizon` more days.

    Today's weather is known. With an error, lead k's wind is the real wind plus independent normal
    noise of `error_ms`·√k, and is weighed against the wind chain; waves are then not forecast.
    """

    def __init__(
        self, solution: DailySolution, weather: Weather, horizon: int, error_ms: float, seed: int
    ) -> None:
        self._solution, self._error_ms = solution, error_ms
        self.period = period_of(weather.dates, DAYS_PER_YEAR)
        count, speeds = len(weather.dates), weather.hub_speed_ms
        self.covered = valid_days(count, horizon + 1)
        self._state = solution.states.of_days(weather)
        self._real = certain_days(
            weather.dates, speeds, weather.workable, solution.curve, solution.costs, solution.wear
        )
        self._spread = error_ms * np.sqrt(np.arange(horizon + 1))
        noise = np.random.default_rng(seed).standard_normal((horizon + 1, count)).T
        self._forecast_ms = speeds[self.covered] + self._spread * noise

    def issued(self, issues: Ints) -> tuple[Floats, Floats]:
        """For each issue: its days as `days_back` takes them, and its last day's state chances."""
        model, covered = self._solution.model, self.covered[issues]
        days = self._real[covered]
        if not self._error_ms:
            return days, np.eye(len(model.workable))[self._state[covered[:, -1]]]
        batches = np.array_split(issues, len(issues) // _BATCH + 1)
        chances, period = (
            np.concatenate(list(map(self._state_chances, batches))),
            self.period[covered],
        )
        workable, losses = chances @ model.workable, chances * model.waiting_cost[period]
        believed = [
            np.minimum(workable, 1),
            losses @ model.workable / np.maximum(workable, 1e-300),
            losses @ ~model.workable / np.maximum(chances @ ~model.workable, 1e-300),
            (chances * model.hazard_factor[period]).sum(axis=-1),
        ]
        days[:, 1:] = np.stack(believed, axis=-1)[:, 1:]
        return days, chances[:, -1]

    def _state_chances(self, issues: Ints) -> Floats:
        """[issue, lead, state], by the forward-backward algorithm."""
        steps = self._solution.model.transitions[self.period[self.covered[issues]]]
        # Single precision is ample for a likelihood, and the exponentials are most of the work.
        typical = self._solution.typical_speeds_ms.astype(np.float32).T[:, None, None]
        forecast = self._forecast_ms[issues, 1:, None].astype(np.float32)
        squares = ((forecast - typical) / self._spread[1:, None].astype(np.float32)) ** 2
        squares -= squares.min(axis=0).min(axis=-1, keepdims=True)
        fit = np.exp(-np.minimum(squares, 100) / 2).mean(axis=0).astype(float) + 1e-12
        forward = [np.eye(steps.shape[-1])[self._state[issues]]]
        backward = [np.ones_like(forward[0])]
        leads = range(fit.shape[1])
        for lead, late in zip(leads, reversed(leads), strict=True):
            ahead = np.einsum("iw,iwv->iv", forward[-1], steps[:, lead])
            forward.append(_shares(ahead * fit[:, lead]))
            behind = np.einsum("iwv,iv->iw", steps[:, late], fit[:, late] * backward[-1])
            backward.append(_shares(behind))
        return _shares(np.stack(forward, axis=1) * np.stack(backward[::-1], axis=1))


def _shares(weights: Floats) -> Floats:
    return weights / weights.sum(axis=-1, keepdims=True)
