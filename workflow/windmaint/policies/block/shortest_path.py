"""The exact p-BRP and w-BRP, as a shortest path round the cycle.

With wind a block is no renewal point, but the first workable period from it on is one: whatever
came before, the part is then new. When that period comes depends on the wind alone. So the
expected cost from one such renewal to the next depends only on the two blocks, and costs add up.
"""

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.errors import InputError
from windmaint.policies.age.model import AgeModel
from windmaint.policies.block.calendar import Calendar, CalendarOptimum
from windmaint.policies.block.kernels import new_parts_back
from windmaint.policies.block.model import SMALLER, followed_hazards, kernel_arrays, longest_wait
from windmaint.wind.chain import state_shares

_MOST_WORK = 2e10
_TIE = 1e-12


def shortest_calendars(model: AgeModel, most_years: int) -> list[CalendarOptimum]:
    """For cycles of 1 to `most_years`, the best calendar that has a block. Needs no discounting."""
    periods = model.periods_per_year
    longest = periods * most_years
    if periods * longest**2 > _MOST_WORK:
        raise InputError(f"A calendar of {longest:,} periods is too large. {SMALLER}")
    costs, firsts = interval_costs(model, longest), np.arange(periods)
    distance = np.zeros((periods, longest + 1))
    previous = np.zeros((periods, longest + 1), dtype=int)
    for end in range(1, longest + 1):
        routes = distance[:, :end] + costs[(firsts + end) % periods, end:0:-1]
        previous[:, end], distance[:, end] = routes.argmin(axis=1), routes.min(axis=1)
    found = []
    for years in range(1, most_years + 1):
        end, blocks = years * periods, []
        least = float(distance[:, end].min())
        first = int(np.argmax(distance[:, end] <= least + _TIE * abs(least)))
        while end:
            end = int(previous[first, end])
            blocks.append((first + end, 1))
        calendar = Calendar(periods, years).with_blocks(blocks)
        found.append(CalendarOptimum(calendar, least / years, least / years))
    return found


def interval_costs(model: AgeModel, longest: int) -> Floats:
    """As [a block's period of the year, periods since the block before it]."""
    periods, winds = model.preventive_cost.shape
    wait = longest_wait(model)
    hazards = followed_hazards(model, longest + wait, longest)
    steps, terms = kernel_arrays(model)
    new = np.zeros((periods, longest + 1, winds))
    for block in range(periods):
        work = np.zeros((2, winds, len(hazards) + 2))
        new_parts_back(new[block], work, steps, terms, model.workable, hazards, block, wait)
    if winds == 1:
        return new[..., 0]
    opened = (np.arange(periods)[:, None] - np.arange(longest + 1)) % periods
    for gap in range(1, longest + 1):
        # An order that is still open when the next block comes has cost nothing.
        postponed = np.einsum("bwv,bv->bw", steps[opened[:, gap]], new[:, gap - 1])
        new[:, gap] = np.where(model.workable, new[:, gap], postponed)
    return (state_shares(model.transitions)[opened] * new).sum(axis=2)
