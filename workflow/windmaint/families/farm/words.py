"""A farm policy in sentences that a planner can follow."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.farm.policy import FarmPolicy
from windmaint.wind.periods import MONTH_NAMES

FIRST_FAILURE, BATCH, SUMMER, BEST = "first-failure", "fixed-batch", "summer-campaign", "farm-best"


def policy_words(name: str, policy: FarmPolicy) -> str:
    """A few words for a table."""
    if name == BATCH:
        return f"The best fixed batch: book at {policy.book_at[0]:g} down"
    if name == SUMMER:
        return f"One summer campaign a year, booked in {MONTH_NAMES[policy.book_at.argmin()]}"
    return {FIRST_FAILURE: "Book at the first failure", BEST: "The optimised policy"}.get(
        name, name
    )


def booking_sentence(policy: FarmPolicy, vessel: str) -> str:
    """When to book."""
    least, most = policy.book_at.min(), policy.book_at.max()
    count = "the turbines that are down"
    if (each := policy.due_points) > 0:
        share = f"one for every {1 / each:,.0f} parts" if each <= 0.5 else f"{each:g} for each part"
        count += f", plus {share} due for replacement,"
    text = f"Book the {vessel} when {count} reach {least:g}"
    if np.isinf(most):
        return f"{text}, but only in {_month(policy.book_at, least)}."
    if least < most:
        low, high = _month(policy.book_at, least), _month(policy.book_at, most)
        text += f" in {low}, rising to {most:.3g} in {high}"
    return f"{text}."


def policy_sentences(policy: FarmPolicy, parts: Sequence[str], vessel: str) -> list[str]:
    """The whole policy. The chart has the figures for each month."""
    replaced = np.flatnonzero(np.isfinite(policy.due_age_years)).tolist()
    sentences = [booking_sentence(policy, vessel)]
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
    sentences.append("Release the vessel when the paid days are over and no such work is left.")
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
    saving, low, high = (best[f"saving{end}_percent"] for end in ("", "_low", "_high"))
    simple, interval = (
        by_name[best["baseline"]]["in_words"],
        f"95% interval {low:.1f} to {high:.1f}%",
    )
    text = f"On simulated lives that costs {best['cost_keur_per_year']:,.0f} k€ a year"
    if low > 0:
        return f"{text}, {saving:.1f}% less than the best simple rule ({interval})."
    return f"{text}. It is not proven cheaper ({interval}) than this simple rule: {simple}."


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
