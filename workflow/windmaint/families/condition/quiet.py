"""A part from new for as long as it stays quiet. What is known of it depends on its age alone."""

import math
from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.families.condition.model import ConditionModel
from windmaint.files.errors import InputError
from windmaint.numerics.memory import require_memory

NEGLIGIBLE = 1e-12
_FOLLOWED_PERIODS, _FOLLOWED_YEARS = 20_000, 200
_LARGEST_MAX_AGE = 100_000


@dataclass(frozen=True)
class QuietLife:
    """Discounted chances for a part that is never replaced while quiet, by age in periods.

    It is still quiet at age n with chance `quiet[n]`. Kept at n, it is found at n + 1 with a
    detected defect (`alarms[n]`) or failed (`failures[n]`). `risk[n]` is the undiscounted chance
    of that failure, given that it is quiet. `period[s, n]` is when a part fitted in s has age n.

    If `bounded`, PM is forced at the last age. Otherwise a year of entries after the last `risk`
    sums all higher ages, each in its own period of the year, and the last age stands for never.
    """

    quiet: Floats
    alarms: Floats
    failures: Floats
    risk: Floats
    replaceable: Bools
    period: Ints
    bounded: bool

    @property
    def last_age(self) -> int:
        return len(self.alarms)

    def by_period(self, chances: Floats) -> Floats:
        """Sum [fitted, age − 1] into [fitted, period of the year]."""
        periods = len(chances)
        cells = self.period[:, 1:] + periods * np.arange(periods)[:, None]
        sums = np.bincount(cells.ravel(), chances.ravel(), periods**2)
        return np.asarray(sums, dtype=float).reshape(periods, -1)


def quiet_life(model: ConditionModel) -> QuietLife:
    periods, detected = model.periods_per_year, model.detection_probability
    moves, fails = model.wear.step(periods)
    ages, bounded = _ages_to_follow(model, moves)
    require_memory(
        8 * periods * (ages + periods) * (12 + 4 * model.wear.levels * bounded)
        + 32 * (periods * model.wear.levels) ** 2,
        f"Following {ages:,} ages through {periods} periods a year",
        "Use longer periods or fewer defect levels.",
    )
    sound = model.onset.survival(np.arange(ages + 1) / periods)
    onsets = sound[:-1] * model.onset.hazards(periods, ages - 1)
    states = np.column_stack([sound, _hidden_levels((1 - detected) * onsets, moves)])
    followed = ages if bounded else max(int((states.sum(axis=1)[:-1] > NEGLIGIBLE).sum()), 1)
    states, onsets = states[: followed + 1], onsets[:followed]
    reached = states.sum(axis=1)
    risk = states[:-1, 1:] @ fails / np.maximum(reached[:-1], 1e-300)
    weights = model.discount_factor ** np.arange(followed + 1)
    states, onsets = states * weights[:, None], onsets * weights[:-1]
    if not bounded:
        tail, hazard = _tail(model, moves, states[-1], followed)
        states = np.vstack([states[:-1], tail, np.zeros_like(tail[0])])
        onsets = np.append(onsets, hazard * tail[:, 0])
    replaceable = np.zeros(len(states), dtype=bool)
    replaceable[1:followed] = ((reached > NEGLIGIBLE) & (weights > 1e-200))[1:followed]
    return QuietLife(
        states.sum(axis=1),
        model.discount_factor * detected * onsets,
        model.discount_factor * states[:-1, 1:] @ fails,
        risk,
        replaceable,
        (np.arange(periods)[:, None] + np.arange(len(states))) % periods,
        bounded,
    )


def _ages_to_follow(model: ConditionModel, moves: Floats) -> tuple[int, bool]:
    """How many, and whether they end at a maximum age that a part can reach."""
    periods, wearing = model.periods_per_year, 1
    while moves[0].sum() > NEGLIGIBLE:
        moves, wearing = moves @ moves, 2 * wearing
    longest = min(model.onset.age_surviving(NEGLIGIBLE), 1e100) * periods + wearing + 1
    if model.max_age is None or model.max_age > longest:
        return min(math.ceil(longest), max(_FOLLOWED_PERIODS, _FOLLOWED_YEARS * periods)), False
    if model.max_age > _LARGEST_MAX_AGE:
        raise InputError(f"Give a maximum age of at most {_LARGEST_MAX_AGE:,} periods, or none.")
    return model.max_age, True


def _hidden_levels(unseen_onsets: Floats, moves: Floats) -> Floats:
    """H(n) = H(n − 1)·moves + onset(n)·e₁ as [age, level], by doubling instead of age by age."""
    hidden = np.zeros((len(unseen_onsets) + 1, len(moves)))
    hidden[1:, 0] = unseen_onsets
    span = 1
    while span < len(hidden):
        hidden[span:] += hidden[:-span] @ moves
        moves, span = moves @ moves, 2 * span
    return hidden


def _tail(model: ConditionModel, moves: Floats, state: Floats, age: int) -> tuple[Floats, float]:
    """From `age` on defects appear at one rate, which keeps their mean age. So years sum."""
    periods = model.periods_per_year
    hazard = float(model.onset.open_hazards(periods, age)[-1])
    if not hazard > NEGLIGIBLE:
        raise InputError("Some parts practically never get a defect. Check the lifetime.")
    step = np.zeros((len(state), len(state)))
    step[0, :2] = 1 - hazard, (1 - model.detection_probability) * hazard
    step[1:, 1:] = moves
    step *= model.discount_factor
    year = np.linalg.matrix_power(step, periods)
    tail = [np.linalg.solve((np.eye(len(state)) - year).T, state)]
    for _ in range(periods - 1):
        tail.append(tail[-1] @ step)
    return np.array(tail), hazard
