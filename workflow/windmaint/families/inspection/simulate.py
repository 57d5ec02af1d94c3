"""Seeded Monte Carlo, with many lives advancing together from one inspection to the next."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.inspection.model import InspectionModel, Schedule
from windmaint.families.inspection.outcome import Outcome, Totals, outcome_of
from windmaint.families.inspection.sampling import Choices, ClockWear, MarkovWear
from windmaint.families.inspection.tables import Tables
from windmaint.files.errors import InputError
from windmaint.files.limits import require_between

_BATCH = 25_000  # small enough for the processor's cache
_MOST_EVENTS_A_LIFE = 100_000
_MOST_EVENTS = 5e9


@dataclass(frozen=True)
class StatePath:
    """One simulated life: from `years[i]` on, the modes are in `states[i]`."""

    years: Floats
    states: Ints
    inspection_years: Floats


def simulate(model: InspectionModel, schedule: Schedule, lifetimes: int, seed: int = 0) -> Outcome:
    """Means over simulated lives. The same seed gives the same result."""
    require_between("The number of simulated lifetimes", lifetimes, low=2, high=1e7)
    tables, rng = _prepare(model, schedule, lifetimes, seed)
    batches = [
        _Lives(tables, min(_BATCH, lifetimes - done), rng).live(schedule)
        for done in range(0, lifetimes, _BATCH)
    ]
    sums, years, steps, costs, downtimes = zip(*batches, strict=True)
    visits, wait, stopped, worth, wait_worth, loss_worth = np.sum(sums, axis=0) / lifetimes
    per_visit, per_worth = (1 / np.maximum(weight, 1e-300) for weight in (visits, worth))
    totals = Totals(
        worth @ tables.money(wait_worth * per_worth, loss_worth * per_worth),
        visits @ tables.counts(wait * per_visit, stopped * per_visit),
        np.sum(years, axis=0) / lifetimes,
        np.sum(steps, axis=0) / lifetimes,
        float(np.concatenate(costs).var(ddof=1)),
        float(np.concatenate(downtimes).var(ddof=1)),
    )
    return outcome_of(tables, schedule, totals, lifetimes)


def simulate_path(model: InspectionModel, schedule: Schedule, seed: int = 0) -> StatePath:
    """The history of one simulated life."""
    tables, rng = _prepare(model, schedule, 1, seed)
    history: list[tuple[float, int]] = [(0.0, 0)]
    _Lives(tables, 1, rng, history).live(schedule)
    times, end = model.calendar(schedule)
    years, states = zip(*history, (end, history[-1][1]), strict=True)
    return StatePath(np.array(years), tables.states[list(states)], times)


def _prepare(
    model: InspectionModel, schedule: Schedule, lifetimes: int, seed: int
) -> tuple[Tables, np.random.Generator]:
    require_between("The seed", seed, high=2.0**64)
    inspections, end = model.span(schedule)
    # Upper bounds: to wear out, a mode must pass its slowest stage; and between two visits it
    # passes each stage at most once.
    visits = inspections + end * sum(mode.leaving_per_year.min() for mode in model.modes)
    events = visits + sum(
        min(end * mode.leaving_per_year.max(), mode.failed * (visits + 1)) for mode in model.modes
    )
    if events > _MOST_EVENTS_A_LIFE or events * lifetimes > _MOST_EVENTS:
        raise InputError(
            f"Simulating {lifetimes:,} lives of up to {events:,.0f} events each would take too "
            "long. Use fewer lifetimes, a longer interval or slower wear."
        )
    return Tables(model), np.random.default_rng(seed)


class _Lives:
    def __init__(
        self,
        tables: Tables,
        count: int,
        rng: np.random.Generator,
        history: list[tuple[float, int]] | None = None,
    ) -> None:
        self._tables, self._rng, self._history = tables, rng, history
        self._wear = (ClockWear if tables.model.uses_clock else MarkovWear)(tables, count, rng)
        self._branches = Choices(tables.before, tables.probability)
        self._fixed_keur = tables.inspection_keur + tables.maintenance_keur
        self._restarts = tables.worked | (tables.after != tables.before)
        self._states, self._since = np.zeros(count, dtype=np.int64), np.zeros(count)
        self._cost, self._downtime = np.zeros(count), np.zeros(count)
        self._sums = np.zeros((6, len(tables.before)))
        self._years = np.zeros(len(tables.states))
        self._everyone, self._rounds = np.arange(count), 0

    def live(self, schedule: Schedule) -> tuple[Floats, ...]:
        """Sums by branch, years by state and wear steps by mode; each life's cost and downtime."""
        times, end = self._tables.model.calendar(schedule)
        self._wear.restart(self._everyone, self._states, self._since)
        for time in times:
            self._wear_until(time)
            self._visit(slice(None), np.array([time]))
        self._wear_until(end)
        self._years += np.bincount(self._states, end - self._since, len(self._years))
        years = self._years[: self._tables.working]
        return self._sums, years, self._wear.wear_steps, self._cost, self._downtime

    def _wear_until(self, time: float) -> None:
        lives = np.flatnonzero(self._wear.due < time)
        while len(lives):
            self._rounds += 1
            if self._rounds > 10 * _MOST_EVENTS_A_LIFE:
                raise InputError(
                    "The modes make each other fail over and over in an instant. "
                    "Raise the clock variant's floor, or lower its strength."
                )
            now = self._wear.due[lives]
            states = self._wear.jump(lives, self._states[lives], now)
            self._move(lives, states, now)
            if len(failed := np.flatnonzero(states >= self._tables.working)):
                self._visit(lives[failed], now[failed])
            lives = lives[self._wear.due[lives] < time]

    def _visit(self, lives: Ints | slice, now: Floats) -> None:
        """`now` has one time for each life, or a single time for all."""
        tables, model = self._tables, self._tables.model
        branch = self._branches.draw(self._states[lives], self._rng)
        wait, stopped, loss = tables.delays.draw(
            tables.visit[branch], model.period_at(now), self._rng
        )
        if model.price_factor != 1:
            loss = model.price_factor * loss
        worth = np.exp(-model.decay_per_year * now)
        paid = self._fixed_keur[branch] + tables.waiting_keur_per_hour[branch] * wait + loss
        self._cost[lives] += worth * paid
        self._downtime[lives] += stopped
        add_up = partial(np.bincount, branch, minlength=len(tables.before))
        visits, waited = add_up(), add_up(weights=wait)
        self._sums[:3] += [visits, waited, add_up(weights=stopped)]
        if len(now) == 1:
            self._sums[3:] += worth * [visits, waited, add_up(weights=loss)]
        else:
            self._sums[3:] += [add_up(weights=worth * amount) for amount in (1, wait, loss)]
        changed = np.flatnonzero(self._restarts[branch])
        now = np.full(len(changed), now[0]) if len(now) == 1 else now[changed]
        moved, states = self._everyone[lives][changed], tables.after[branch[changed]]
        self._move(moved, states, now)
        self._wear.restart(moved, states, now)

    def _move(self, lives: Ints, states: Ints, now: Floats) -> None:
        self._years += np.bincount(self._states[lives], now - self._since[lives], len(self._years))
        self._states[lives], self._since[lives] = states, now
        if self._history is not None:
            self._history += zip(now.tolist(), states.tolist(), strict=True)
