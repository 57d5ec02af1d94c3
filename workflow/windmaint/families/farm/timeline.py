"""A farm's weather and calendar as the kernel wants them: running sums, and windows of time."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Floats, Ints
from windmaint.assets.costs import daily_loss_keur
from windmaint.families.farm.kernel.jobs import STRIDE
from windmaint.families.farm.kernel.records import DAY, HOUR, NEVER, PERIOD, YEAR, Record
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.vessels import FarmVessel, SupportVessel, day_of_year
from windmaint.families.farm.weather import HOURS_PER_YEAR, workable_hours
from windmaint.files.errors import InputError
from windmaint.wind.periods import COMMON_YEAR, DAYS_PER_YEAR, period_of

Forecast = tuple[Floats, Floats | None]
_TRANSFERS_TO_START = 4  # no job starts with less time left
_ENDING = np.tile([2 * NEVER, 4 * NEVER, 2 * NEVER, 1], (STRIDE + 2, 1))


@dataclass(frozen=True)
class Timeline:
    """The weather's loop, unrolled. A life starts at `first_hour` of one of its `loop_years`.

    `places` say where in `windows` each vessel's work, starts and visits begin.
    """

    standstill: Floats
    periods: Record
    windows: Ints
    places: Ints
    first_hour: int
    loop_years: int
    hours: int


def ticks(hours: float) -> int:
    return round(hours * HOUR)


def farm_timeline(case: FarmCase, forecast: Forecast | None = None, year: int = 0) -> Timeline:
    """With a forecast, every life starts in the loop's year `year`, and meets that first."""
    weather, first, end = case.weather, 24 * case.start_day, round(case.years_left * HOURS_PER_YEAR)
    in_order = case.wombat and end == len(weather.hub_speed_ms)
    loop_years = 1 if forecast or in_order else len(weather.years)
    hours = np.arange((loop_years + 2) * HOURS_PER_YEAR + end) + year * HOURS_PER_YEAR
    hours %= len(weather.hub_speed_ms)
    speeds = weather.hub_speed_ms[hours]
    waves = None if weather.wave_m is None else weather.wave_m[hours]
    ahead = slice(first, first + (len(forecast[0]) if forecast else 0))

    tables: list[Ints] = []
    for vessel in case.vessels:
        workable = workable_hours(speeds, waves, vessel.limits, vessel.min_window_hours)
        _windows(vessel, workable, case.wombat)  # no forecast can make up for a hopeless climate
        if forecast:
            workable[ahead] = workable_hours(*forecast, vessel.limits, 1)
        tables += [*_windows(vessel, workable, case.wombat), _plain(_visits(vessel, case))]
    places = np.cumsum([0, *(len(table) + len(_ENDING) for table in tables[:-1])])
    windows = np.concatenate([rows for table in tables for rows in (table, _ENDING)])

    if forecast:
        speeds[ahead] = forecast[0]
    energy = case.curve.power_kw(speeds) / 1000
    price = np.repeat(case.costs.price_on(COMMON_YEAR), 24)[hours % HOURS_PER_YEAR]
    standstill = np.zeros((len(hours) + 1, 2))
    np.cumsum(daily_loss_keur(1000 * energy, price) / 24, out=standstill[1:, 0])
    np.cumsum(energy, out=standstill[1:, 1])
    periods = _periods(case, first, end)
    return Timeline(standstill, periods, windows, places.reshape(-1, 3), first, loop_years, end)


def _periods(case: FarmCase, first: int, end: int) -> Record:
    hours = np.arange(end)
    month = np.repeat(period_of(COMMON_YEAR, 12), 24)[(first + hours) % HOURS_PER_YEAR]
    year = hours // HOURS_PER_YEAR
    ends = np.append(np.flatnonzero(np.diff(month) | np.diff(year)) + 1, end)
    middles = (ends + np.append(0, ends[:-1])) / 2 / HOURS_PER_YEAR
    periods = np.zeros(len(ends), PERIOD)
    periods["end"], periods["month"], periods["year"] = ends * HOUR, month[ends - 1], year[ends - 1]
    periods["discount"] = (1 + case.costs.discount_rate) ** -middles
    periods["prices"] = (1 + case.inflation_rate) ** periods["year"]
    return periods


def _windows(vessel: FarmVessel, workable: Bools, wombat: bool) -> tuple[Ints, Ints]:
    """When its teams can work, and when they can start a job."""
    work = HOUR * np.flatnonzero(np.diff(workable, prepend=False, append=False)).reshape(-1, 2)
    days = DAY * np.arange(len(workable) // 24, dtype=np.int64)
    shifts = np.add.outer(days, [ticks(hour) for hour in vessel.shift_hours])
    margin = np.array([0, _TRANSFERS_TO_START * ticks(vessel.transfer_hours)])
    if not vessel.stays_at_sea:
        travel = ticks(vessel.travel_hours)
        shifts += [travel, 0 if wombat else -travel]
        work = _overlaps(work, _open(shifts))
    starts = _open(work - margin)
    if not len(starts):
        raise InputError(
            f"The {vessel.name} could never do a job: no spell within its limits, its shift and "
            "its min_window_hours leaves time after the trip and the transfers. Ease one of those."
        )
    if not wombat:
        return _plain(work), _plain(starts)
    if vessel.stays_at_sea:  # WOMBAT's vessels set out in any weather
        return _plain(work), _plain(shifts)
    return _with_wombat_delays(work, shifts), _plain(shifts - margin)


def _plain(windows: Ints) -> Ints:
    return np.column_stack([windows, windows[:, 0], np.ones(len(windows), np.int64)])


def _with_wombat_delays(work: Ints, shifts: Ints) -> Ints:
    """WOMBAT resumes a job an hour into the shift.

    And if the weather shuts a team in at a shift's end, the next workable day goes to fetching it.
    """
    day = work[:, 0] // DAY
    resumes = np.maximum(work[:, 0], shifts[day, 0] + HOUR)
    after_day = np.searchsorted(day, day, side="right")
    step = np.append(after_day[1:], len(day)) - np.arange(len(day))
    shut_in = (np.diff(day, append=-1) != 0) & (work[:, 1] < shifts[day, 1])
    return np.column_stack([work, resumes, np.where(shut_in, step, 1)])


def _open(windows: Ints) -> Ints:
    return windows[windows[:, 1] > windows[:, 0]]


def _overlaps(ours: Ints, theirs: Ints) -> Ints:
    edges = np.concatenate([ours.ravel(), theirs.ravel()])
    order = np.argsort(edges, kind="stable")
    both = np.flatnonzero(np.cumsum(np.resize([1, -1], len(edges))[order]) == 2)
    return _open(edges[order][np.add.outer(both, [0, 1])])


def _visits(vessel: FarmVessel, case: FarmCase) -> Ints:
    """From the life's start."""
    if not (isinstance(vessel, SupportVessel) and vessel.visit):
        return np.array([[0, NEVER]])
    first, last = map(day_of_year, vessel.visit)
    days = np.array([first, first + (last - first) % DAYS_PER_YEAR + 1]) - case.start_day
    since, until = vessel.visit_years or (0, 100)
    return YEAR * np.arange(since - 1, min(until, 100))[:, None] + DAY * days
