"""The compiled simulation of a farm's life, from event to event.

Time is in whole hours from the life's start. The events are a failure, the vessel's next step, and
the first of a month. Between two of them nothing changes, so running sums give what accrues.
"""

from typing import NamedTuple

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.numerics.compiled import compiled

YEAR = 8760
NEVER = 2**40
AWAY, BOOKED, IDLE, WORKING = range(4)
# A life's totals. The costs come first, and are discounted.
MOBILISATION, HIRE, PREVENTIVE, CORRECTIVE, LOST_REVENUE, SALVAGE = range(6)
STOPPED_HOURS, LOST_MWH, POSSIBLE_MWH, BOOKINGS, PMS, FAILURES, VESSEL_HOURS = range(6, 13)
COSTS, TOTALS = 6, 13
# A row of a life's log: its kind, its start and end, the turbine and the part.
FAILURE, REPAIR, REPLACEMENT, CAMPAIGN = range(1, 5)
_BITS = 11  # a tree's key is a time, with the turbine in these last bits
_NO_KEY = NEVER << _BITS


class Timeline(NamedTuple):
    """The weather's loop, unrolled. Each array holds what precedes an hour."""

    standstill: Floats  # [hour, 0] the k€ and [hour, 1] the MWh that one stopped turbine loses
    workable_before: Ints
    workable_hours: Ints  # the hour of each workable one
    month_ends: Ints  # from the life's start, like the next two
    months: Ints
    discounts: Floats
    first_hour: int
    loop_years: int
    end: int


class Assets(NamedTuple):
    """Arrays are by part, except the hire by month. Times are in hours."""

    scale: Floats
    shape: Floats
    mean_life: Floats
    job_hours: Ints  # [0] preventive, [1] corrective, like the materials
    materials: Floats
    spare_lead: Ints
    salvage: Floats
    hire: Floats
    mobilisation: float
    lead: int
    charter: int


class Rule(NamedTuple):
    """A `FarmPolicy` in hours."""

    book_at: Floats
    due_age: Floats
    extra_age: Floats
    last_pm: Floats
    due_points: float
    least_turbine_hours: float
    last_repair: float
    patience: float


class Start(NamedTuple):
    """The first hour's state, and choices that overrule the policy until the vessel next leaves."""

    ages: Ints
    failed_part: Ints
    down_order: Ints
    down_hours: Ints
    vessel: int
    arrival: int
    paid_until: int
    book_from: int  # no booking before; -1 books at once
    leave_at: int


@compiled
def _life_left(seed: int, slot: int, draw: int, age: float, scale: float, shape: float) -> int:
    """A part's life depends on these numbers alone, so every policy meets the same parts."""
    x = np.uint64(seed) + np.uint64(slot * 1_000_003 + draw) * np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):  # SplitMix64
        x = (x ^ (x >> np.uint64(shift))) * np.uint64(factor)
    hazard = -np.log(((x ^ (x >> np.uint64(31))) >> np.uint64(11)) / 2.0**53 + 2.0**-54)
    if age > 0:
        hazard += min((age / scale) ** shape, 1e12)
    return max(int(min(scale * hazard ** (1 / shape) - age, 1e9)), 0) + 1


@compiled
def _set(trees: Ints, tree: int, turbine: int, time: int) -> None:
    """Each tree's root is its earliest time."""
    node = trees.shape[1] // 2 + turbine
    key = (time << _BITS) + turbine
    while node and trees[tree, node] != key:
        trees[tree, node] = key
        key, node = min(key, trees[tree, node ^ 1]), node >> 1


