"""The exact replay: the distribution of the part's age, propagated through the measured days."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.assets.case import Case
from windmaint.assets.operations import Activity, operations
from windmaint.backtest.steady_state import steady_state
from windmaint.files.errors import InputError
from windmaint.numerics.anderson import Anderson
from windmaint.numerics.compiled import compiled
from windmaint.wind.periods import DAYS_PER_YEAR, year_of

_NEGLIGIBLE = 1e-9
_OLDEST_YEARS = 60
_SETTLED = 1e-6
_MOST_LAPS = 100
_STEADY_DAYS = 2**15


@dataclass(frozen=True)
class Replay:
    """One lap of the days. `year_masses` is the distribution at each year's start and end."""

    case: Case
    activity: Activity
    year_masses: Floats

    @property
    def daily_cost_keur(self) -> Floats:
        """The expected cost of each day: jobs, hire and lost production."""
        return np.sum(
            list(self.activity.spending_keur(self.case.costs, self.case.loss_keur).values()), 0
        )

    @property
    def cost_keur_per_year(self) -> float:
        return float(self.daily_cost_keur.sum() / self.case.weather.years)

    def operations(self) -> dict[str, float]:
        """Availability, lost energy and the split of the cost, by their column names."""
        case = self.case
        return operations(
            self.activity, case.costs, case.power_kw, case.loss_keur, self.case.weather.years
        )


def oldest_days(case: Case) -> int:
    """The age in days that a replay follows a part to. Older ones are lumped together."""
    factor = float(case.hazard_factor.mean())
    return case.lifetime.oldest_age(_NEGLIGIBLE, factor, DAYS_PER_YEAR, _OLDEST_YEARS)


def year_starts(case: Case) -> list[int]:
    """The first day of each calendar year, and the number of days."""
    dates = case.weather.dates
    new_year = (np.diff(year_of(dates)) != 0) | (dates[1:] < dates[:-1])  # the days may repeat
    return [0, *(np.flatnonzero(new_year) + 1).tolist(), len(dates)]


def replay(
    case: Case,
    critical_age_days: Floats,
    max_age_days: int | None = None,
    laps: int | None = None,
    tolerance: float = _SETTLED,
) -> Replay:
    """Start PM on each workable day at or above that day's critical age.

    The days are a loop, which is repeated until a lap has forgotten its start to within
    `tolerance`, or `laps` times from a new part. `max_age_days` forces PM at that age.
    """
    if not case.weather.known.all():
        raise InputError("A replay needs wind on every day. Fill the gaps first.")
    if not case.weather.workable.any():
        raise InputError("No replayed day is workable. Raise the limits under `access`.")
    top = max_age_days or oldest_days(case)
    hazards = (case.lifetime.hazards if max_age_days else case.lifetime.open_hazards)(
        DAYS_PER_YEAR, top
    )
    critical = np.clip(np.ceil(critical_age_days - 1e-9), 1, max_age_days or np.inf)
    workable, factor, costs = case.weather.workable, case.hazard_factor, case.costs
    starts = year_starts(case)
    record = np.empty((5, len(workable)))
    masses = np.zeros((len(starts), top + 2 + max(costs.pm_days, costs.cm_days)))
    if laps:
        masses[0, 0] = 1
    else:
        even = np.minimum(hazards * factor.mean(), 1)
        # A very long loop forgets its start by itself, so its last years are guess enough.
        ages, open_days = critical[-_STEADY_DAYS:], workable[-_STEADY_DAYS:]
        if not open_days.any():
            ages, open_days = critical, workable
        masses[0] = steady_state(even, ages, open_days, costs.pm_days, costs.cm_days, tolerance)
    mixer = Anderson(masses.shape[1], 100)
    for lap in range(1, (laps or _MOST_LAPS) + 1):
        for year, days in enumerate(map(slice, starts, starts[1:])):
            masses[year + 1] = _propagate(
                masses[year], hazards, critical[days], workable[days], factor[days],
                costs.pm_days, costs.cm_days, record, starts[year],
            )  # fmt: skip
        if lap == laps or (laps is None and np.abs(masses[-1] - masses[0]).sum() < tolerance):
            break
        masses[0] = masses[-1] if laps else mixer.propose(masses[0], masses[-1].copy())
    return Replay(case, Activity(*record), masses)


@compiled
def _survive(mass: Floats, hazards: Floats, wear: float) -> float:
    """Take a day's failures out of the mass by age, and return their total."""
    failed = 0.0
    for age in range(len(mass)):
        failing = mass[age] * min(hazards[age] * wear, 1.0)
        mass[age] -= failing
        failed += failing
    return failed


@compiled
def _propagate(
    start: Floats,
    hazards: Floats,
    critical: Floats,
    workable: Bools,
    factor: Floats,
    pm_days: int,
    cm_days: int,
    record: Floats,
    first_day: int,
) -> Floats:
    top = len(hazards) - 1
    # Instead of moving every cohort up by a day, the window onto them moves down.
    cohorts = np.zeros(len(critical) + top + 1)
    ages = cohorts[len(critical) :]
    for age in range(top + 1):
        ages[age] = start[age]
    failed, jobs = start[top + 1], start[top + 2 :].copy()
    oldest = top  # nothing above it has mass, which spares most of the work
    for day in range(len(critical)):
        while oldest > 0 and abs(ages[oldest]) < 1e-20:
            oldest -= 1
        pm = cm = renewed = 0.0
        if workable[day]:
            if critical[day] <= oldest:
                pm = ages[int(critical[day]) : oldest + 1].sum()
                oldest = int(critical[day]) - 1
            cm, failed = failed, 0.0
            jobs[pm_days - 1] += pm
            jobs[cm_days - 1] += cm
        in_job, column = jobs.sum(), record[:, first_day + day]
        column[0], column[1], column[4] = pm, cm, failed
        column[2], column[3] = in_job * workable[day], in_job * (not workable[day])
        if workable[day]:
            renewed = jobs[0]
            for to_go in range(len(jobs) - 1):
                jobs[to_go] = jobs[to_go + 1]
            jobs[-1] = 0.0
        failed += _survive(ages[: oldest + 1], hazards, factor[day])
        if oldest == top:
            ages[top - 1] += ages[top]
        ages = cohorts[len(critical) - day - 1 :]
        ages[0], oldest = renewed, min(oldest + 1, top)
    end = np.zeros(len(start))
    for age in range(oldest + 1):
        end[age] = ages[age]
    end[top + 1] = failed
    for to_go in range(len(jobs)):
        end[top + 2 + to_go] = jobs[to_go]
    return end
