"""The exact search for the MBRP: best first, on blocks and then on critical ages.

A calendar is built round the cycle, starting with its shortest gap. That finds each calendar about
once, and keeps a stretch of that length free of PM on both sides of every block, which is what
makes the bounds bite.
"""

import heapq
import math
from collections.abc import Iterator
from typing import NamedTuple

from windmaint.arrays import Ints
from windmaint.families.block.calendar import Calendar, CalendarOptimum, cyclic_gaps
from windmaint.families.block.kernels import FIRST_REPLACED, HIGH, LAST_KEPT, LOW
from windmaint.families.block.relaxation import Relaxation, cutoff

_NEVER = 2**40


class _Node(NamedTuple):
    """Periods run on past the cycle's end. Any of `undecided` may still become a block."""

    blocks: tuple[int, ...]
    undecided: range
    age_ranges: tuple[tuple[int, int], ...] = ()


def prove(relaxation: Relaxation, best: Calendar, cost: float) -> CalendarOptimum:
    """Improve on `best` until it is proved or the budget ends."""
    budget, length = relaxation.budget, relaxation.empty.length
    # Without discounting, a shift by whole years changes nothing.
    firsts = length if relaxation.model.discount_rate else relaxation.empty.periods_per_year
    if firsts * (length // 2 + 1) * 2 * relaxation.steps_per_cycle > budget.steps:
        # The bound cannot rise until every root has one, so this work would show nothing.
        return CalendarOptimum(best, cost, -math.inf, "step limit")
    waiting: list[tuple[float, int, Iterator[_Node]]] = [(-math.inf, 0, _roots(firsts, length))]
    count, unsettled = 0, math.inf
    while waiting and waiting[0][0] < cutoff(cost):
        bound, _, nodes = heapq.heappop(waiting)
        for node in nodes:
            if limit := budget.limit_reached:
                return CalendarOptimum(best, cost, min(bound, unsettled, cost), limit)
            complete = not node.undecided
            orders = _orders(relaxation, node)
            low = relaxation.bounds(orders, cutoff(cost), rough=not complete, record=complete).low
            if low >= cutoff(cost):
                continue
            if complete:
                chosen = orders[[block % length for block in node.blocks]]
                ages = ((chosen[:, FIRST_REPLACED] + chosen[:, LAST_KEPT] + 1) // 2).tolist()
                calendar = relaxation.empty.with_blocks(zip(node.blocks, ages, strict=True))
                if (lower := relaxation.cost_below(calendar, cutoff(cost))) is not None:
                    best, cost = calendar, lower
                if (chosen[:, LOW] == chosen[:, HIGH]).all():
                    unsettled = min(unsettled, low)
                    continue
                children = _split_ages(node, chosen)
            else:
                children = _split_blocks(node)
            count += 1
            heapq.heappush(waiting, (max(low, bound), count, children))
    if unsettled < cutoff(cutoff(cost)):  # one calendar's own bounds never closed
        return CalendarOptimum(best, cost, unsettled, "step limit")
    return CalendarOptimum(best, cost, cost)


def _roots(firsts: int, length: int) -> Iterator[_Node]:
    for first in range(firsts):
        yield _Node((first,), range(0))
    for gap in range(length // 2, 0, -1):
        for first in range(firsts):
            yield _Node((first, first + gap), range(first + 2 * gap, first + length - gap + 1))


def _orders(relaxation: Relaxation, node: _Node) -> Ints:
    orders, length = relaxation.no_orders(), relaxation.empty.length
    if node.undecided:
        start = node.undecided.start % length
        stop = start + len(node.undecided)
        orders[start:stop, :2] = orders[: max(stop - length, 0), :2] = 1, _NEVER
    gaps = cyclic_gaps(node.blocks, length)
    ranges = node.age_ranges or [(1, gap) for gap in gaps]
    for block, (low, high) in zip(node.blocks, ranges, strict=True):
        orders[block % length, LOW], orders[block % length, HIGH] = low, high
    return orders


def _split_blocks(node: _Node) -> Iterator[_Node]:
    """The first undecided period is no block, or it is one."""
    shortest = node.blocks[1] - node.blocks[0]
    yield _Node(node.blocks, node.undecided[1:])
    yield _Node((*node.blocks, node.undecided[0]), node.undecided[shortest:])


def _split_ages(node: _Node, chosen: Ints) -> Iterator[_Node]:
    """Split where a block most clearly replaces a younger part than it keeps."""
    ranges = [(low, high) for low, high in chosen[:, [LOW, HIGH]].tolist()]
    open_blocks = [index for index, (low, high) in enumerate(ranges) if low < high]
    index = max(open_blocks, key=lambda i: chosen[i, LAST_KEPT] - chosen[i, FIRST_REPLACED])
    low, high = ranges[index]
    middle = int(chosen[index, FIRST_REPLACED] + chosen[index, LAST_KEPT]) // 2
    middle = min(max(middle, low), high - 1)
    for half in ((low, middle), (middle + 1, high)):
        yield node._replace(age_ranges=(*ranges[:index], half, *ranges[index + 1 :]))
