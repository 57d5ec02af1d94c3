"""The farm's figures."""

from collections.abc import Sequence
from itertools import cycle
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from windmaint.arrays import Floats, Ints
from windmaint.drawing.style import (
    AMBER,
    BLUE,
    COLOURS,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    SKY,
    month_axis,
    new_figure,
)
from windmaint.families.farm.kernel import records
from windmaint.families.farm.policy import FarmPolicy
from windmaint.families.farm.weather import HOURS_PER_YEAR

CAUSES = {
    "mobilisation": ("Mobilisation", SKY),
    "hire": ("Hire", BLUE),
    "preventive_parts": ("Parts, preventive", AMBER),
    "corrective_parts": ("Parts, after failure", ORANGE),
    "service_parts": ("Service materials", GREEN),
    "labour": ("Labour", PINK),
    "fixed": ("Fixed", "black"),
    "lost_production": ("Lost production", GREY),
}


def _millions(money_unit: str) -> str:
    return f"M{money_unit[1:]}" if money_unit.startswith("k") else "Million"


def policy_figure(policy: FarmPolicy, parts: Sequence[str]) -> Figure:
    """The booking threshold and the replacement ages, by month."""
    replaced, months = (
        np.flatnonzero(np.isfinite(policy.due_age_years)).tolist(),
        np.arange(12) + 0.5,
    )
    rows = 2 if len(replaced) else 1
    figure, axes = new_figure(rows, height=2.6 * rows, squeeze=False)
    booking = axes[0, 0]
    shown = np.minimum(policy.book_at, 8 * max(policy.book_at.min(), 1))
    bars = booking.bar(months, shown, color=np.where(shown < policy.book_at, GREY, BLUE))
    booking.bar_label(bars, [f"{v:.3g}" if np.isfinite(v) else "never" for v in policy.book_at])
    unit = "Jobs waiting, with parts due" if policy.due_points else "Jobs waiting"
    booking.set(title="Book the vessel from", ylabel=unit, ylim=(0, 1.15 * shown.max()))
    if len(replaced):
        ages = axes[1, 0]
        for part, colour in zip(replaced, cycle(COLOURS), strict=False):
            ages.axhline(policy.due_age_years[part], color=colour, label=parts[part])
            ages.plot(months, policy.extra_age_years[:, part], "--o", color=colour, markersize=3)
        ages.set(
            title="Replace from: solid on paid days, dashed on extra days", ylabel="Age (years)"
        )
        ages.set_ylim(0, min(ages.get_ylim()[1], 2.5 * policy.due_age_years[replaced].max()))
        figure.legend(loc="outside lower center", ncols=4)
    for panel in axes[:, 0]:
        month_axis(panel)
    return figure


def cost_figure(rows: Sequence[dict[str, Any]]) -> Figure:
    """Each policy's yearly cost by cause."""
    figure, axes = new_figure(height=1.3 + 0.5 * len(rows))
    left, places = np.zeros(len(rows)), range(len(rows))
    for cause, (label, colour) in CAUSES.items():
        costs = np.array([row[f"{cause}_keur_per_year"] for row in rows]) / 1000
        shown = label if costs.any() else None
        bars = axes.barh(places, costs, left=left, color=colour, label=shown)
        left += costs
    axes.bar_label(bars, [f" {row['cost_keur_per_year'] / 1000:,.2f}" for row in rows])
    axes.set_yticks(places, [fill(row["in_words"], 28) for row in rows], size=9.5)
    axes.set(
        xlabel=f"{_millions(rows[0]['money_unit'])} a year", xlim=(0, 1.13 * max(left.max(), 1e-9))
    )
    figure.legend(loc="outside upper center", ncols=3)
    return figure


def budget_figure(budget_keur: Floats, money_unit: str) -> Figure:
    """P10, P50 and P90 of each year's spending."""
    figure, axes = new_figure(height=3)
    years, (low, middle, high) = np.arange(budget_keur.shape[1]) + 1, budget_keur / 1000
    axes.vlines(years, low, high, color=SKY, linewidth=min(8, 200 / len(years)), label="P10 to P90")
    axes.plot(years, middle, "o", color=BLUE, label="P50")
    axes.set(
        xlabel="Year from the start", ylabel=f"Spending ({_millions(money_unit)})", ylim=(0, None)
    )
    axes.locator_params(axis="x", integer=True)
    figure.legend(loc="outside upper center", ncols=2)
    return figure


def timeline_figure(log: Ints, start_day: int, years_left: float) -> Figure:
    """One row for each calendar year, with the vessel's stays and the failures."""
    count = int(np.ceil(start_day / 365 + years_left - 1e-9))
    figure, axes = new_figure(height=1.4 + 0.17 * count)
    starts, ends = (log[:, 1:3].T + 24 * start_day) / HOURS_PER_YEAR
    label: str | None = "Vessel on site"
    for start, end in zip(*(t[log[:, 0] == records.CAMPAIGN] for t in (starts, ends)), strict=True):
        for year in range(int(start), min(int(end), count - 1) + 1):
            left, right = 12 * max(start - year, 0), 12 * min(end - year, 1)
            axes.barh(year + 1, right - left, 0.8, left, color=SKY, label=label)
            label = None
    for kind, name, marker, colour in (
        (records.FAILURE, "Failure", "x", ORANGE),
        (records.REPLACEMENT, "Preventive replacement", "|", "black"),
    ):
        year, share = np.divmod(starts[log[:, 0] == kind], 1)
        axes.plot(12 * share, year + 1, marker, color=colour, markersize=4, label=name)
    axes.set(ylim=(count + 0.6, 0.4), ylabel="Calendar year of the life")
    axes.locator_params(axis="y", integer=True)
    month_axis(axes)
    figure.legend(loc="outside upper center", ncols=3)
    return figure
