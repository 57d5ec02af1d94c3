"""Finding the best farm policy, and the best of each simple rule, on common random numbers."""

from collections.abc import Callable
from dataclasses import replace
from itertools import product
from math import inf

import numpy as np
from cmaes import CMA

from windmaint.arrays import Floats
from windmaint.assets.costs import daily_loss_keur
from windmaint.families.farm.policy import FarmPolicy, batch_rule
from windmaint.families.farm.trials import Trials
from windmaint.families.farm.weather import HOURS_PER_YEAR, workable_hours
from windmaint.families.farm.words import BATCH, BEST, FIRST_FAILURE, SUMMER
from windmaint.wind.periods import DAYS_PER_YEAR, harmonics

_POPULATION, _GENERATIONS, _SUMMER_GENERATIONS = 16, 90, 20
STEPS = _GENERATIONS + _SUMMER_GENERATIONS
_FAR = 8.0  # as a logarithm
_SEASON = harmonics(12, 2)
_SUMMER_ARRIVALS = (3, 4, 5, 6, 7)  # April to August
_AGE_SHARES = (0.35, 0.5, 0.7, 1.0, inf)  # of a part's scale
_YOUNG, _EXTRA_DAYS = (0.3, 0.45, 0.6), (1.3, 2.0)


class Search:
    """For the main vessel. `done` is called after each of its `STEPS`."""

    def __init__(self, trials: Trials, done: Callable[[], object] = lambda: None) -> None:
        self._case = case = trials.case
        assert case.vessel is not None
        self._vessel = vessel = case.vessel
        self._costs, self._cheapest, self._seed = trials.costs, trials.cheapest, trials.seed
        self._parts, self._done = len(case.parts), done
        self._scales = np.array([w.scale_years if w.shape > 1 else inf for w in case.lifetimes])
        # How long a turbine must run to earn back what a repair, or a booking, costs.
        power = case.curve.power_kw(case.weather.hub_speed_ms).mean()
        price = np.array(case.costs.price_eur_mwh).mean()
        yearly = max(float(daily_loss_keur(power, price)) * DAYS_PER_YEAR, 1e-6)
        booking = vessel.mobilisation_keur + vessel.charter_days * np.mean(
            vessel.day_rate_keur or 0
        )
        repairs = [part.cm_keur for part in case.parts] + [task.keur for task in case.repairs]
        self._repair_years = min(min(repairs, default=0) / yearly, 20)
        self._booking_years = min(float(booking) / yearly + self._repair_years, 1000)

    def policies(self) -> dict[str, FarmPolicy]:
        """The three simple rules, each at its best, and the policy found from them."""
        sizes = np.unique(np.geomspace(1, max(self._case.turbines / 2, 1), 24).round())
        batch = self._cheapest([batch_rule(self._parts, size) for size in sizes], 6)
        size = float(batch.book_at[0])
        summer = self._summer_campaign()
        starts = [self._first_guess(size, *ages) for ages in product(_YOUNG, _EXTRA_DAYS)]
        guess = starts[int(self._costs([self._policy(x) for x in starts], 4).argmin())]
        found = self._minimised(self._policy, guess, _GENERATIONS, 0.4, self._highest())
        best = self._cheapest([self._pruned(found), batch, summer], 16)
        return {FIRST_FAILURE: batch_rule(self._parts, 1), BATCH: batch, SUMMER: summer, BEST: best}

    def _minimised(
        self,
        policy: Callable[[Floats], FarmPolicy],
        guess: Floats,
        generations: int,
        step: float,
        highest: Floats | float = _FAR,
    ) -> FarmPolicy:
        """By CMA-ES. Its mean wanders with the noise, so the last quarter's are averaged."""
        bounds = np.column_stack([np.full(len(guess), -_FAR), highest + 0 * guess])
        search = CMA(
            np.minimum(guess, bounds[:, 1] - step),
            step,
            bounds,
            seed=self._seed,
            population_size=_POPULATION,
        )
        means = []
        for _ in range(generations):
            points = [search.ask() for _ in range(_POPULATION)]
            costs = self._costs([policy(point) for point in points])
            search.tell(list(zip(points, costs, strict=True)))
            means.append(search.mean)
            self._done()
        return policy(np.mean(means[-generations // 4 :], axis=0))

    def _highest(self) -> Floats:
        """Ages that few parts reach give the search no slope, so it stays below them."""
        reached = 0.65 * (self._case.years_left + self._case.fleet.ages_years.mean(axis=0))
        due = 2 * np.log(np.clip(reached / self._scales, 0.05, 1))
        return np.concatenate([np.full(11, _FAR), due, np.full(2 * self._parts, 2.0)])

    def _pruned(self, policy: FarmPolicy) -> FarmPolicy:
        """So try each part once more: replaced later, and never."""
        for part in np.flatnonzero(np.isfinite(policy.due_age_years)):
            options = []
            for factor in (inf, 1.0, 1.3, 1.7):
                due, extra = policy.due_age_years.copy(), policy.extra_age_years.copy()
                due[part] = round(due[part] * factor, 1)
                extra[:, part] = np.maximum(extra[:, part], due[part])
                points = policy.due_points if np.isfinite(due).any() else 0.0
                options.append(
                    replace(policy, due_age_years=due, extra_age_years=extra, due_points=points)
                )
            policy = options[int(self._costs(options, 12).argmin())]
        return policy if policy.due_points else replace(policy, book_at=np.ceil(policy.book_at))

    def _summer_campaign(self) -> FarmPolicy:
        """One booking a year if there is any work, with the best month and replacement ages."""
        lead_months = round(self._vessel.lead_days * 12 / DAYS_PER_YEAR)

        def campaign(arrival: int, logs: Floats) -> FarmPolicy:
            book_at = np.where(np.arange(12) == (arrival - lead_months) % 12, 1.0, inf)
            rule = batch_rule(self._parts, 1, self._ages(logs[:-1]))
            last = np.full(self._parts, 3 * _grown(logs[-1])).round(1)
            points = float(np.isfinite(rule.due_age_years).any())
            return replace(rule, book_at=book_at, due_points=points, last_pm_years=last)

        guesses = [
            (month, np.append(np.full(self._parts, np.log(min(share, 4))), 0))
            for month in _SUMMER_ARRIVALS
            for share in _AGE_SHARES
        ]
        month, logs = guesses[int(self._costs([campaign(*guess) for guess in guesses], 2).argmin())]
        return self._minimised(lambda x: campaign(month, x), logs, _SUMMER_GENERATIONS, 0.2)

    def _ages(self, logs: Floats) -> Floats:
        """An age that no part can reach is never."""
        ages = np.maximum(self._scales * _grown(logs), 0.1).round(1)
        oldest = self._case.years_left + self._case.fleet.ages_years.max(axis=0)
        return np.where(ages < oldest, ages, inf)

    def _first_guess(self, batch: float, due_share: float, extra_factor: float) -> Floats:
        guess = np.zeros(11 + 3 * self._parts)
        weather, vessel = self._case.weather, self._vessel
        workable = workable_hours(weather.hub_speed_ms, weather.wave_m, vessel.limits, 1)
        # Book later, and spare more parts, for the months in which a job takes longer.
        delay = -np.log(workable.reshape(-1, 12, HOURS_PER_YEAR // 12).mean(axis=(0, 2)) + 0.05)
        at_arrival = np.roll(delay, -round(vessel.lead_days * 12 / DAYS_PER_YEAR))
        guess[:3], guess[5:7] = (
            [np.log(batch), *(at_arrival @ _SEASON[:, 1:3] / 6)],
            delay @ _SEASON[:, 1:3] / 4,
        )
        guess[11:] = 2 * np.log(np.repeat([due_share, extra_factor, 1], self._parts))
        return guess

    def _policy(self, x: Floats) -> FarmPolicy:
        """The search's coordinates are logarithms, scaled so that equal steps matter alike."""
        due, extra, last = x[11:].reshape(3, self._parts) / 2
        season = _SEASON[:, 1:3] @ x[5:7] / 2
        extra_ages = self._ages(due + np.maximum(extra + season[:, None], 0))
        due_ages = self._ages(due)
        due_points = float(3 * _grown(x[7]) / max(self._case.fleet.ages_years.size, 1))
        due_points = 1 / round(1 / due_points) if due_points <= 0.5 else round(due_points, 1)
        if due_points * self._case.turbines * np.isfinite(due_ages).sum() < 0.2:
            due_points = 0.0  # too little to be worth a planner's count
        book_at = _grown(_SEASON @ x[:5])
        book_at = np.maximum(book_at.round(1), 0.1) if due_points else np.ceil(book_at)
        reachable = max(self._case.turbines * (1 + due_points * self._parts), book_at.min())
        return FarmPolicy(
            book_at=np.where(book_at > reachable, inf, book_at),
            due_age_years=due_ages,
            extra_age_years=extra_ages,
            last_pm_years=(0.2 * self._scales.clip(max=25) * _grown(last.clip(-3, 1))).round(1),
            due_points=due_points,
            least_turbine_years=round(self._booking_years * float(_grown(x[8])), 1),
            last_repair_years=round(self._repair_years * float(_grown(x[9])), 2),
            patience_hours=round(24 * float(_grown(2 * x[10]))),
        )


def _grown(logs: Floats) -> Floats:
    return np.exp(np.clip(logs, -_FAR, _FAR))
