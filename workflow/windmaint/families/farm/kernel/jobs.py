"""A job, from its walk through the weather to its end."""

from windmaint.arrays import Ints
from windmaint.families.farm.kernel.accounts import log, spend
from windmaint.families.farm.kernel.records import (
    BEGUN,
    CLOSES,
    CORRECTIVE,
    LABOUR,
    NEVER,
    OPENS,
    PMS,
    PREVENTIVE,
    REPAIR,
    REPLACEMENT,
    RESUMES,
    SERVICE,
    STEP,
    Record,
    Simulation,
    lowest_bit,
)
from windmaint.families.farm.kernel.turbines import cancel, close, restart
from windmaint.numerics.compiled import inlined

STRIDE = 32  # each list of windows ends with more than so many that never open


@inlined
def window_at(windows: Ints, place: int, time: int) -> int:
    """The first window from `place` on that has not closed."""
    if windows[place, CLOSES] <= time:
        while windows[place + STRIDE, CLOSES] <= time:
            place += STRIDE
        while windows[place, CLOSES] <= time:
            place += 1
    return place


@inlined
def _job_end(sim: Simulation, vessel: Record, ticks: int) -> int:
    """A team waits for those that its boat drops before it, each time that it goes out or home."""
    offset, windows = sim.farm[0].offset, sim.windows
    now = sim.farm[0].now + offset
    place = vessel.work = window_at(windows, vessel.work, now)
    transfer = vessel.transfer
    if vessel.busy >= vessel.count:
        transfer *= 1 + vessel.busy // vessel.count
    edge = transfer * vessel.daily
    start = (now if windows[place, OPENS] <= now else windows[place, RESUMES]) + transfer
    while windows[place, CLOSES] - edge - start < ticks:
        ticks -= max(windows[place, CLOSES] - edge - start, 0)
        place += windows[place, STEP]
        start = windows[place, RESUMES] + edge
    return min(start + ticks + vessel.transfer - offset, NEVER - 1)


@inlined
def _pay(sim: Simulation, state: Record) -> None:
    task, vessel = sim.tasks[state.job_task], sim.vessels[state.job_vessel]
    cause = PREVENTIVE if state.preventive else SERVICE if task.every else CORRECTIVE
    spend(sim, cause, task.pm_keur if state.preventive else task.keur)
    if vessel.crew_by_work:
        ticks = task.pm_ticks if state.preventive else task.ticks
        spend(sim, LABOUR, vessel.crew_by_work * (ticks + 2 * vessel.transfer))


@inlined
def start_job(sim: Simulation, boat: int, turbine: int, number: int, preventive: bool) -> None:
    """Send a team. The turbine stands still until the job's end."""
    farm, state = sim.farm[0], sim.turbines[turbine]
    task, vessel = sim.tasks[number], sim.vessels[boat]
    state.job_end = _job_end(sim, vessel, task.pm_ticks if preventive else task.ticks)
    state.taken, state.job_task, state.job_vessel, state.preventive = 1, number, boat, preventive
    vessel.busy += 1
    farm.technicians -= task.technicians
    if preventive:
        sim.totals[farm.life, PMS] += 1
    sim.jobs[farm.life, number, BEGUN] += 1
    if not farm.wombat:
        _pay(sim, state)
    log(sim, REPLACEMENT if preventive else REPAIR, farm.now, state.job_end, turbine, number, boat)


@inlined
def end_job(sim: Simulation, turbine: int) -> None:
    """Free the turbine, the team and its technicians, and wake the vessels that may want them."""
    farm, state = sim.farm[0], sim.turbines[turbine]
    number, vessel = state.job_task, sim.vessels[state.job_vessel]
    task = sim.tasks[number]
    state.taken, state.job_end = 0, NEVER
    vessel.busy -= 1
    vessel.fresh += 1
    vessel.idle_since = farm.now
    farm.technicians += task.technicians
    if farm.wombat:
        _pay(sim, state)
    if not state.preventive:  # else its next life was drawn when it fell due
        close(sim, turbine, number, 1)
    renewed = (task.renews & farm.ageing) | (state.preventive << number)
    if task.renews:
        cancel(sim, turbine, task.renews)
    while renewed:
        restart(sim, turbine, lowest_bit(renewed), 0)
        renewed &= renewed - 1
    woken, tasks = (1 << state.job_vessel) | farm.lacking | (farm.replaces != 0), state.open
    while tasks:
        woken |= sim.tasks[lowest_bit(tasks)].wakes
        tasks &= tasks - 1
    farm.woken |= woken
