"""The distribution of the part's state on the first day of a loop that has run for ever.

A part that lasts decades needs dozens of laps to forget its start. The renewal equation on the days
of installation gets there directly. It takes wear as even, so the replay's own laps still decide.
"""

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.assets.walk import job_ends
from windmaint.numerics.anderson import Anderson
from windmaint.numerics.compiled import compiled

_ROUNDS, _DOUBLINGS = 60, 24
_LONGEST_TAIL_DAYS = 500_000


def steady_state(
    hazards: Floats, critical: Floats, workable: Bools, pm_days: int, cm_days: int, tolerance: float
) -> Floats:
    """The mass by age, then failed, then by days to go in a job. The last hazard holds for ever."""
    count, top = len(workable), len(hazards) - 1
    days = np.arange(count)
    life = _days_until_replaced(np.where(workable & (critical <= top), critical, np.inf), hazards)
    hazard = hazards[np.minimum(np.arange(life.max() + 1), top)]
    survival = np.append(1, np.cumprod(1 - hazard))[:-1]
    density, shortest, reaching = survival * hazard, int(life.min()), survival[life]
    spectrum = np.fft.rfft(np.bincount(np.arange(shortest) % count, density[:shortest], count))
    replaced_on = (days + life) % count
    after_failure = job_ends(workable, cm_days, days + 1) % count
    after_replacement = job_ends(workable, pm_days, replaced_on) % count

    def failures(installed: Floats) -> Floats:
        # All parts reach the shortest life, so their failures until then are a convolution.
        early = np.fft.irfft(np.fft.rfft(installed) * spectrum, count)
        late = np.zeros(count + len(density) - shortest)
        _late_failures(installed, density[shortest:], life - shortest, late)
        return early + np.bincount((shortest + np.arange(len(late))) % count, late, count)

    # Each failure starts a line of planned replacements. These sum it, doubling its length.
    jumps = [(after_replacement, reaching)]
    while len(jumps) < _DOUBLINGS and jumps[-1][1].max() > 1e-6:
        following, share = jumps[-1]
        jumps.append((following[following], share * share[following]))
    installed, mixer = np.full(count, 1 / count), Anderson(count, 20)
    for _ in range(_ROUNDS):
        renewed = np.bincount(after_failure, failures(installed), count).astype(float)
        for following, share in jumps:
            renewed = renewed + np.bincount(following, share * renewed, count)
        renewed = renewed / renewed.sum() if renewed.sum() > 0 else installed
        if np.abs(renewed - installed).sum() < tolerance / 10:
            break
        installed = mixer.propose(installed, renewed)

    ages, failed = np.arange(len(survival)), failures(renewed)
    born = -ages % count
    running = np.bincount(
        np.minimum(ages, top), renewed[born] * survival * (ages <= life[born]), top + 1
    )
    jobs, last_workable = np.zeros(max(pm_days, cm_days)), np.flatnonzero(workable)[::-1]
    pm_starts = np.bincount(replaced_on, renewed * reaching, count)
    cm_starts = np.bincount((job_ends(workable, 1, days + 1) - 1) % count, failed, count)
    for starts, length in ((pm_starts, pm_days), (cm_starts, cm_days)):
        jobs[: length - 1] += starts[np.resize(last_workable, length - 1)][::-1]
    mass = np.concatenate([running, [failed[last_workable[0] :].sum()], jobs])
    return mass / mass.sum()


def _days_until_replaced(critical: Floats, hazards: Floats) -> Ints:
    """For a part installed on each day that never fails. Without PM, until none is left."""
    count, top = len(critical), len(hazards) - 1
    if np.isinf(critical).all():
        return np.full(count, top + int(min(20 / max(hazards[-1], 1e-12), _LONGEST_TAIL_DAYS)))
    days = np.arange(2 * count + top + 1)
    youngest_replaced = np.maximum.accumulate(days - critical[days % count])
    return np.searchsorted(youngest_replaced, days[:count]) - days[:count]


@compiled
def _late_failures(installed: Floats, density: Floats, lives: Ints, failed: Floats) -> None:
    """Add each day's failures, among parts that stay in place for so many of these ages."""
    for day in range(len(installed)):
        later, share = failed[day:], installed[day]
        for age in range(lives[day]):
            later[age] += share * density[age]
