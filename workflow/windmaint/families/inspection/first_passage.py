"""The wait for a weather window in a daily wind chain: its exact moments, and random draws."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.assets.walk import NoWeatherWindowError
from windmaint.wind.chain import state_shares
from windmaint.wind.periods import DAYS_PER_YEAR

_ONE, _WAIT, _VISIT_DAY, _BEFORE, _WINDOW, _FIRST_DAY = range(6)
_MOST_YEARS = 60
_UNFINISHED = 1e-10


@dataclass(frozen=True)
class DailyChain:
    """`transitions` is [day, from, to], `workable` [state], and `loss_keur` [day, state].

    A repair is called for on the day of a visit, is ready after its lead time, and waits for a
    window of workable days in a row. Its *course* is six numbers: 1, the days of waiting, and the
    revenue in k€ of the visit's day, of all days from then until the window, of the window, and of
    the window's first day.
    """

    transitions: Floats
    workable: Bools
    loss_keur: Floats

    def course_moments(self, lead_days: int, work_days: int) -> Floats:
        """E[y·yᵀ] of the course y, as [day of the visit, 6, 6], without sampling."""
        moments = np.zeros((*self.loss_keur.shape, 6, 6))
        moments[..., _ONE, _ONE] = 1
        if work_days:
            moments = self._from_ready(moments, work_days)
        for _ in range(lead_days):
            moments = self._with_loss(self._tomorrow(moments), _BEFORE)
        return np.einsum("ts,tsij->tij", self._shares, self._with_loss(moments, _VISIT_DAY))

    def draw_courses(
        self, days: Ints, lead_days: Ints, work_days: Ints, rng: np.random.Generator
    ) -> Floats:
        """A course for a visit on each of `days`, as [visit, 6], by stepping the chain."""
        courses = np.zeros((len(days), 6))
        state = _draw_states(self._shares[days], rng)
        courses[:, _ONE], courses[:, _VISIT_DAY] = 1, self.loss_keur[days, state]
        run, going, elapsed = np.zeros_like(days), np.flatnonzero(work_days), 0
        while len(going):
            day = (days[going] + elapsed) % DAYS_PER_YEAR
            loss = self.loss_keur[day, state[going]]
            usable = self.workable[state[going]] & (elapsed >= lead_days[going])
            run[going] = (run[going] + 1) * usable
            courses[going, _WINDOW] += loss
            opening, broken = run[going] == 1, going[~usable]
            courses[going[opening], _FIRST_DAY] = loss[opening]
            courses[broken, _BEFORE] += courses[broken, _WINDOW]
            courses[broken, _WINDOW] = 0
            elapsed += 1
            courses[broken, _WAIT] = elapsed - lead_days[broken]
            unfinished = run[going] < work_days[going]
            going = going[unfinished]
            state[going] = _draw_states(self.transitions[day[unfinished], state[going]], rng)
        return courses

    @cached_property
    def _shares(self) -> Floats:
        return state_shares(self.transitions)

    def _from_ready(self, done: Floats, work_days: int) -> Floats:
        """The moments by the day and state in which the repair is ready: a first passage.

        Either the window opens at once, or the present run of workable days breaks too soon. Then
        all its days were spent waiting, and the search starts again after the blocked day.
        """
        at_once = done
        for _ in range(min(work_days, DAYS_PER_YEAR)):
            at_once = self._with_loss(self._tomorrow(at_once), _WINDOW)
            at_once *= self.workable[:, None, None]
        at_once = self._with_loss(at_once, _FIRST_DAY)
        if work_days <= DAYS_PER_YEAR and at_once[..., _ONE, _ONE].max() > _UNFINISHED:
            waited = self._adding_loss(_BEFORE)
            waited[..., _WAIT, _ONE] = 1
            moments, states = np.zeros_like(done), len(self.workable)
            # Row r: the run breaks within r + 1 days. Last row: all outcomes of a fresh search.
            later = np.zeros((work_days + 1, states, 6, 6))
            for _ in range(_MOST_YEARS):
                for day in reversed(range(DAYS_PER_YEAR)):
                    ahead = self.transitions[day] @ later.reshape(-1, states, 36)
                    ahead = waited[day] @ ahead.reshape(later.shape) @ waited[day].mT
                    later[0], later[1:-1] = 0, ahead[:-2]
                    later[:-1, ~self.workable] = ahead[-1, ~self.workable]
                    moments[day] = later[-1] = at_once[day] + later[-2]
                if (self._shares * (1 - moments[..., _ONE, _ONE])).max() < _UNFINISHED:
                    return moments
        raise NoWeatherWindowError(
            f"A job needs {work_days} workable days in a row, which the wind chain gives too "
            "rarely to plan on. Raise the limits under `access`, or `shift_hours`."
        )

    def _tomorrow(self, moments: Floats) -> Floats:
        """The expectation of the next day's moments, by today's day and state."""
        flat = np.roll(moments, -1, axis=0).reshape(*self.loss_keur.shape, -1)
        return (self.transitions @ flat).reshape(moments.shape)

    def _adding_loss(self, entry: int) -> Floats:
        """By day and state, the matrix that adds the day's revenue to one entry of a course."""
        matrix = np.tile(np.eye(6), (*self.loss_keur.shape, 1, 1))
        matrix[..., entry, _ONE] = self.loss_keur
        return matrix

    def _with_loss(self, moments: Floats, entry: int) -> Floats:
        matrix = self._adding_loss(entry)
        return matrix @ moments @ matrix.mT


def _draw_states(chances: Floats, rng: np.random.Generator) -> Ints:
    return (chances[:, :-1].cumsum(axis=1) <= rng.random((len(chances), 1))).sum(axis=1)
