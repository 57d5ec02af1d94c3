"""The figures of multi-component maintenance."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from windmaint.drawing.style import (
    BLUE,
    COLOURS,
    GREEN,
    GREY,
    ORANGE,
    PALE,
    in_months,
    month_axis,
    new_figure,
)
from windmaint.families.multi_component.model import System
from windmaint.families.multi_component.planner import due_at_visit
from windmaint.families.multi_component.rates import best_ages
from windmaint.families.multi_component.study import MultiComponentStudy
from windmaint.wind.periods import MONTHS

MOST_PARTS = 4
_MOST_TIMELINES = 20
_MOST_EVENTS_IN_A_ROW = 25
_LINES = ("-", "--", "-.", ":")
_CAUSES = {
    "failure": ("Failed", "X", ORANGE),
    "planned": ("Replaced at a planned visit", "o", BLUE),
    "opportunistic": ("Replaced along with a repair", "^", GREEN),
}


def objective_figure(study: MultiComponentStudy) -> Figure:
    """The objective against the month of the visit."""
    figure, axes = new_figure()
    plan = study.plan
    # Once a failure is all but certain, a later visit is the same as none.
    settled = np.isclose(plan.objective_by_month, plan.objective_without_visit, rtol=2e-5)
    wait = (plan.month or plan.start_month) - plan.start_month
    count = max(np.flatnonzero(~settled).max(initial=0), wait) + 12
    objective, admissible = plan.objective_by_month[:count], plan.admissible[:count]
    ahead = np.arange(1, len(objective) + 1)
    if not admissible.all():
        axes.plot(ahead, objective, ":", color=GREY, label="No part is due")
    if admissible.any():
        due = np.where(admissible, objective, np.nan)
        axes.plot(ahead, due, ".-", markersize=3, color=BLUE, label="Some part is due")
    axes.axhline(plan.objective_without_visit, color=ORANGE, linestyle="--", label="No visit")
    if plan.month:
        label = f"Best: {MONTHS[study.system.calendar_month(plan.month)]}, in month {wait}"
        axes.plot(wait, plan.objective, "*", color="black", markersize=12, label=label)
    axes.set(xlabel="Planned visit (months from now)", ylabel="Objective (k€)", xlim=(0, None))
    axes.locator_params(axis="x", integer=True)
    figure.legend(loc="outside upper center", ncols=4)
    return figure


def virtual_figure(study: MultiComponentStudy, shown: Sequence[int]) -> Figure:
    """For each part shown, the costs of leaving it and of replacing it against its age."""
    system, month, columns = study.system, study.visit_month, min(len(shown), 2)
    rows = -(-len(shown) // columns)
    figure, panels = new_figure(rows, columns, height=0.6 + 2.3 * rows, squeeze=False)
    ages = np.arange(study.virtual_at_visit.shape[1])
    real = system.prices.replacing(system.season(month), ages)
    due = due_at_visit(system, month, study.virtual_at_visit)
    for axes, index in zip(panels.flat, shown, strict=False):
        part, age = system.parts[index], study.ages[index] + month - study.plan.start_month
        oldest = min(max(12 * part.lifetime.age_surviving(0.02), age + 1), ages[-1])
        kept = ages <= oldest
        axes.plot(ages[kept], study.virtual_at_visit[index, kept], color=BLUE, label="Leaving it")
        axes.plot(ages[kept], real[index, kept], "--", color=ORANGE, label="Replacing it")
        axes.axvline(age, color=GREY, linestyle=":", label="Its age then")
        band = axes.get_xaxis_transform()
        axes.fill_between(
            ages[kept], 0, 1, where=due[index, kept], color=PALE, transform=band, label="Due"
        )
        axes.set(title=part.name, xlabel="Age (months)", ylabel="Cost (k€)")
    for axes in panels.flat[len(shown) :]:
        axes.remove()
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def ageing_figure(system: System, shown: Sequence[int], money: str = "k€") -> Figure:
    """Each shown part's best replacement age against its ageing cost."""
    figure, axes = new_figure(height=3.4)
    for index, colour, line in zip(shown, COLOURS, _LINES, strict=False):
        part = system.parts[index]
        costs = np.linspace(0, _last_ageing_cost_that_pays(system, index), 80)
        ages = best_ages(system, index, costs)
        label = part.name if np.isfinite(ages[0]) else f"{part.name}: always run to failure"
        axes.plot(costs, ages, line, color=colour, label=label)
        axes.plot(costs[-1], ages[-1], "x", color=colour, markersize=8)
        own = best_ages(system, index, np.array([part.ageing_cost]))
        axes.plot(part.ageing_cost, own, "o", color=colour)
    axes.set(xlabel=f"Ageing cost ({money} per month of age)", ylabel="Best age (months)")
    axes.set_ylim(0, 1.08 * axes.get_ylim()[1])
    figure.legend(loc="outside upper center", ncols=2)
    return figure


