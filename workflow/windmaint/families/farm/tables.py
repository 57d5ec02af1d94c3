"""A farm's tasks and vessels under a policy, as the kernel's records."""

from collections.abc import Iterable

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.farm.kernel.records import DAY, HOUR, NEVER, TASK, VESSEL, YEAR, Record
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.policy import FarmPolicy
from windmaint.families.farm.tasks import FarmPart, Repair, Service
from windmaint.families.farm.timeline import ticks
from windmaint.families.farm.vessels import SupportVessel


def bits(chosen: Iterable[object]) -> int:
    """A bit for each true item."""
    return sum(1 << number for number, item in enumerate(chosen) if item)


def ageing(case: FarmCase) -> int:
    """The tasks whose clock stands while their turbine does."""
    return bits(not (isinstance(task, Service) and task.by_calendar) for task in case.tasks)


def task_table(case: FarmCase) -> Record:
    """As stated, without preventive work."""
    table, tasks, lifetimes = np.zeros(len(case.tasks), TASK), case.tasks, case.failure_lifetimes
    for number, (row, task) in enumerate(zip(table, tasks, strict=True)):
        subassembly = bits(other.subassembly == task.subassembly for other in tasks)
        if case.wombat:
            paused = subassembly if task.derating == 1 else 0
        else:
            paused = -1 if task.derating == 1 else 1 << number
        row["pauses"], row["renews"] = paused & ageing(case), subassembly if task.renews else 0
        row["wakes"] = bits(
            case.serves(vessel, task) or vessel.book_at_output is not None
            for vessel in case.vessels
        )
        row["technicians"] = task.technicians if case.technicians else 0
        row["priority"], row["output"] = task.priority, 1 - task.derating
        row["months"], row["due_age"] = -1, NEVER
        if isinstance(task, FarmPart):
            row["pm_ticks"], row["pm_keur"] = ticks(task.pm_hours), task.pm_keur
            row["ticks"], row["keur"] = ticks(task.cm_hours), task.cm_keur
            row["spare_lead"], row["salvage"] = ticks(24 * task.spare_lead_days), task.salvage_keur
        if isinstance(task, Repair | Service):
            row["ticks"], row["keur"] = ticks(task.hours), task.keur
        if isinstance(task, Service):
            row["every"], row["first_due"] = DAY * task.every_days, DAY * task.first_due_days
            row["months"] = _month_bits(task.months)
        else:
            life = lifetimes[number]
            row["scale"], row["shape"] = life.scale_years * YEAR, life.shape
            row["mean_life"] = life.mean_years * YEAR
    return table


def vessel_table(case: FarmCase, places: Ints) -> Record:
    """As stated, and all away."""
    table = np.zeros(len(case.vessels), VESSEL)
    table["work"], table["starts"], table["visit"] = places.T
    table["claimed"], table["leave_at"], table["least_turbine_ticks"] = -1, NEVER, -1e300
    for row, vessel in zip(table, case.vessels, strict=True):
        row["tasks"] = bits(case.serves(vessel, task) for task in case.tasks)
        row["count"] = vessel.count if isinstance(vessel, SupportVessel) else 1
        row["teams"] = row["count"] * vessel.teams
        row["outward" if vessel.stays_at_sea else "travel"] = ticks(vessel.travel_hours)
        row["transfer"], row["daily"] = ticks(vessel.transfer_hours), not vessel.stays_at_sea
        row["on_call"] = vessel.on_request or not case.wombat
        row["pays_on_arrival"] = case.wombat or not vessel.on_request
        row["extends"] = vessel.on_request and vessel.extend
        row["lead"], row["charter"] = ticks(24 * vessel.lead_days), ticks(24 * vessel.charter_days)
        row["mobilisation"] = vessel.mobilisation_keur
        row["crew_by_tick"] = vessel.crew_keur_per_day / DAY
        row["crew_by_work"] = vessel.crew_keur_per_hour / HOUR
        row["book_below"] = -1 if vessel.book_at_output is None else vessel.book_at_output
        if vessel.on_request:
            row["visit"] = -1
    return table


def apply_policy(
    case: FarmCase, policy: FarmPolicy, tasks: Record, vessels: Record
) -> tuple[Floats, Floats]:
    """Write it into these tables. Returns the kernel's `book_at` and `extra_age`."""
    logistics, parts = policy.logistics, len(case.parts)
    book_at = np.empty((len(vessels), 12))
    for number, (row, vessel) in enumerate(zip(vessels, case.vessels, strict=True)):
        book_at[number] = logistics.book_at.get(vessel.name, vessel.book_at)
        if vessel.name in logistics.book_at:
            row["book_below"] = -1
        if boats := logistics.boats.get(vessel.name):
            row["count"], row["teams"] = boats, boats * vessel.teams
    for row, task in zip(tasks, case.tasks, strict=True):
        if logistics.service_months and isinstance(task, Service) and task.is_yearly:
            row["months"] = _month_bits(logistics.service_months)
    tasks["due_age"][:parts] = _age_ticks(policy.due_age_years)
    tasks["last_pm"][:parts] = np.minimum(policy.last_pm_years * float(YEAR), NEVER)
    if case.vessel:
        row, book_at[0] = vessels[0], policy.book_at
        row["plans"], row["extends"] = np.isfinite(policy.due_age_years).any(), policy.extend
        row["book_below"] = -1 if policy.book_at_output is None else policy.book_at_output
        row["due_points"], row["last_repair"] = policy.due_points, policy.last_repair_years * YEAR
        row["least_turbine_ticks"] = max(policy.least_turbine_years * YEAR, -1e300)
        row["patience"] = min(policy.patience_hours * HOUR, NEVER)
    return book_at, _age_ticks(policy.extra_age_years)


def _age_ticks(years: Floats) -> Floats:
    return np.ascontiguousarray(np.clip(years * YEAR, HOUR, NEVER))


def _month_bits(months: Iterable[int] | None) -> int:
    return bits(month in months for month in range(1, 13)) if months else -1
