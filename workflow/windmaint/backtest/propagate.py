"""The exact replay: the distribution over ages, pushed through the measured days."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.assets.case import Case
from windmaint.assets.operations import Activity, operations
from windmaint.files.errors import InputError
from windmaint.numerics.anderson import Anderson
from windmaint.numerics.compiled import compiled
from windmaint.wind.periods import DAYS_PER_YEAR, year_of

_NEGLIGIBLE = 1e-9
_OLDEST_YEARS = 60
_SETTLED = 1e-6
_MOST_LAPS = 100


@dataclass(frozen=True)
class Replay:
    """One lap of the days. `year_masses` is the distribution at each year's start and end."""

    case: Case
    activity: Activity
    year_masses: Floats

    @property
    def daily_cost_keur(self) -> Floats:
        return np.sum(
            list(self.activity.spending_keur(self.case.costs, self.case.loss_keur).values()), 0
        )

    @property
    def cost_keur_per_year(self) -> float:
        return float(self.daily_cost_keur.sum() / self.case.weather.years)

    def operations(self) -> dict[str, float]:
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
    case: Case, critical_age_days: Floats, max_age_days: int | None = None, laps: int | None = None
) -> Replay:
    """Start PM on each workable day at or above that day's critical age.

    The days are a loop, which is repeated until a lap has forgotten its start, or `laps` times
    from a new part. `max_age_days` forces PM at that age.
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
    # Spread over the usual ages, the start is forgotten soon, however long the part lives.
    usual = 1 if laps else int(min(np.quantile(critical, 0.02, method="lower"), top))
    masses[0, :usual] = case.lifetime.survival(np.arange(usual) / DAYS_PER_YEAR)
    masses[0] /= masses[0].sum()
    mixer = Anderson(masses.shape[1], 100)
    for lap in range(1, (laps or _MOST_LAPS) + 1):
        for year, days in enumerate(map(slice, starts, starts[1:])):
            masses[year + 1] = _propagate(
                masses[year], hazards, critical[days], workable[days], factor[days],
                costs.pm_days, costs.cm_days, record, starts[year],
            )  # fmt: skip
        if lap == laps or (laps is None and np.abs(masses[-1] - masses[0]).sum() < _SETTLED):
            break
        masses[0] = masses[-1] if laps else mixer.propose(masses[0], masses[-1].copy())
    return Replay(case, Activity(*record), masses)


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
    ages, aged = start[: top + 1].copy(), np.zeros(top + 1)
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
        wear, later = factor[day], aged[1:]
        for age in range(min(oldest + 1, top)):
            failing = ages[age] * min(hazards[age] * wear, 1.0)
            later[age] = ages[age] - failing
            failed += failing
        if oldest == top:
            failing = ages[top] * min(hazards[top] * wear, 1.0)
            aged[top] += ages[top] - failing
            failed += failing
        aged[0], oldest = renewed, min(oldest + 1, top)
        ages, aged = aged, ages
    end = np.zeros(len(start))
    for age in range(oldest + 1):
        end[age] = ages[age]
    end[top + 1] = failed
    for to_go in range(len(jobs)):
        end[top + 2 + to_go] = jobs[to_go]
    return end
