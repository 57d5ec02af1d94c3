"""Choosing the crew boats, the technicians, the other bookings and the season for service."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.policy import FarmPolicy, Logistics
from windmaint.families.farm.rules import stated_rule
from windmaint.families.farm.trials import Trials
from windmaint.families.farm.vessels import MOST_BOATS, MOST_TECHNICIANS

ROUNDS = 12
_THRESHOLDS = (1, 2, 3, 4, 6, 9)


def best_logistics(trials: Trials, least_pool: int, done: Callable[[], object]) -> Logistics:
    """Climb from the stated ones, changing one kind of choice at a time, until none gains.

    `done` is called after each round.
    """
    case, stated = trials.case, stated_rule(trials.case)
    best = Logistics()
    for _ in range(ROUNDS):
        before = best
        for moves in (_crews, _seasons, _bookings):
            options = [o for o in moves(case, best) if (o.technicians or least_pool) >= least_pool]
            if options:
                policies = [replace(stated, logistics=option) for option in options]
                rival = trials.cheapest(policies, 10, 3)
                best = trials.cheapest([replace(stated, logistics=best), rival], 20).logistics
        done()
        if best == before:
            break
    return best


def with_spare_technicians(case: FarmCase, policy: FarmPolicy) -> list[FarmPolicy]:
    """The policy, and the same with hands for the main vessel's jobs."""
    most = max((task.technicians for task in case.heavy_work().tasks), default=0)
    if not (case.technicians and most):
        return [policy]
    pool = policy.logistics.technicians or case.technicians.count
    sizes = sorted({pool, pool + (most + 1) // 2, pool + most})
    return [replace(policy, logistics=replace(policy.logistics, technicians=n)) for n in sizes]


def _crews(case: FarmCase, now: Logistics) -> Iterator[Logistics]:
    """Boats and technicians move together, since either is idle without the other."""
    fleets, pools = [now.boats], [now.technicians]
    for vessel in case.support_vessels:
        if vessel.hire == "permanent" and any(vessel.day_rate_keur or ()):
            counts = _near(now.boats.get(vessel.name, vessel.count), (0.15, 0.5), MOST_BOATS)
            fleets += [now.boats | {vessel.name: count} for count in counts]
    if case.technicians and case.technicians.keur_per_year:
        pools += _near(now.technicians or case.technicians.count, (0.08, 0.3), MOST_TECHNICIANS)
    for boats, pool in list(product(fleets, pools))[1:]:
        yield replace(now, boats=boats, technicians=pool)


def _near(count: int, shares: tuple[float, ...], most: int) -> list[int]:
    steps = {sign * max(round(share * count), 1) for share in shares for sign in (-1, 1)}
    return sorted(count + step for step in steps if 1 <= count + step <= most)


def _seasons(case: FarmCase, now: Logistics) -> Iterator[Logistics]:
    """At first a coarse choice, and then a month more or less at either end."""
    if not any(service.is_yearly for service in case.services):
        return
    spans = list(product((1, 4, 7, 10), (3, 6, 9))) + list(product((3, 5), (4, 6)))
    if months := now.service_months:
        moves = ((-1, 1), (1, -1), (0, 1), (0, -1), (-1, 0), (1, 0))
        spans = [(months[0] + earlier, len(months) + longer) for earlier, longer in moves]
    for first, length in [*spans, (1, 12)]:
        season = tuple((first + month - 1) % 12 + 1 for month in range(length))
        if 0 < length <= 12 and season != months:
            yield replace(now, service_months=season)


def _bookings(case: FarmCase, now: Logistics) -> Iterator[Logistics]:
    for vessel in case.support_vessels:
        if vessel.on_request and any(case.serves(vessel, task) for task in case.tasks):
            own = vessel.book_at if vessel.book_at_output is None else None
            for jobs in _THRESHOLDS:
                if jobs != now.book_at.get(vessel.name, own):
                    yield replace(now, book_at=now.book_at | {vessel.name: jobs})