def timeline_figure(study: MultiComponentStudy) -> Figure:
    """The replacements in one simulated life."""
    shown = sorted(study.costliest_first[:_MOST_TIMELINES])
    figure, axes = new_figure(height=1.5 + 0.32 * len(shown))
    end = study.system.life_months
    for index in shown:
        months = [event.month for event in study.typical_life if event.part == index]
        end = min([end, *months[_MOST_EVENTS_IN_A_ROW:]])
    events = [event for event in study.typical_life if event.part in shown and event.month <= end]
    for cause, (label, marker, colour) in _CAUSES.items():
        chosen = [event for event in events if event.cause == cause]
        years, rows = [e.month / 12 for e in chosen], [shown.index(e.part) for e in chosen]
        axes.plot(years, rows, marker, color=colour, markersize=8, label=label, clip_on=False)
    axes.set_yticks(range(len(shown)), [study.system.parts[index].name for index in shown])
    axes.set(
        xlabel="The turbine's age (years)",
        xlim=(study.plan.start_month / 12, end / 12),
        ylim=(len(shown) - 0.5, -0.5),
    )
    if len(shown) < len(study.ages):
        axes.set_title(f"The {len(shown)} costliest parts")
    figure.legend(loc="outside upper center", ncols=3)
    return figure


def seasons_figure(study: MultiComponentStudy) -> Figure:
    """A visit's cost and the number of planned visits, by calendar month."""
    figure, (left, right) = new_figure(1, 2, height=3.5)
    prices, months = study.system.prices, in_months(12)
    for label, costs, line, colour in (
        ("Planned", prices.preventive_setup + prices.preventive.mean(axis=0), "o-", BLUE),
        (
            "After a failure",
            prices.corrective_setup + prices.corrective.mean(axis=0),
            "X--",
            ORANGE,
        ),
    ):
        if costs.any():
            left.plot(months, 100 * costs / costs.mean(), line, color=colour, label=label)
    left.set_ylabel("Cost (% of the yearly mean)")
    bars = (("This plan", BLUE, -0.2, ""), ("Planned without seasons", PALE, 0.2, "////"))
    for paid, (label, colour, shift, hatch) in zip(study.spending, bars, strict=False):
        visits = paid.visits_by_calendar_month
        right.bar(months + shift, visits, 0.4, color=colour, hatch=hatch, label=label)
    right.set(ylabel="Planned visits in a simulated life", ylim=(0, None))
    for axes in (left, right):
        month_axis(axes, narrow=True)
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0)
    return figure


def _last_ageing_cost_that_pays(system: System, index: int) -> float:
    """By bisection. A part is at least a month old, so none above a failure's cost pays."""
    part = system.parts[index]
    low, high = 0.0, float(np.mean(part.corrective_cost) + np.mean(system.corrective_setup))
    for _ in range(30):
        middle = (low + high) / 2
        pays = np.isfinite(best_ages(system, index, np.array([middle]))[0])
        low, high = (middle, high) if pays else (low, middle)
    return low
