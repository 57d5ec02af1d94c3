"""A life's costs and its log."""

from windmaint.families.farm.kernel.records import (
    HIRE,
    HOUR,
    LABOUR,
    VESSEL_COST,
    VESSEL_HOURS,
    Simulation,
)
from windmaint.numerics.compiled import inlined


@inlined
def spend(sim: Simulation, cause: int, keur: float) -> float:
    """Returns the present cost."""
    farm = sim.farm[0]
    sim.budgets[farm.life, farm.year] += farm.prices * keur
    present = farm.discount * farm.prices * keur
    sim.totals[farm.life, cause] += present
    return present


@inlined
def pay_hire(sim: Simulation, number: int) -> None:
    """Up to now, at this month's rate."""
    farm, vessel = sim.farm[0], sim.vessels[number]
    ticks = vessel.count * (farm.now - vessel.paid_to)
    vessel.paid_to = farm.now
    sim.stays[farm.life, number, VESSEL_HOURS] += ticks / HOUR
    sim.stays[farm.life, number, VESSEL_COST] += spend(
        sim, HIRE, sim.hire[number, farm.month] * ticks
    )
    spend(sim, LABOUR, vessel.crew_by_tick * ticks)


@inlined
def log(
    sim: Simulation, kind: int, start: int, end: int, turbine: int, task: int, vessel: int
) -> None:
    """Add a row, if there is room."""
    farm = sim.farm[0]
    if farm.logged < sim.logs.shape[1]:
        row = sim.logs[farm.life, farm.logged]
        row[0], row[1], row[2], row[3], row[4], row[5] = kind, start, end, turbine, task, vessel
        farm.logged += 1