@compiled
def simulate_lives(
    line: Timeline,
    assets: Assets,
    rule: Rule,
    start: Start,
    lives: Ints,
    seeds: Ints,
    totals: Floats,
    budgets: Floats,
    logs: Ints,
    first_campaign_only: bool,
) -> None:
    """Fill in each life's `totals`, its spending by year, and as much of its log as fits."""
    turbines, parts = start.ages.shape
    leaves = 1
    while leaves < turbines:
        leaves *= 2
    # Tree 0 has the running turbines' next failures, and tree 1 + p the births of their part p.
    # A stop moves both on, since a part ages only while it runs.
    trees = np.empty((1 + parts, 2 * leaves), np.int64)
    born, fails = np.empty((turbines, parts), np.int64), np.empty((turbines, parts), np.int64)
    draws = np.empty((turbines, parts), np.int64)
    stopped_at, failed_part = np.empty(turbines, np.int64), np.empty(turbines, np.int64)
    spare_at, next_down = np.empty(turbines, np.int64), np.empty(turbines + 1, np.int64)
    standstill, before, open_hours = line.standstill, line.workable_before, line.workable_hours
    month_ends, months, discounts, end = line.month_ends, line.months, line.discounts, line.end
    scale, shape, job_hours, materials = (
        assets.scale,
        assets.shape,
        assets.job_hours,
        assets.materials,
    )
    spare_lead, hire, book_at = assets.spare_lead, assets.hire, rule.book_at
    due_age, extra_age, last_pm = rule.due_age, rule.extra_age, rule.last_pm
    queue = turbines  # `next_down` links those that wait for a repair, from this entry on

    for life in range(len(lives)):
        total, seed, logged = totals[life], seeds[life], 0
        offset = lives[life] % line.loop_years * YEAR + line.first_hour
        for tree in range(1 + parts):
            for node in range(2 * leaves):
                trees[tree, node] = _NO_KEY
        for turbine in range(turbines):
            first = NEVER
            for part in range(parts):
                age, slot = start.ages[turbine, part], turbine * parts + part
                born[turbine, part], draws[turbine, part] = -age, 0
                fails[turbine, part] = _life_left(seed, slot, 0, age, scale[part], shape[part])
                first = min(first, fails[turbine, part])
                if start.failed_part[turbine] < 0:
                    _set(trees, 1 + part, turbine, -age)
            if start.failed_part[turbine] < 0:
                _set(trees, 0, turbine, first)
        last_down, next_down[queue] = queue, -1
        for turbine in start.down_order:
            failed_part[turbine], stopped_at[turbine] = start.failed_part[turbine], 0
            spare_at[turbine] = spare_lead[failed_part[turbine]] - start.down_hours[turbine]
            next_down[last_down], next_down[turbine], last_down = turbine, -1, turbine
        stopped = len(start.down_order)
        vessel, arrived, paid_until = start.vessel, start.arrival, start.paid_until
        book_from, leave_at = start.book_from, start.leave_at
        now = period = job_turbine = job_part = 0
        wake, idle_since, due = max(arrived, 0), 0, -1

        while now < end:
            month, discount, year, left = months[period], discounts[period], now // YEAR, end - now
            if vessel == AWAY:
                wake = book_from if book_from > now else NEVER
                if due < 0:
                    due = 0
                    for part in range(parts if rule.due_points > 0 else 0):
                        if left - assets.lead > last_pm[part] and due_age[part] < NEVER:
                            youngest = (now + 1 - int(due_age[part])) << _BITS
                            for node in range(leaves, leaves + turbines):
                                due += trees[1 + part, node] < youngest
                points, turbine = rule.due_points * due + 1e-9, int(next_down[queue])
                while turbine >= 0:
                    if spare_at[turbine] <= now + assets.lead:
                        points += 1
                    else:
                        wake = min(wake, spare_at[turbine] - assets.lead)
                    turbine = next_down[turbine]
                worthwhile = points * (left - assets.lead) >= rule.least_turbine_hours
                if book_from < 0 or (now >= book_from and points >= book_at[month] and worthwhile):
                    vessel, arrived, book_from = BOOKED, now + assets.lead, 0
                    wake, paid_until = arrived, arrived + assets.charter
                    total[BOOKINGS] += 1
                    total[MOBILISATION] += discount * assets.mobilisation
                    budgets[life, year] += assets.mobilisation
            if vessel == BOOKED and now >= arrived:
                vessel, idle_since = IDLE, now
            if vessel == IDLE:
                wake = paid_until if paid_until > now else NEVER
                previous, turbine = queue, int(next_down[queue]) if left > rule.last_repair else -1
                while turbine >= 0 and spare_at[turbine] > now:
                    wake = min(wake, spare_at[turbine])
                    previous, turbine = turbine, next_down[turbine]
                repair = turbine >= 0
                chosen, furthest = failed_part[turbine] if repair else -1, 1.0
                for part in range(0 if repair else parts):
                    key, paid = trees[1 + part, 1], now + job_hours[0, part] <= paid_until
                    limit = due_age[part] if paid else extra_age[month, part]
                    if key >= _NO_KEY or limit >= NEVER or left <= last_pm[part]:
                        continue
                    age = now - (key >> _BITS)
                    if age >= furthest * limit:
                        turbine, chosen, furthest = key & (2**_BITS - 1), part, age / limit
                    elif age < limit:
                        wake = min(wake, now + int(limit - age) + 1)
                place = before[offset + now]
                opening = open_hours[place] - offset
                gives_up = not repair and opening > now and now - idle_since >= rule.patience
                if now >= leave_at or (now >= paid_until and (chosen < 0 or gives_up)):
                    vessel, wake, leave_at, due = AWAY, now + 1, NEVER, -1
                    logged = _log(logs, life, logged, CAMPAIGN, arrived, now, -1, -1)
                    if first_campaign_only:
                        break
                elif chosen >= 0 and opening > now:
                    wake = min(wake, opening, leave_at)
                    if not repair and now < idle_since + rule.patience < NEVER:
                        wake = min(wake, idle_since + int(rule.patience) + 1)
                elif chosen >= 0:
                    kind = int(repair)
                    vessel, job_turbine, job_part = WORKING, turbine, chosen
                    done = min(place + job_hours[kind, chosen] - 1, len(open_hours) - 1)
                    wake = open_hours[done] + 1 - offset
                    total[PREVENTIVE + kind] += discount * materials[kind, chosen]
                    budgets[life, year] += materials[kind, chosen]
                    what = REPAIR if repair else REPLACEMENT
                    logged = _log(logs, life, logged, what, now, wake, turbine, chosen)
                    if repair:
                        next_down[previous] = next_down[turbine]
                        last_down = previous if last_down == turbine else last_down
                    else:
                        stopped, stopped_at[turbine] = stopped + 1, now
                        total[PMS] += 1
                        for tree in range(1 + parts):
                            _set(trees, tree, turbine, NEVER)

            then = min(wake, trees[0, 1] >> _BITS, month_ends[period], (year + 1) * YEAR, end)
            if stopped:
                lost = standstill[offset + then, 0] - standstill[offset + now, 0]
                total[LOST_REVENUE] += discount * stopped * lost
                total[LOST_MWH] += stopped * (
                    standstill[offset + then, 1] - standstill[offset + now, 1]
                )
                total[STOPPED_HOURS] += stopped * (then - now)
            if vessel >= IDLE:
                total[VESSEL_HOURS] += then - now
                total[HIRE] += discount * hire[month] * (then - now)
                budgets[life, year] += hire[month] * (then - now)
            now = then

            if now == month_ends[period]:
                period, due = period + 1, -1
            if vessel == WORKING and now == wake:
                turbine, part, first = job_turbine, job_part, NEVER
                vessel, idle_since, stopped = IDLE, now, stopped - 1
                draws[turbine, part] += 1
                slot, draw = turbine * parts + part, draws[turbine, part]
                born[turbine, part] = stopped_at[turbine]
                fails[turbine, part] = stopped_at[turbine] + _life_left(
                    seed, slot, draw, 0, scale[part], shape[part]
                )
                for part in range(parts):
                    born[turbine, part] += now - stopped_at[turbine]
                    fails[turbine, part] += now - stopped_at[turbine]
                    first = min(first, fails[turbine, part])
                    _set(trees, 1 + part, turbine, born[turbine, part])
                _set(trees, 0, turbine, first)
            while trees[0, 1] >> _BITS <= now < end:
                turbine, part = trees[0, 1] & (2**_BITS - 1), 0
                while fails[turbine, part] > now:
                    part += 1
                failed_part[turbine], spare_at[turbine] = part, now + spare_lead[part]
                stopped, stopped_at[turbine] = stopped + 1, now
                next_down[last_down], next_down[turbine], last_down = turbine, -1, turbine
                total[FAILURES] += 1
                logged = _log(logs, life, logged, FAILURE, now, now, turbine, part)
                for tree in range(1 + parts):
                    _set(trees, tree, turbine, NEVER)

        if vessel >= IDLE:
            _log(logs, life, logged, CAMPAIGN, arrived, end, -1, -1)
        total[POSSIBLE_MWH] = turbines * (standstill[offset + end, 1] - standstill[offset, 1])
        for part in range(parts):
            for turbine in range(turbines if assets.salvage[part] else 0):
                key = trees[1 + part, leaves + turbine]
                if key < _NO_KEY:
                    share = max(1 - (end - (key >> _BITS)) / assets.mean_life[part], 0)
                    total[SALVAGE] -= discounts[period] * share * assets.salvage[part]


@compiled
def _log(
    logs: Ints, life: int, row: int, kind: int, start: int, end: int, turbine: int, part: int
) -> int:
    if row >= logs.shape[1]:
        return row
    for column, value in enumerate((kind, start, end, turbine, part)):
        logs[life, row, column] = value
    return row + 1
