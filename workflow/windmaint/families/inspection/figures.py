"""The figures of one inspected system."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from windmaint.arrays import Floats
from windmaint.drawing.style import (
    AMBER,
    BLUE,
    GREY,
    ORANGE,
    PALE,
    SKY,
    in_months,
    log_axis,
    month_axis,
    new_figure,
)
from windmaint.families.inspection.outcome import Outcome, least_downtime
from windmaint.families.inspection.plan import SystemPlan

_PARTS = {
    "inspection_keur": ("Inspection", SKY, ""),
    "maintenance_keur": ("Maintenance", AMBER, "//"),
    "production_keur": ("Lost production", PALE, ".."),
}


def values_of(outcomes: Sequence[Outcome], name: str) -> Floats:
    """One attribute of each outcome."""
    return np.array([getattr(outcome, name) for outcome in outcomes])


def months_of(outcomes: Sequence[Outcome]) -> Floats:
    """Each outcome's interval in months."""
    return np.array([12 * outcome.schedule.interval_years for outcome in outcomes])


def interval_axis(axes: Axes, months: Floats) -> None:
    """Label the x axis with intervals, on a log scale if they range widely."""
    axes.set_xlabel("Inspection interval (months)")
    if months.max() > 8 * months.min():
        log_axis(axes, "x")
        axes.xaxis.set_major_locator(LogLocator(base=2, subs=[1.5]))  # 3, 6, 12, 24, ...
        axes.xaxis.set_minor_locator(NullLocator())


def draw_sweep(system: SystemPlan) -> Figure:
    """Cost and downtime against the interval, beside never inspecting."""
    sweep, months = system.sweep, months_of(system.sweep)
    panels = [("cost_keur", "cost_sd_keur", "Cost over the life (k€)", system.best)]
    if system.best.downtime_hours:
        label = "Downtime over the life (hours)"
        panels.append(("downtime_hours", "downtime_sd_hours", label, least_downtime(sweep)))
    figure, grid = new_figure(columns=len(panels), squeeze=False)
    lifetimes = system.best.simulated_lifetimes
    for axes, (name, spread, label, least) in zip(grid[0], panels, strict=True):
        mean, never = values_of(sweep, name), getattr(system.never, name)
        width = values_of(sweep, spread) * (1.96 / lifetimes**0.5 if lifetimes else 1)
        axes.plot(months, mean, color=BLUE, label="Simulated mean" if lifetimes else "Expected")
        axes.axhline(never, color=GREY, linestyle="--", label="No inspections")
        axes.plot(months_of([least]), getattr(least, name), "o", color=ORANGE, label="Least")
        if width.min() < np.ptp([*mean, never]):  # a wider band would flatten the curve
            band = "95% interval" if lifetimes else "± 1 standard deviation"
            lower = np.maximum(mean - width, 0)
            axes.fill_between(months, lower, mean + width, color=BLUE, alpha=0.12, lw=0, label=band)
        axes.set_ylabel(label)
        interval_axis(axes, months)
    entries = max((axes.get_legend_handles_labels() for axes in grid[0]), key=lambda e: len(e[0]))
    figure.legend(*entries, loc="outside upper center", ncols=4, columnspacing=1.2)
    return figure


def draw_split(system: SystemPlan) -> Figure:
    """The cost by kind and by cause, against the interval."""
    sweep, months = system.sweep, months_of(system.sweep)
    parts = {name: look for name, look in _PARTS.items() if values_of(sweep, name).any()} or _PARTS
    labels, colours, hatches = zip(*parts.values(), strict=True)
    money = np.array([values_of(sweep, name) for name in parts])
    percent = 100 / np.maximum(money.sum(axis=0), 1e-300)
    figure, (left, right) = new_figure(columns=2, height=3.3)
    look = {"colors": colours, "hatch": hatches, "edgecolor": "white"}
    left.stackplot(months, money, labels=labels, **look)
    right.stackplot(months, money * percent, **look)
    corrective = values_of(sweep, "corrective_keur") * percent
    right.plot(months, corrective, color="black", label="Share due to failures")
    left.set_ylabel("Cost over the life (k€)")
    right.set(ylabel="Share of the cost (%)", ylim=(0, 100))
    for axes in (left, right):
        interval_axis(axes, months)
        axes.margins(x=0)
    figure.legend(loc="outside upper center", ncols=4, columnspacing=1.2)
    return figure


def draw_seasons(system: SystemPlan, commissioning_month: int) -> Figure:
    """The mean wait for weather through the year, and the cost by first date."""
    figure, grid = new_figure(columns=1 + bool(system.first_dates), height=3.4, squeeze=False)
    waits = grid[0, 0]
    for (job, days), style in zip(system.wait_days.items(), ("--", "-"), strict=True):
        waits.plot(in_months(len(days)), days, style, label=job)
    waits.set(xlabel="Month of the visit", ylabel="Mean wait for weather (days)", ylim=(0, None))
    month_axis(waits, narrow=True)
    figure.legend(loc="outside upper left", ncols=2)
    if system.first_dates:
        dates = grid[0, 1]
        first = np.array([outcome.schedule.first_years for outcome in system.first_dates])
        months = (commissioning_month - 1 + 12 * first + 1e-6) % 12
        costs = values_of(system.first_dates, "cost_keur")
        dates.plot(months, costs, "o", color=GREY, clip_on=False)
        dates.plot(months[costs.argmin()], costs.min(), "*", color=ORANGE, ms=15, clip_on=False)
        dates.margins(y=0.1)
        dates.set(xlabel="Date of the first inspection", ylabel="Cost over the life (k€)")
        month_axis(dates, narrow=True)
    return figure


def draw_path(system: SystemPlan) -> Figure:
    """Each mode's state through one simulated life."""
    path, modes = system.path, system.best.modes
    figure, grid = new_figure(len(modes), height=0.9 + 1.3 * len(modes), sharex=True, squeeze=False)
    for axes, mode, states in zip(grid[:, 0], modes, path.states.T, strict=True):
        failed, ticks = len(mode.reports), path.inspection_years
        axes.step(path.years, states, where="post", color=BLUE, linewidth=1.2)
        axes.plot(path.years[states == failed], states[states == failed], "X", color=ORANGE)
        axes.plot(ticks, np.full(len(ticks), -0.3), "|", color=GREY)
        axes.set_yticks(range(failed + 1), ["new", *range(1, failed), "failed"])
        axes.set(title=mode.name, ylabel="State", ylim=(-0.5, failed + 0.3))
    axes.set(xlabel="Years since commissioning", xlim=(0, path.years[-1]))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    return figure
