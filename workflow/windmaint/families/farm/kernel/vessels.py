"""A vessel's decisions: to come, which job to start, and to leave."""

from windmaint.families.farm.kernel.accounts import log, pay_hire, spend
from windmaint.families.farm.kernel.jobs import start_job, window_at
from windmaint.families.farm.kernel.queues import dequeue, jobs_on_arrival, next_job
from windmaint.families.farm.kernel.records import (
    AWAY,
    BOOKED,
    BOOKINGS,
    CAMPAIGN,
    CLOSES,
    MOBILISATION,
    NEVER,
    ON_SITE,
    OPENS,
    VESSEL_COST,
    Record,
    Simulation,
    lowest_bit,
)
from windmaint.families.farm.kernel.turbines import BITS, LAST_BITS, NO_KEY, refresh
from windmaint.numerics.compiled import inlined


@inlined
def dispatch(sim: Simulation, number: int) -> None:
    """Let the vessel do all that it can now, and set when it next needs a look."""
    farm, vessel = sim.farm[0], sim.vessels[number]
    vessel.wake, vessel.short = NEVER, 0
    farm.lacking &= ~(1 << number)
    if vessel.state != ON_SITE:
        _come(sim, number)
    if vessel.state == ON_SITE:
        while vessel.busy < vessel.teams and _start_or_leave(sim, number):
            vessel.fresh -= 1
    vessel.fresh = 0


@inlined
def _come(sim: Simulation, number: int) -> None:
    farm, vessel = sim.farm[0], sim.vessels[number]
    if vessel.state == AWAY and vessel.visit >= 0:
        vessel.visit = window_at(sim.windows, vessel.visit, farm.now)
        vessel.state, vessel.paid_until = BOOKED, sim.windows[vessel.visit, CLOSES]
        vessel.arrival = max(sim.windows[vessel.visit, OPENS], farm.now)
        vessel.owes = 1
    elif vessel.state == AWAY and _books(sim, vessel, number):
        vessel.state, vessel.arrival, vessel.book_from = BOOKED, farm.now + vessel.lead, 0
        vessel.paid_until = vessel.arrival + vessel.charter
        vessel.owes = 1
        if farm.wombat:  # it claims its first job, which bars other vessels from that turbine
            turbine, task, _ = next_job(sim, vessel, vessel.lead)
            if turbine >= 0:
                dequeue(sim, turbine, task, 1)
                vessel.claimed, vessel.claimed_task, sim.turbines[turbine].taken = turbine, task, 1
                refresh(sim, turbine)
    if vessel.state == BOOKED:
        vessel.wake = vessel.arrival
        if farm.now >= vessel.arrival:
            vessel.state, vessel.wake = ON_SITE, NEVER
            vessel.idle_since = vessel.paid_to = farm.now
    if vessel.owes and (vessel.state == ON_SITE or not vessel.pays_on_arrival):
        vessel.owes = 0
        sim.stays[farm.life, number, BOOKINGS] += vessel.count
        sim.stays[farm.life, number, VESSEL_COST] += spend(
            sim, MOBILISATION, vessel.count * vessel.mobilisation
        )


@inlined
def _books(sim: Simulation, vessel: Record, number: int) -> bool:
    farm = sim.farm[0]
    if vessel.book_from < 0:
        return True
    if vessel.book_from > farm.now:
        vessel.wake = vessel.book_from
        return False
    points, left = jobs_on_arrival(sim, vessel) + 1e-9, farm.end - farm.now - vessel.lead
    if vessel.book_below >= 0:
        return points >= 1 and 1 - farm.fault / len(sim.turbines) <= vessel.book_below + 1e-9
    if vessel.due_points > 0:
        if farm.parts_due < 0:
            farm.parts_due = _parts_due(sim, left)
        points += vessel.due_points * farm.parts_due
    return points >= sim.book_at[number, farm.month] and points * left >= vessel.least_turbine_ticks


@inlined
def _parts_due(sim: Simulation, left: int) -> int:
    farm, leaves, due = sim.farm[0], sim.trees.shape[1] // 2, 0
    for part in range(farm.parts):
        task = sim.tasks[part]
        if left > task.last_pm and task.due_age < NEVER:
            youngest = (farm.now + 1 - int(task.due_age)) << BITS
            births = sim.trees[1 + part, leaves:]
            for turbine in range(len(sim.turbines)):
                due += births[turbine] < youngest
    return due


