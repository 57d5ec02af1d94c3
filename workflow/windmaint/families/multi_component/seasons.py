"""Set-up and downtime costs by calendar month, from a job started on each day of the weather."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.assets.costs import Costs, daily_loss_keur
from windmaint.families.multi_component.model import Monthly, System
from windmaint.files.errors import InputError, listed
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.periods import MONTHS, group_means, period_of
from windmaint.wind.weather import Weather


@dataclass(frozen=True)
class JobDays:
    """Workable days that replacing a part takes. None is the cost model's own number."""

    preventive: int | None = None
    corrective: int | None = None


def add_site_costs(
    system: System, days: Sequence[JobDays], weather: Weather, curve: PowerCurve, costs: Costs
) -> tuple[System, tuple[str, ...]]:
    """The system with the site's costs in k€ added to its own, and notes for the user.

    Set-up gains the standby rate until the first workable day and, after a failure, the production
    lost until then. A part gains its job's day rates, standby and lost production. Days left out
    are skipped, and the record's end is joined to its start.
    """
    weather = weather.select(weather.known)
    workable, count = np.flatnonzero(weather.workable), len(weather.dates)
    if not len(workable):
        raise InputError("No day of the wind is workable. Raise the limits under `access`.")
    loss = daily_loss_keur(curve.power_kw(weather.hub_speed_ms), costs.price_on(weather.dates))
    running, today = np.append(0, np.cumsum(loss)), np.arange(count)
    months, next_workable = period_of(weather.dates, 12), np.searchsorted(workable, today)

    def workable_day(number: int) -> Ints:
        rounds, index = np.divmod(next_workable + number - 1, len(workable))
        return workable[index] + rounds * count

    def lost_before(day: Ints) -> Floats:
        return running[day % count] + day // count * running[-1]

    def added(stated: Monthly, by_day: Floats) -> Monthly:
        means = np.nan_to_num(group_means(months, by_day, 12), nan=by_day.mean())
        # Sums of the same days differ by rounding, which must not pass for seasons.
        return tuple((np.array(stated) + means.round(9)).tolist())

    def with_job(stated: Monthly, given: int | None, usual: int) -> Monthly:
        length = usual if given is None else given
        if length < 0:
            raise InputError(f"A job cannot take {length} days. Give 0 or more.")
        end = workable_day(length) + 1 if length else first
        crew = length * costs.day_rate_keur + (end - first - length) * costs.standby_rate_keur
        return added(stated, crew + lost_before(end) - lost_before(first))

    first = workable_day(1)
    standby = (first - today) * costs.standby_rate_keur
    priced = replace(
        system,
        parts=tuple(
            replace(
                part,
                corrective_cost=with_job(part.corrective_cost, job.corrective, costs.cm_days),
                preventive_cost=with_job(part.preventive_cost, job.preventive, costs.pm_days),
            )
            for part, job in zip(system.parts, days, strict=True)
        ),
        corrective_setup=added(
            system.corrective_setup, standby + lost_before(first) - running[:-1]
        ),
        preventive_setup=added(system.preventive_setup, standby),
    )
    unseen = [MONTHS[month] for month in np.setdiff1d(range(12), months)]
    note = f"There is no wind for {listed(unseen)}, so shared visits then have the mean cost."
    return priced, (note,) * bool(unseen)
