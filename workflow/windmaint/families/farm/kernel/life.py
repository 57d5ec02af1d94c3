"""The loop over a life's events."""

from windmaint.arrays import Floats, Ints
from windmaint.families.farm.kernel.accounts import log, pay_hire, spend
from windmaint.families.farm.kernel.jobs import end_job
from windmaint.families.farm.kernel.records import (
    CAMPAIGN,
    FIXED,
    HOUR,
    HOUR_BITS,
    LABOUR,
    LEFT,
    LOST_MWH,
    LOST_REVENUE,
    NEVER,
    ON_SITE,
    POSSIBLE_MWH,
    SALVAGE,
    STOPPED_HOURS,
    YEAR,
    Record,
    Simulation,
    Start,
)
from windmaint.families.farm.kernel.turbines import (
    BITS,
    LAST_BITS,
    NO_KEY,
    ask,
    fall_due,
    refresh,
    restart,
)
from windmaint.families.farm.kernel.vessels import dispatch
from windmaint.numerics.compiled import inlined, without_allocation


@without_allocation
def simulate_lives(sim: Simulation, start: Start, lives: Ints, seeds: Ints) -> None:
    """Fill in each life's totals, its spending by year, and as much of its log as fits."""
    farm = sim.farm[0]
    pool = farm.technicians
    for life in range(len(lives)):
        farm.life, farm.seed, farm.technicians = life, seeds[life], pool
        farm.offset = lives[life] % farm.loop_years * YEAR + farm.first_tick
        _begin(sim, start)
        for period in range(len(start.periods)):
            if not farm.over:
                _play(sim, start.periods[period], start.standstill)
        _finish(sim, start.standstill)


@inlined
def _begin(sim: Simulation, start: Start) -> None:
    farm = sim.farm[0]
    farm.now = farm.waiting = farm.lacking = farm.stopped = farm.logged = farm.over = 0
    farm.loss = farm.fault = 0.0
    for tree in range(sim.trees.shape[0]):
        for node in range(sim.trees.shape[1]):
            sim.trees[tree, node] = NO_KEY
    for number in range(len(sim.vessels)):
        sim.vessels[number] = start.vessels[number]
    for number in range(len(sim.tasks)):
        task = sim.tasks[number]
        task.waiting, task.first, task.last = 0, -1, -1
    for turbine in range(len(sim.turbines)):
        state = sim.turbines[turbine]
        state.open = state.paused = state.taken = 0
        state.job_end, state.loss, state.fault = NEVER, 0.0, 0.0
        for number in range(len(sim.tasks)):
            clock = sim.clocks[turbine, number]
            clock.draws = clock.open = clock.queued = 0
            restart(sim, turbine, number, start.ages[turbine, number])
            if sim.tasks[number].every:
                sim.due[turbine, number] = sim.tasks[number].first_due
    for row in range(len(start.failed)):
        ask(sim, start.failed[row, 0], start.failed[row, 1], start.failed[row, 2])
    for turbine in range(len(sim.turbines)):
        refresh(sim, turbine)


@inlined
def _lost_before(standstill: Floats, time: int) -> tuple[float, float]:
    hour, share = time >> HOUR_BITS, (time & (HOUR - 1)) / HOUR
    keur, mwh = standstill[hour, 0], standstill[hour, 1]
    return (
        keur + share * (standstill[hour + 1, 0] - keur),
        mwh + share * (standstill[hour + 1, 1] - mwh),
    )


@inlined
def _play(sim: Simulation, period: Record, standstill: Floats) -> None:
    """A month, or its part in one year of the life."""
    farm, vessels, end = sim.farm[0], sim.vessels, period.end
    farm.month, farm.year = period.month, period.year
    farm.discount, farm.prices = period.discount, period.prices
    farm.woken, farm.parts_due, farm.in_season = -1, -1, 0
    for number in range(len(sim.tasks)):
        farm.in_season |= (sim.tasks[number].months >> period.month & 1) << number
    began = now = farm.now
    loss, lost_keur, lost_mwh, stopped = 0.0, 0.0, 0.0, 0
    while now < end:
        while sim.trees[0, 1] >> BITS <= now:
            turbine = sim.trees[0, 1] & LAST_BITS
            if sim.turbines[turbine].job_end <= now:
                end_job(sim, turbine)
            else:
                fall_due(sim, turbine)
            refresh(sim, turbine)
        then, woken, farm.woken = end, farm.woken, 0
        for number in range(len(vessels)):
            if woken >> number & 1 or vessels[number].wake <= now:
                dispatch(sim, number)
            then = min(then, vessels[number].wake)
        if farm.over:
            break
        if farm.loss != loss:  # the loss so far, as if its new rate had held from the start
            keur, mwh = _lost_before(standstill, now + farm.offset)
            lost_keur += (loss - farm.loss) * keur
            lost_mwh += (loss - farm.loss) * mwh
            loss = farm.loss
        then = min(then, sim.trees[0, 1] >> BITS)
        stopped += farm.stopped * (then - now)
        farm.now = now = then

    keur, mwh = _lost_before(standstill, now + farm.offset)
    lost_keur += loss * keur
    lost_mwh += loss * mwh
    sim.totals[farm.life, LOST_REVENUE] += period.discount * lost_keur
    sim.totals[farm.life, LOST_MWH] += lost_mwh
    sim.totals[farm.life, STOPPED_HOURS] += stopped / HOUR
    spend(sim, LABOUR, farm.technicians_by_tick * (now - began))
    spend(sim, FIXED, farm.fixed_by_tick * (now - began))
    for number in range(len(vessels)):
        if vessels[number].state == ON_SITE:
            pay_hire(sim, number)


@inlined
def _finish(sim: Simulation, standstill: Floats) -> None:
    farm, turbines = sim.farm[0], len(sim.turbines)
    for number in range(len(sim.vessels)):
        if sim.vessels[number].state == ON_SITE:
            log(sim, CAMPAIGN, sim.vessels[number].arrival, farm.now, -1, -1, number)
    for number in range(len(sim.tasks)):
        sim.jobs[farm.life, number, LEFT] = sim.tasks[number].waiting
    first, last = farm.offset >> HOUR_BITS, (farm.offset + farm.end) >> HOUR_BITS
    sim.totals[farm.life, POSSIBLE_MWH] = turbines * (standstill[last, 1] - standstill[first, 1])
    for part in range(farm.parts):
        task = sim.tasks[part]
        for turbine in range(turbines if task.salvage else 0):
            state = sim.turbines[turbine]
            if not state.open >> part & 1:
                left = sim.due[turbine, part] - (1 - (state.paused >> part & 1)) * farm.now
                share = max(1 - (sim.clocks[turbine, part].life - left) / task.mean_life, 0)
                sim.totals[farm.life, SALVAGE] -= farm.discount * share * task.salvage
