"""The exact p-BRP and w-BRP, as a shortest path round the cycle.

With wind a block is no renewal point, but the first workable period from it on is one: whatever
came before, the part is then new. When that period comes depends on the wind alone. So the
expected cost from one such renewal to the next depends only on the two blocks, and costs add up.
"""

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.block.calendar import Calendar, CalendarOptimum
from windmaint.families.block.kernels import new_parts_back
from windmaint.families.block.model import SMALLER, followed_hazards, kernel_arrays, longest_wait
from windmaint.files.errors import InputError
from windmaint.numerics.memory import require_memory
from windmaint.solver.model import AgeModel
from windmaint.wind.chain import state_shares

_MOST_WORK = 2e10
_TIE = 1e-12
_FIRSTS_AT_ONCE = 64  # few enough for the processor's cache


def shortest_calendars(model: AgeModel, most_years: int) -> list[CalendarOptimum]:
    """For cycles of 1 to `most_years`, the best calendar that has a block."""
    longest = model.periods_per_year * most_years
    firsts = longest // 3 if model.discount_rate else model.periods_per_year
    if firsts * longest**2 > _MOST_WORK:
        raise InputError(f"A calendar of {longest:,} periods is too large. {SMALLER}")
    between, from_new = _interval_costs(model, longest)
    if model.discount_rate:
        return _discounted_paths(model, between, from_new)
    return _long_run_paths(between)


def _long_run_paths(between: Floats) -> list[CalendarOptimum]:
    """From each period of the year to the same period some years on."""
    periods, longest = len(between), between.shape[1] - 1
    firsts = np.arange(periods)
    distance = np.zeros((periods, longest + 1))
    previous = np.zeros((periods, longest + 1), dtype=int)
    for end in range(1, longest + 1):
        routes = distance[:, :end] + between[(firsts + end) % periods, end:0:-1]
        previous[:, end], distance[:, end] = routes.argmin(axis=1), routes.min(axis=1)
    found = []
    for years in range(1, longest // periods + 1):
        end, blocks = years * periods, []
        least = float(distance[:, end].min())
        first = int(np.argmax(distance[:, end] <= least + _TIE * abs(least)))
        while end:
            end = int(previous[first, end])
            blocks.append((first + end, 1))
        calendar = Calendar(periods, years).with_blocks(blocks)
        found.append(CalendarOptimum(calendar, least / years, least / years))
    return found


def _discounted_paths(model: AgeModel, between: Floats, from_new: Floats) -> list[CalendarOptimum]:
    """The part starts new, so the first block may lie in any year of the cycle."""
    periods, longest = len(between), between.shape[1] - 1
    require_memory(64 * longest**2, f"A discounted calendar of {longest:,} periods", SMALLER)
    worth = model.discount_factor ** np.arange(longest + 1)
    distance = np.where(np.eye(longest), 0, np.inf)
    previous = np.zeros((longest, longest), dtype=int)
    for start in range(0, longest, _FIRSTS_AT_ONCE):
        for end in range(start + 1, longest):
            some = slice(start, min(start + _FIRSTS_AT_ONCE, end))
            last_legs = worth[start:end] * between[end % periods, end - start : 0 : -1]
            routes = distance[some, start:end] + last_legs
            previous[some, end] = start + routes.argmin(axis=1)
            distance[some, end] = routes.min(axis=1)
    found = []
    for length in range(periods, longest + 1, periods):
        firsts, lasts = np.ogrid[:length, :length]
        back = worth[lasts] * between[firsts % periods, length - np.maximum(lasts - firsts, 0)]
        total = from_new[firsts] + (distance[:length, :length] + back) / (1 - worth[length])
        first, last = divmod(int(total.argmin()), length)
        blocks = [last]
        while blocks[-1] != first:
            blocks.append(int(previous[first, blocks[-1]]))
        calendar = Calendar(periods, length // periods).with_blocks((b, 1) for b in blocks)
        annuity = float(total.min()) * periods * (1 - model.discount_factor)
        found.append(CalendarOptimum(calendar, annuity, annuity))
    return found


def _interval_costs(model: AgeModel, longest: int) -> tuple[Floats, Floats]:
    """Costs up to a block's renewal: as [its period of the year, periods since the block before],
    and by its period of the cycle from a part that is new in the first."""
    periods, winds = model.preventive_cost.shape
    wait = longest_wait(model)
    hazards = followed_hazards(model, longest + wait, longest)
    steps, terms = kernel_arrays(model)
    new = np.zeros((periods, longest + 1, winds))
    for block in range(periods):
        work = np.zeros((2, winds, len(hazards) + 2))
        new_parts_back(new[block], work, steps, terms, model.workable, hazards, block, wait)
    gaps = np.arange(longest + 1)
    if winds == 1:
        return new[..., 0], new[gaps % periods, gaps, 0]
    shares, opened = state_shares(model.transitions), (np.arange(periods)[:, None] - gaps) % periods
    from_new = new[gaps % periods, gaps] @ shares[0]
    new[:, 0] = 0  # an order that is still open when the next block comes has cost nothing
    for gap in gaps[1:]:
        postponed = np.einsum("bwv,bv->bw", steps[opened[:, gap]], new[:, gap - 1])
        new[:, gap] = np.where(model.workable, new[:, gap], postponed)
    return (shares[opened] * new).sum(axis=2), from_new
