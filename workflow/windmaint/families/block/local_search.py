"""A good calendar, by moving its blocks and critical ages in ever smaller strides."""

from collections.abc import Iterable, Iterator

from windmaint.families.block.calendar import Calendar
from windmaint.families.block.relaxation import Relaxation, cutoff

_USUAL_AGE_SHARE = 0.6


def improve(relaxation: Relaxation, starts: Iterable[Calendar]) -> tuple[float, Calendar]:
    """Descend from the best of `starts`."""
    cost, best = float("inf"), relaxation.empty
    tried: set[Calendar] = set()

    def take_best(calendars: Iterable[Calendar]) -> bool:
        nonlocal cost, best
        before = best
        for calendar in calendars:
            if best.blocks and relaxation.budget.limit_reached:
                break
            if calendar not in tried:
                tried.add(calendar)
                if (lower := relaxation.cost_below(calendar, cutoff(cost))) is not None:
                    cost, best = lower, calendar
        return best != before

    take_best(starts)
    stride = max(min(best.gaps) // 8, 1)
    while stride:
        moved = take_best([best.shifted(move) for move in _moves(best, stride)])
        for index in range(len(best.blocks)):
            moved |= take_best(_neighbours(best, index, stride))
        stride = stride if moved else stride // 2
    return cost, best


def starting_points(plain: Calendar) -> Iterator[Calendar]:
    """A plain calendar, and even ones with about as many blocks, with usual critical ages."""
    count = len(plain.blocks)
    calendars = [plain]
    for blocks in range(max(count - 1, 1), min(count + 2, plain.length) + 1):
        for first in plain.blocks[:2]:
            even = (first + round(k * plain.length / blocks) for k in range(blocks))
            calendars.append(plain.with_blocks((block, 1) for block in even))
    for calendar in calendars:
        ages = (round(_USUAL_AGE_SHARE * gap) for gap in calendar.gaps)
        yield _admissible(calendar, zip(calendar.blocks, ages, strict=True))


def _moves(calendar: Calendar, stride: int) -> list[int]:
    """The last pass also tries other months, because each calm season is a local optimum."""
    months = range(-6, 6) if stride == 1 else ()
    return [stride, -stride, *(month * calendar.periods_per_year // 12 for month in months)]


def _neighbours(calendar: Calendar, index: int, stride: int) -> Iterator[Calendar]:
    others = list(zip(calendar.blocks, calendar.critical_ages, strict=True))
    block, age = others.pop(index)
    for move in (stride, -stride):
        for later, older in ((move, 0), (0, move), (move, move)):
            changed = _admissible(calendar, [*others, (block + later, age + older)])
            if len(changed.blocks) == len(calendar.blocks):
                yield changed


def _admissible(cycle: Calendar, blocks_and_ages: Iterable[tuple[int, int]]) -> Calendar:
    """Each critical age is brought between 1 and the gap before its block."""
    calendar = cycle.with_blocks((block, max(age, 1)) for block, age in blocks_and_ages)
    ages = map(min, calendar.critical_ages, calendar.gaps)
    return cycle.with_blocks(zip(calendar.blocks, ages, strict=True))
