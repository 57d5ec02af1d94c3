"""A turbine's clocks: when its tasks fall due, and what it loses meanwhile."""

import numpy as np

from windmaint.arrays import Ints
from windmaint.families.farm.kernel.accounts import log
from windmaint.families.farm.kernel.queues import dequeue, enqueue
from windmaint.families.farm.kernel.records import (
    FAILURE,
    FAILURES,
    NEVER,
    SERVICE_DUE,
    Simulation,
    lowest_bit,
)
from windmaint.numerics.compiled import inlined

BITS = 11  # a key is a time, with a turbine or a task in these last bits
LAST_BITS, NO_KEY = (1 << BITS) - 1, NEVER << BITS


@inlined
def _life_left(seed: int, slot: int, draw: int, age: int, scale: float, shape: float) -> int:
    """A life depends on these numbers alone, so every policy meets the same parts."""
    x = np.uint64(seed) + np.uint64(slot * 1_000_003 + draw) * np.uint64(0x9E3779B97F4A7C15)
    x = (x ^ (x >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)  # SplitMix64
    x = (x ^ (x >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    hazard = -np.log(np.int64((x ^ (x >> np.uint64(31))) >> np.uint64(11)) / 2.0**53 + 2.0**-54)
    if shape == 1:
        return int(min(scale * hazard, 1e11)) + 1
    if age > 0:
        hazard += min((age / scale) ** shape, 1e12)
    return max(int(min(scale * hazard ** (1 / shape) - age, 1e11)), 0) + 1


@inlined
def restart(sim: Simulation, turbine: int, number: int, age: int) -> None:
    """Start a task's next life, or its next interval."""
    farm, task, clock = sim.farm[0], sim.tasks[number], sim.clocks[turbine, number]
    left = task.every
    if not left:
        slot = turbine * len(sim.tasks) + number
        left = _life_left(farm.seed, slot, clock.draws, age, task.scale, task.shape)
    clock.life, clock.draws = age + left, clock.draws + 1
    paused = sim.turbines[turbine].paused >> number & 1
    sim.due[turbine, number] = left + (1 - paused) * farm.now


@inlined
def _set(trees: Ints, tree: int, turbine: int, time: int) -> None:
    """Each tree's root is its earliest time."""
    keys, one = trees[tree], np.uint64(1)  # an unsigned index needs no check for its sign
    node, key = np.uint64((len(keys) >> 1) + turbine), (time << BITS) + turbine
    while node:  # to stop early would cost more, in branches that the processor cannot foresee
        keys[node] = key
        key, node = min(key, keys[node ^ one]), node >> one


@inlined
def refresh(sim: Simulation, turbine: int) -> None:
    """After any change: its loss, which of its clocks run, and its next event."""
    farm, state = sim.farm[0], sim.turbines[turbine]
    working, now = state.job_end < NEVER, farm.now
    output, paused, tasks = 1.0, farm.ageing if working else 0, state.open
    while tasks:
        number = lowest_bit(tasks)
        tasks &= tasks - 1
        paused |= sim.tasks[number].pauses
        for _ in range(sim.clocks[turbine, number].open):
            output *= sim.tasks[number].output
    loss = 1.0 if working else 1 - output
    farm.loss += loss - state.loss
    farm.fault += 1 - output - state.fault
    farm.stopped += (loss == 1) - (state.loss == 1)
    first, before = NO_KEY, state.paused
    for number in range(len(sim.tasks)):
        halted = paused >> number & 1
        due = sim.due[turbine, number] + ((before >> number & 1) - halted) * now
        sim.due[turbine, number] = due
        first = min(first, ((due + halted * NEVER) << BITS) + number)
    state.loss, state.fault, state.paused = loss, 1 - output, paused
    state.next_task = first & LAST_BITS
    _set(sim.trees, 0, turbine, min(first >> BITS, state.job_end))
    parts = farm.replaces
    while parts:
        part = lowest_bit(parts)
        parts &= parts - 1
        free = not (state.taken or (paused | state.open) >> part & 1)
        born = sim.due[turbine, part] - sim.clocks[turbine, part].life
        _set(sim.trees, 1 + part, turbine, born if free else NEVER)


@inlined
def cancel(sim: Simulation, turbine: int, tasks: int) -> None:
    """Drop these tasks' waiting jobs."""
    tasks &= sim.turbines[turbine].open
    while tasks:
        number = lowest_bit(tasks)
        tasks &= tasks - 1
        jobs = sim.clocks[turbine, number].queued
        if jobs:
            dequeue(sim, turbine, number, jobs)
            close(sim, turbine, number, jobs)


@inlined
def close(sim: Simulation, turbine: int, number: int, jobs: int) -> None:
    clock = sim.clocks[turbine, number]
    clock.open -= jobs
    if not clock.open:
        sim.turbines[turbine].open &= ~(1 << number)


@inlined
def ask(sim: Simulation, turbine: int, number: int, asked: int) -> None:
    """Queue a job for a task that has fallen due."""
    sim.clocks[turbine, number].open += 1
    sim.turbines[turbine].open |= 1 << number
    sim.farm[0].woken |= sim.tasks[number].wakes
    enqueue(sim, turbine, number, asked)


@inlined
def fall_due(sim: Simulation, turbine: int) -> None:
    """The turbine's next task does so now."""
    farm, number = sim.farm[0], sim.turbines[turbine].next_task
    task = sim.tasks[number]
    if farm.wombat and task.renews:
        cancel(sim, turbine, task.renews)
    ask(sim, turbine, number, farm.now)
    restart(sim, turbine, number, 0)
    sim.totals[farm.life, FAILURES] += task.every == 0
    log(sim, SERVICE_DUE if task.every else FAILURE, farm.now, farm.now, turbine, number, -1)
