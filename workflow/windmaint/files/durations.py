"""How long each row of a time series stands for, where the step may change and rows may lack."""

import numpy as np

from windmaint.arrays import Bools, Dates, Ints
from windmaint.files.dates import SECONDS_PER_DAY

_HOUR = 3600
_JITTER = 0.1


def usual_step(times: Dates) -> int:
    """The commonest time between rows, in seconds; a day at most."""
    gaps = np.diff(np.sort(times)).astype(np.int64)
    steps, counts = np.unique(gaps[gaps > 0], return_counts=True)
    if not len(steps):
        return SECONDS_PER_DAY
    common = counts.max() > counts.sum() / 5
    step = int(steps[counts.argmax()] if common else np.median(gaps[gaps > 0]))
    return SECONDS_PER_DAY if step >= 23 * _HOUR else step


def durations(times: Dates, known: Bools) -> Ints:
    """The seconds for which each value holds, 0 where it is not `known`. `times` must rise.

    A longer time between rows is a new step if it repeats for half a day, and else a gap. So is a
    longer time between values, for a quantity that is filled in on only some of the rows.
    """
    seconds = np.where(known, _spans(times, usual_step(times), 12 * _HOUR, SECONDS_PER_DAY), 0)
    if 8 <= known.sum() < len(known):
        step = usual_step(times[known])
        spans = _spans(times[known], step if step <= 6 * _HOUR else 1, 48 * _HOUR, 6 * _HOUR)
        seconds[known] = np.maximum(seconds[known], spans)
    return seconds


def step_text(seconds: Ints) -> str:
    """Such as 'every 10 min and 1 h', from `durations`."""
    steps, counts = np.unique(seconds[seconds > 0], return_counts=True)
    main = steps[(counts > 2) & (steps * counts > 0.01 * seconds.sum())]
    shown = main if len(main) else steps[np.argsort(-counts)[:1]]
    words = [
        next(f"{step / size:g} {unit}" for unit, size in _SIZES if step >= size) for step in shown
    ]
    return f"every {' and '.join(words)}" if words else "no values"


_SIZES = (("day", SECONDS_PER_DAY), ("h", _HOUR), ("min", 60), ("s", 1))


def _spans(times: Dates, usual: int, lasting: int, longest: int) -> Ints:
    gaps = np.diff(times).astype(np.int64)
    gaps[np.abs(gaps - usual) <= _JITTER * usual] = usual
    if (gaps == usual).all():
        return np.full(len(times), usual)
    starts = np.flatnonzero(np.append(True, gaps[1:] != gaps[:-1]))
    counts, sizes = np.diff(np.append(starts, len(gaps))), gaps[starts]
    steady = (sizes == usual) | ((counts >= 3) & (counts * sizes >= lasting) & (sizes <= longest))
    regular = np.flatnonzero(np.repeat(steady, counts))
    gaps = np.append(gaps, np.iinfo(np.int64).max)
    if not len(regular):
        return np.minimum(gaps, usual)
    place = np.searchsorted(regular, np.arange(len(times)), side="right")
    before = gaps[regular[np.maximum(place - 1, 0)]]
    after = gaps[regular[np.minimum(place, len(regular) - 1)]]
    return np.where(gaps <= np.maximum(before, after), gaps, before)
