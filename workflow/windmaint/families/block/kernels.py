"""The hot loops: values pushed back through the periods.

Values are [wind state, column]. Column 0 is a failed part and column 1 + n a part of age n; the
last column repeats the oldest age, so that ageing is a shift. `terms` is from `kernel_arrays`.
"""

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.numerics.compiled import compiled

PREVENTIVE, CORRECTIVE, WAITING, FACTOR = range(4)
LOW, HIGH, FIRST_REPLACED, LAST_KEPT = range(4)


@compiled
def _keep(
    now: Floats, later: Floats, step: Floats, terms: Floats, workable: bool, hazards: Floats
) -> None:
    """One wind state's values if no PM is done, for as many ages as there are `hazards`."""
    ages, working, failing = len(hazards), now[1:], 0.0
    for age in range(ages):
        working[age] = 0.0
    for wind in range(len(step)):
        chance, older = step[wind], later[wind][2:]
        failing += chance * later[wind, 0]
        for age in range(ages):
            working[age] += chance * older[age]
    factor = terms[FACTOR]
    for age in range(ages):
        working[age] += min(hazards[age] * factor, 1.0) * (failing - working[age])
    working[ages] = working[ages - 1]
    now[0] = terms[CORRECTIVE] + working[0] if workable else terms[WAITING] + failing


@compiled
def _close_order(now: Floats, preventive: float, order: Ints, record: bool) -> None:
    """No PM below the order's low age, PM from its high age on, and the cheaper in between."""
    replacing, ages = preventive + now[1], len(now) - 1
    low, high = min(order[LOW], ages), min(order[HIGH], ages)
    free, forced = now[1 + low : 1 + high], now[1 + high :]
    if record:
        for place in range(len(free)):
            if replacing < free[place]:
                order[FIRST_REPLACED] = min(order[FIRST_REPLACED], low + place)
            else:
                order[LAST_KEPT] = max(order[LAST_KEPT], low + place)
    for place in range(len(free)):
        free[place] = min(free[place], replacing)
    for place in range(len(forced)):
        forced[place] = replacing
    now[ages] = now[ages - 1]


@compiled
def cycle_back(
    values: Floats,
    work: Floats,
    steps: Floats,
    terms: Floats,
    workable: Bools,
    hazards: Floats,
    orders: Ints,
    wait: int,
    record: bool,
) -> tuple[float, float]:
    """Push `values[order open, wind, column]` back one cycle, into `work[0]`.

    A period opens an order if its low age in `orders` is above 0. Returns the least and the
    greatest rise of a value. With `record`, the choices are noted in `orders`.
    """
    cycle, winds, columns = len(orders), values.shape[1], values.shape[2]
    waited, since = np.empty(cycle, np.int64), wait + 1
    for period in range(2 * cycle):
        since = 0 if orders[period % cycle, LOW] else since + 1
        waited[period % cycle] = since
    later = values
    for period in range(cycle - 1, -1, -1):
        now, season, delay = work[period % 2], period % len(steps), waited[period]
        carried = 0 < waited[(period + 1) % cycle] <= wait
        for wind in range(winds):
            step, own, may_work = steps[season, wind], terms[season, wind], workable[wind]
            closed = now[0, wind]
            ordered = now[1, wind] if delay else closed
            if carried and not may_work:
                _keep(ordered, later[1], step, own, may_work, hazards)
                if not delay:
                    continue
            _keep(closed, later[0], step, own, may_work, hazards)
            if 0 < delay <= wait and (may_work or not carried):
                for column in range(columns):
                    ordered[column] = closed[column]
            if delay <= wait and may_work:
                _close_order(ordered, own[PREVENTIVE], orders[(period - delay) % cycle], record)
        later = now
    least, greatest, layer_in_use = np.inf, -np.inf, 0 < waited[0] <= wait
    for wind in range(winds):
        for column in range(columns):
            if not layer_in_use:
                later[1, wind, column] = later[0, wind, column]
            for layer in range(1 + layer_in_use):
                rise = later[layer, wind, column] - values[layer, wind, column]
                least, greatest = min(least, rise), max(greatest, rise)
    return least, greatest


@compiled
def new_parts_back(
    new: Floats,
    work: Floats,
    steps: Floats,
    terms: Floats,
    workable: Bools,
    hazards: Floats,
    block: int,
    wait: int,
) -> None:
    """Fill `new[n, wind]`: the cost from a new part, n periods before `block`, until that block's
    order has been closed by a replacement. `work` must hold zeros."""
    for ahead in range(wait, -len(new), -1):
        now, later, season = work[ahead % 2], work[1 - ahead % 2], (block + ahead) % len(steps)
        reachable = hazards[: len(new) + ahead]
        for wind in range(len(workable)):
            own, row = terms[season, wind], now[wind]
            if ahead >= 0 and workable[wind]:
                for column in range(len(row)):
                    row[column] = own[PREVENTIVE if column else CORRECTIVE]
            else:
                _keep(row, later, steps[season, wind], own, workable[wind], reachable)
            if ahead < 0 or (ahead == 0 and not workable[wind]):
                new[-ahead, wind] = row[1]