@inlined
def _most_overdue(sim: Simulation, vessel: Record) -> tuple[int, int]:
    """The turbine and part to replace before it fails, or -1 twice."""
    farm = sim.farm[0]
    now, parts, turbine, chosen, furthest = farm.now, farm.replaces, -1, -1, 1.0
    while parts:
        part = lowest_bit(parts)
        parts &= parts - 1
        task, key = sim.tasks[part], sim.trees[1 + part, 1]
        paid = now + task.pm_ticks <= vessel.paid_until
        limit = task.due_age if paid else sim.extra_age[farm.month, part]
        if key >= NO_KEY or limit >= NEVER or farm.end - now <= task.last_pm:
            continue
        age = now - (key >> BITS)
        if age >= furthest * limit:
            turbine, chosen, furthest = key & LAST_BITS, part, age / limit
        elif age < limit:
            vessel.wake = min(vessel.wake, now + int(limit - age) + 1)
    return turbine, chosen


@inlined
def _next_start(sim: Simulation, vessel: Record) -> int:
    """When a free team can next start a job."""
    farm, arrived = sim.farm[0], vessel.arrival + vessel.outward
    time = max(farm.now, arrived) + farm.offset
    place = vessel.starts = window_at(sim.windows, vessel.starts, time)
    opening = sim.windows[place, OPENS]
    if opening < time:
        at_hand = vessel.on_call or vessel.fresh > 0 or farm.now <= arrived
        opening = time if at_hand else sim.windows[place + 1, OPENS]
    return opening - farm.offset


@inlined
def _start_or_leave(sim: Simulation, number: int) -> bool:
    """Returns whether it started a job."""
    farm, vessel = sim.farm[0], sim.vessels[number]
    now, ending = farm.now, min(vessel.paid_until, vessel.leave_at)
    if now < ending:
        vessel.wake = min(vessel.wake, ending)
        if not (farm.waiting & vessel.tasks or vessel.plans or vessel.claimed >= 0):
            return False
    start = _next_start(sim, vessel)
    if now < start and now < ending:
        vessel.wake = min(vessel.wake, start)
        return False

    turbine, task, held_up, preventive = vessel.claimed, vessel.claimed_task, False, False
    if turbine < 0 and now < vessel.leave_at and (now < ending or vessel.extends):
        if farm.end - now > vessel.last_repair:
            turbine, task, held_up = next_job(
                sim, vessel, 0 if vessel.fresh > 0 else -vessel.travel
            )
        if turbine < 0 and vessel.plans:
            turbine, task = _most_overdue(sim, vessel)
            preventive = turbine >= 0
    if preventive and now < start:  # such work is only worth so long a wait
        gives_up = vessel.idle_since + int(vessel.patience)
        if now >= gives_up:
            turbine = -1
        else:
            vessel.wake = min(vessel.wake, gives_up)
    if turbine < 0:
        if now >= ending and not (vessel.busy or held_up):
            _leave(sim, number)
        return False
    if now < start:
        vessel.wake = min(vessel.wake, start)
        return False

    needed, free = sim.tasks[task].technicians, farm.technicians
    for earlier in range(number if farm.lacking else 0):  # those keep what they wait for
        free -= sim.vessels[earlier].short
    if needed > max(free, 0):
        vessel.short = needed
        farm.lacking |= 1 << number
        return False
    if vessel.claimed >= 0:
        vessel.claimed = -1
    elif not preventive:
        dequeue(sim, turbine, task, 1)
    start_job(sim, number, turbine, task, preventive)
    refresh(sim, turbine)
    return True


@inlined
def _leave(sim: Simulation, number: int) -> None:
    farm, vessel = sim.farm[0], sim.vessels[number]
    pay_hire(sim, number)
    log(sim, CAMPAIGN, vessel.arrival, farm.now, -1, -1, number)
    vessel.state, vessel.wake, vessel.leave_at = AWAY, farm.now + 1, NEVER
    if number == 0:
        farm.parts_due, farm.over = -1, farm.first_campaign_only
