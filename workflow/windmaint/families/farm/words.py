"""A farm policy in sentences that a planner can follow."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.policy import FarmPolicy, Logistics
from windmaint.files.errors import listed
from windmaint.wind.periods import MONTH_NAMES

FIRST_FAILURE, BATCH, SUMMER, BEST = "first-failure", "fixed-batch", "summer-campaign", "farm-best"
STATED = "stated-rules"
_WORDS = {
    FIRST_FAILURE: "Book at the first failure",
    BEST: "The optimised policy",
    STATED: "The rules as stated",
}


def policy_words(name: str, policy: FarmPolicy, shirks: bool = False) -> str:
    """A few words for a table."""
    words = _WORDS.get(name, name)
    if name == BATCH:
        words = f"The best fixed batch: book at {policy.book_at[0]:g} jobs"
    if name == SUMMER:
        words = f"One summer campaign a year, booked in {MONTH_NAMES[policy.book_at.argmin()]}"
    return f"{words} (leaves work undone)" if shirks else words


def policy_sentences(policy: FarmPolicy, case: FarmCase) -> list[str]:
    """The whole policy. The chart has the figures for each month."""
    sentences, heavy = [], case.heavy_work()
    if case.vessel and heavy.tasks:
        alone = not case.support_vessels and all(task.derating == 1 for task in case.tasks)
        count = "the turbines that are down" if alone else "the jobs that wait for it"
        sentences = [
            _booking_sentence(policy, case.vessel.name, count),
            *_campaign_sentences(policy, [part.name for part in case.parts]),
        ]
    return [*sentences, *logistics_sentences(policy.logistics, case)] or ["Keep the stated rules."]


def logistics_sentences(logistics: Logistics, case: FarmCase) -> list[str]:
    """The boats, the technicians, the other bookings and the season for service."""

    def kept(what: str, chosen: int | None, stated: int) -> str:
        other = chosen not in (None, stated)
        return f"{chosen} {what} (not {stated})" if other else f"{stated} {what} (as stated)"

    means = [
        kept(f"× {vessel.name}", logistics.boats.get(vessel.name), vessel.count)
        for vessel in case.support_vessels
        if vessel.hire == "permanent" and any(vessel.day_rate_keur or ())
    ]
    if case.technicians:
        means.append(kept("technicians", logistics.technicians, case.technicians.count))
    sentences = [f"Keep {' and '.join(means)}."] if means else []
    for vessel in case.support_vessels:
        if jobs := logistics.book_at.get(vessel.name):
            waits = "a job waits" if jobs == 1 else f"{jobs} jobs wait"
            sentences.append(f"Book the {vessel.name} when {waits} for it.")
    if yearly := listed(service.name for service in case.services if service.is_yearly):
        months = [MONTH_NAMES[month - 1] for month in logistics.service_months]
        if len(months) == 12:
            season = "in any month"
        elif months:
            season = f"from {months[0]} to {months[-1]} only"
        else:
            season = (
                "in the months now stated" if any(s.months for s in case.services) else "when due"
            )
        sentences.append(f"Start yearly work ({yearly}) {season}.")
    return sentences


def deferrable_caution(case: FarmCase) -> list[str]:
    """A caution, if faults cost nothing while they wait."""
    names = [task.name for task in (*case.parts, *case.repairs) if task.derating == 0]
    caution = (
        f"These faults cost no production while they wait: {listed(names, 8)}. So the search "
        "may mend them later, as long as it leaves no more undone than the stated rules."
    )
    return [caution] if names else []


def _booking_sentence(policy: FarmPolicy, vessel: str, count: str) -> str:
    if policy.book_at_output is not None:
        return f"Book the {vessel} when the farm's output falls to {policy.book_at_output:.0%}."
    least, most = policy.book_at.min(), policy.book_at[np.isfinite(policy.book_at)].max()
    if (each := policy.due_points) > 0:
        share = f"one for every {1 / each:,.0f} parts" if each <= 0.5 else f"{each:g} for each part"
        count += f", plus {share} due for replacement,"
    text = f"Book the {vessel} when {count} reach {least:g}"
    never = [MONTH_NAMES[month] for month in np.flatnonzero(np.isinf(policy.book_at))]
    if len(never) == 11:
        return f"{text}, but only in {_month(policy.book_at, least)}."
    if least < most:
        low, high = _month(policy.book_at, least), _month(policy.book_at, most)
        text += f" in {low}, rising to {most:.3g} in {high}"
    return f"{text}, and never in {listed(never)}." if never else f"{text}."


def _campaign_sentences(policy: FarmPolicy, parts: Sequence[str]) -> list[str]:
    replaced = np.flatnonzero(np.isfinite(policy.due_age_years)).tolist()
    sentences = []
    if len(replaced):
        ages = ", ".join(f"{parts[p]} {policy.due_age_years[p]:g}" for p in replaced)
        monthly = " Count them on the first of each month." if policy.due_points else ""
        sentences += [
            f"A part is due from this age, in years of running: {ages}.{monthly}",
            "On site, repair first, longest down first. On the charter's paid days, then replace "
            "the parts that are due, furthest overdue first.",
            _extra_days(policy, parts),
        ]
    else:
        sentences.append("On site, repair the failed turbines, and replace nothing that works.")
    until = " and no such work is left" if policy.extend else ""
    sentences.append(f"Release the vessel when the paid days are over{until}.")
    endings = []
    if policy.least_turbine_years > 0:
        endings.append(
            "book only if that count, times the years left after its arrival, reaches "
            f"{policy.least_turbine_years:g}"
        )
    stops = sorted((policy.last_pm_years[p], parts[p]) for p in replaced if policy.last_pm_years[p])
    for years, same in groupby(stops, key=lambda stop: stop[0]):
        names = " or ".join(name for _, name in same)
        endings.append(f"replace no working {names} in the last {years:g} years")
    if policy.last_repair_years:
        endings.append(f"repair nothing in the last {12 * policy.last_repair_years:.1f} months")
    return [*sentences, f"Near the farm's end, {'; '.join(endings)}."] if endings else sentences


def saving_sentence(rows: Sequence[Mapping[str, Any]]) -> str:
    """What the best policy costs and saves, from the rows of `farm.csv`."""
    by_name = {row["policy"]: row for row in rows}
    best = by_name[BEST]
    cost = f"{best['cost_keur_per_year']:,.0f} {best['money_unit']}"
    text = f"On simulated lives that costs {cost} a year"
    rivals = {best["baseline"]: "the best simple rule"}
    if STATED in by_name:
        rivals = {STATED: "the stated rules"} | {n: w for n, w in rivals.items() if n != STATED}
    gains, doubts = [], ""
    for name, words in rivals.items():
        saving, low, high = (
            by_name[name][f"best_saving{e}_percent"] for e in ("", "_low", "_high")
        )
        interval = f"95% interval {low:.1f} to {high:.1f}%"
        rule = by_name[name]["in_words"]
        if low > 0:
            gains.append(f"{saving:.1f}% less than {words} ({interval})")
        elif low == high == 0:
            doubts += f" The search found nothing better than this simple rule: {rule}."
        else:
            doubts += f" It is not proven cheaper ({interval}) than this simple rule: {rule}."
    return f"{text}{', ' if gains else ''}{' and '.join(gains)}.{doubts}"


def _extra_days(policy: FarmPolicy, parts: Sequence[str]) -> str:
    youngest = policy.extra_age_years.min(axis=0)
    ages = ", ".join(
        f"{parts[p]} {youngest[p]:g}" for p in np.flatnonzero(np.isfinite(youngest)).tolist()
    )
    if not ages:
        return "Pay extra days for repairs only."
    by_month = np.nan_to_num(policy.extra_age_years, posinf=1e3).sum(axis=1)
    text = f"Pay extra days for a working part only from this age: {ages}"
    if np.ptp(by_month):
        text += f" in {_month(by_month, by_month.min())}, and more in other months"
    if np.isfinite(policy.patience_hours):
        text += f". For those, wait at most {policy.patience_hours:,.0f} hours for the weather"
    return f"{text}."


def _month(values: Floats, value: float) -> str:
    return MONTH_NAMES[int(np.argmax(values == value))]
