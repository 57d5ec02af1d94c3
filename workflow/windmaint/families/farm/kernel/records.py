"""What the kernel reads and writes. Times are in ticks from the life's start, and money in k€."""

from typing import Any, NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from windmaint.arrays import Floats, Ints

HOUR_BITS = 6
HOUR = 1 << HOUR_BITS  # ticks, so that a quarter of an hour is whole
DAY, YEAR = 24 * HOUR, 8760 * HOUR
NEVER = 1 << 40
AWAY, BOOKED, ON_SITE = range(3)
# A life's totals. The costs come first, and are discounted.
MOBILISATION, HIRE, PREVENTIVE, CORRECTIVE, SERVICE, LABOUR, FIXED, LOST_REVENUE, SALVAGE = range(9)
STOPPED_HOURS, LOST_MWH, POSSIBLE_MWH, PMS, FAILURES = range(9, 14)
COSTS, TOTALS = 9, 14
# And each vessel's.
VESSEL_COST, BOOKINGS, VESSEL_HOURS = range(3)
# And each task's jobs: those begun, and those left waiting at the end.
BEGUN, LEFT = range(2)
# A row of a life's log: its kind, its start and end, the turbine, the task and the vessel.
FAILURE, REPAIR, REPLACEMENT, CAMPAIGN, SERVICE_DUE = range(1, 6)
LOG_COLUMNS = 6
# A window of time: when a job that waits for it RESUMES, and the STEP to the next that it can use.
OPENS, CLOSES, RESUMES, STEP = range(4)

Record = Any
lowest_bit: Any = trailing_zeros


def _record(whole: str, real: str = "") -> np.dtype[np.void]:
    fields = [(name, "i8") for name in whole.split()] + [(name, "f8") for name in real.split()]
    return np.dtype(fields, align=True)


# `pauses` and `renews` have a bit for each task, `wakes` for each vessel, and `months` for each
# month. `every` is 0 for a failure. `waiting`, `first` and `last` are the task's queue.
TASK = _record(
    "every first_due pm_ticks ticks spare_lead technicians priority pauses renews wakes months "
    "waiting first last",
    "scale shape mean_life pm_keur keur salvage output due_age last_pm",
)
# Identical vessels that come and go together. `work`, `starts` and `visit` are places in the
# windows; a vessel on request has no visits. `fresh` teams have just ended a job, and `short` is
# the technicians that the next job lacks. It `owes` a mobilisation that is not yet paid.
VESSEL = _record(
    "tasks count teams travel outward transfer daily on_call plans extends lead charter "
    "pays_on_arrival work starts visit state arrival paid_until paid_to book_from leave_at wake "
    "idle_since owes busy fresh short claimed claimed_task",
    "mobilisation crew_by_tick crew_by_work book_below due_points least_turbine_ticks last_repair "
    "patience",
)
# `open` and `paused` have a bit for each task. It is `taken` by a job, or by a vessel on its way.
TURBINE = _record(
    "open paused next_task taken job_end job_task job_vessel preventive", "loss fault"
)
# One task on one turbine. `open` jobs are not done, and `queued` ones not begun either.
CLOCK = _record("life draws open queued asked next")
# `ageing` has a bit for each task whose clock a job pauses, and `woken` for each vessel.
FARM = _record(
    "wombat ageing parts replaces technicians first_tick loop_years end first_campaign_only "
    "life seed offset now month year waiting in_season woken lacking stopped parts_due logged over",
    "technicians_by_tick fixed_by_tick discount prices loss fault",
)
PERIOD = _record("end month year", "discount prices")


class Simulation(NamedTuple):
    """Everything that the kernel touches. It allocates nothing."""

    farm: Record  # an array of one
    tasks: Record
    vessels: Record
    turbines: Record
    clocks: Record  # [turbine, task], like the next
    due: Ints  # when it falls due; while its clock is paused, how long until then
    trees: Ints  # [0] each turbine's next event, and [1 + p] the birth of its part p
    windows: Ints  # [window, OPENS and so on]
    hire: Floats  # [vessel, month], like the next
    book_at: Floats
    extra_age: Floats  # [month, part]
    totals: Floats  # [life, ...], like the rest
    jobs: Floats  # [life, task, BEGUN or LEFT]
    stays: Floats
    budgets: Floats
    logs: Ints


class Start(NamedTuple):
    """What every life begins with. `failed` has rows of turbine, part and when, oldest first."""

    vessels: Record
    ages: Ints
    failed: Ints
    periods: Record
    standstill: Floats  # before each hour, [0] the k€ and [1] the MWh that a stopped turbine loses
