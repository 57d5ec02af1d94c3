"""The jobs that wait. Each task links its turbines, oldest first."""

from windmaint.families.farm.kernel.records import (
    NEVER,
    Record,
    Simulation,
    lowest_bit,
)
from windmaint.numerics.compiled import inlined


@inlined
def enqueue(sim: Simulation, turbine: int, number: int, asked: int) -> None:
    """A turbine that already waits for this task keeps its place."""
    task, clock = sim.tasks[number], sim.clocks[turbine, number]
    if not clock.queued:
        clock.asked = asked
        _link(sim, turbine, number)
    clock.queued += 1
    task.waiting += 1
    sim.farm[0].waiting |= 1 << number


@inlined
def dequeue(sim: Simulation, turbine: int, number: int, jobs: int) -> None:
    """If the turbine has more such jobs, those go to the back."""
    task, clock = sim.tasks[number], sim.clocks[turbine, number]
    before = -1
    if task.first == turbine:
        task.first = clock.next
    else:
        before = task.first
        while sim.clocks[before, number].next != turbine:
            before = sim.clocks[before, number].next
        sim.clocks[before, number].next = clock.next
    if task.last == turbine:
        task.last = before
    clock.queued -= jobs
    task.waiting -= jobs
    if clock.queued:
        if task.last >= 0:
            clock.asked = max(clock.asked, sim.clocks[task.last, number].asked)
        _link(sim, turbine, number)
    if not task.waiting:
        sim.farm[0].waiting &= ~(1 << number)


@inlined
def _link(sim: Simulation, turbine: int, number: int) -> None:
    task = sim.tasks[number]
    if task.last < 0:
        task.first = turbine
    else:
        sim.clocks[task.last, number].next = turbine
    task.last, sim.clocks[turbine, number].next = turbine, -1


@inlined
def next_job(sim: Simulation, vessel: Record, ahead: int) -> tuple[int, int, bool]:
    """The turbine and task of the first job that is ready `ahead` ticks from now, or -1 twice.

    Also whether a job is held up only by the trip, or by other work on its turbine. The vessel is
    to wake when another job gets ready.
    """
    farm = sim.farm[0]
    tasks = farm.waiting & farm.in_season & vessel.tasks
    chosen, chosen_task, best, held_up = -1, -1, -NEVER << 12, False
    while tasks:
        number = lowest_bit(tasks)
        tasks &= tasks - 1
        task = sim.tasks[number]
        turbine = task.first
        while turbine >= 0:
            clock = sim.clocks[turbine, number]
            ready = clock.asked + task.spare_lead - ahead
            if ready > farm.now:
                vessel.wake = min(vessel.wake, ready)
                held_up |= ready + ahead <= farm.now
                break
            if not sim.turbines[turbine].taken:
                rank = task.priority * NEVER - clock.asked
                if rank > best:
                    chosen, chosen_task, best = turbine, number, rank
                break
            turbine, held_up = clock.next, True
    return chosen, chosen_task, held_up


@inlined
def jobs_on_arrival(sim: Simulation, vessel: Record) -> int:
    """How many waiting jobs would have their spare if the vessel were booked now."""
    farm = sim.farm[0]
    tasks, jobs = farm.waiting & farm.in_season & vessel.tasks, 0
    while tasks:
        number = lowest_bit(tasks)
        tasks &= tasks - 1
        task = sim.tasks[number]
        if task.spare_lead <= vessel.lead:
            jobs += task.waiting
            continue
        turbine = task.first
        while turbine >= 0:
            clock = sim.clocks[turbine, number]
            ready = clock.asked + task.spare_lead - vessel.lead
            if ready > farm.now:
                vessel.wake = min(vessel.wake, ready)
                break
            turbine, jobs = clock.next, jobs + clock.queued
    return jobs
