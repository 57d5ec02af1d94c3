"""Book the vessel now, or wait? Both choices are played out on the same simulated lives."""

import datetime
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windmaint.arrays import Floats, Ints
from windmaint.families.farm.kernel import records
from windmaint.families.farm.kernel.records import DAY
from windmaint.families.farm.model import RUNNING, FarmCase, FleetState
from windmaint.families.farm.policy import FarmPolicy, Logistics
from windmaint.families.farm.simulate import Lives, Simulator, in_parallel
from windmaint.families.farm.timeline import Forecast
from windmaint.files.errors import InputError
from windmaint.numerics.estimates import estimate
from windmaint.wind.periods import DAYS_PER_YEAR

WAIT_DAYS, STAY_DAYS = 14, 3
_EVENTS = 28_000_000  # for each choice, which sets the number of lives
_MOST_LIVES, _BATCH, _CAMPAIGNS, _LOG_ROWS = 20_000, 500, 400, 600
_LIKELY = 0.3
_JOBS = (records.REPAIR, records.REPLACEMENT)


@dataclass(frozen=True)
class FarmAdvice:
    """`decision` is `book` or `wait`; with a vessel, `keep`, `release` or, while paid, `work`.

    `other_choice_costs_keur` is the expected extra cost of `other_choice` over the farm's life,
    with its `standard_error_keur`. `close_call` says that it is within two of those.

    The rest is the campaign: that of a booking today, or of the vessel at hand. `work_list` has its
    likely jobs in order. `campaign_days` and `campaign_keur` (mobilisation, hire and parts still to
    pay) are P10, P50 and P90. `further_repairs` are the failures that it is expected to meet too.
    """

    decision: str
    other_choice: str | None
    other_choice_costs_keur: float | None
    standard_error_keur: float | None
    close_call: bool
    turbines_down: int
    arrival: str
    work_list: list[dict[str, Any]]
    further_repairs: float
    campaign_days: list[float]
    campaign_keur: list[float]
    simulated_lives: int


def case_on(case: FarmCase, date: datetime.date, fleet: FleetState) -> FarmCase:
    """The farm from `date` on. Without a start date, all its years are left."""
    passed = (date - case.start_date).days / DAYS_PER_YEAR if case.start_date else 0
    if not 0.01 < (left := case.years_left - passed) <= 60:
        raise InputError(
            f"On {date} the farm has {left:.1f} years left, by farm.start_date and years_left. "
            "Check those, and the date."
        )
    return replace(case, start_date=date, years_left=left, fleet=fleet)


def farm_advice(
    case: FarmCase,
    policy: FarmPolicy,
    arrival: datetime.date | None = None,
    forecast: Forecast | None = None,
    cores: int = 1,
) -> FarmAdvice:
    """For the case's start date and fleet. `arrival` is that of a vessel booked or on site.

    After the first choice, each life follows `policy`. `forecast` is the first hours' weather.
    Day-to-day work is left out: it hardly bears on the choice, and its noise would hide it.
    """
    case, policy = case.heavy_work(), replace(policy, logistics=Logistics())
    assert case.start_date is not None
    assert case.vessel is not None
    years = len(case.weather.years) if forecast else 1
    lives = int(np.clip(_EVENTS / case.events, 4 * years, _MOST_LIVES))
    days = None if arrival is None else (arrival - case.start_date).days
    plain = Simulator(case)
    choices, own = _choices(days, case.vessel.charter_days)
    campaign = next(iter(choices.values()))

    def play(year: int, numbers: Ints) -> tuple[Floats, Lives]:
        simulator = Simulator(case, forecast, year) if forecast else plain
        compared = choices.values() if len(choices) > 1 else ()
        costs = [simulator.run(policy, numbers, 1, start).cost_keur for start in compared]
        few = numbers[: -(-_CAMPAIGNS * len(numbers) // lives)]
        return np.array(costs), simulator.run(policy, few, 1, campaign, _LOG_ROWS, True)

    batches = np.array_split(np.arange(lives), years if forecast else -(-lives // _BATCH))
    found = list(in_parallel(lambda job: play(*job), enumerate(batches), cores))
    decision, other, extra, error = own, None, None, None
    if len(choices) > 1:
        costs = dict(zip(choices, np.hstack([costs for costs, _ in found]), strict=True))
        decision, other = sorted(choices, key=lambda name: (costs[name].mean(), name != own))
        extra, error = estimate(costs[other] - costs[decision])
    return FarmAdvice(
        decision,
        other,
        extra,
        error,
        extra is not None and error is not None and extra <= 2 * error,
        int((case.fleet.failed_part != RUNNING).sum()),
        str(arrival or case.start_date + datetime.timedelta(case.vessel.lead_days)),
        *_campaign(case, [campaigns for _, campaigns in found]),
        lives,
    )


def _choices(days: int | None, charter_days: float) -> tuple[dict[str, dict[str, int]], str]:
    """Each choice as a start for the vessel, that with work first; and the one for a tie."""
    if days is None:
        return {"book": {"book_from": -1}, "wait": {"book_from": DAY * WAIT_DAYS}}, "wait"
    paid_until = round(DAY * (days + charter_days))
    start = {"state": records.BOOKED, "arrival": DAY * days, "paid_until": paid_until}
    if paid_until > DAY:
        return {"work": start}, "work"
    keep = start | {"paid_until": DAY * STAY_DAYS}
    return {"keep": keep, "release": start | {"leave_at": max(paid_until, 0)}}, "release"


def _campaign(
    case: FarmCase, played: list[Lives]
) -> tuple[list[dict[str, Any]], float, list[float], list[float]]:
    """The work list, further repairs, length and cost, from simulated first campaigns."""
    assert case.start_date is not None
    logs, fleet = np.concatenate([lives.logs for lives in played]), case.fleet
    totals = np.concatenate([lives.totals for lives in played])
    starts: dict[tuple[int, int, int], list[int]] = defaultdict(list)
    further = 0
    for kind, start, _, turbine, part, _ in logs[np.isin(logs[..., 0], _JOBS)].tolist():
        if kind == records.REPAIR and fleet.failed_part[turbine] != part:
            further += 1
        else:
            starts[kind, turbine, part].append(start)
    work = [
        {
            "turbine": fleet.names[turbine] if fleet.names else str(turbine + 1),
            "part": case.tasks[part].name,
            "job": "repair" if kind == records.REPAIR else "preventive",
            "age_years": float(fleet.ages_years[turbine, part]),
            "likely_start": str(case.start_date + datetime.timedelta(np.median(times) // DAY)),
            "chance": min(len(times) / len(logs), 1.0),
        }
        for (kind, turbine, part), times in sorted(
            starts.items(), key=lambda job: np.median(job[1])
        )
        if len(times) >= _LIKELY * len(logs)
    ]
    days = np.concatenate([lives.stays[:, 0, records.VESSEL_HOURS] for lives in played]) / 24
    spent = totals[:, : records.LOST_REVENUE].sum(axis=1)
    length, cost = (np.quantile(values, [0.1, 0.5, 0.9]).tolist() for values in (days, spent))
    return work, further / len(logs), length, cost
