"""The figures of the fixed calendars."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from windmaint.policies.block.bookings import booking_rows
from windmaint.policies.policy import Policy
from windmaint.report.style import BLUE, GREEN, GREY, ORANGE, PALE, month_axis, new_figure
from windmaint.wind.chain import WindChain, state_shares
from windmaint.wind.periods import PERIOD_NAMES

_LABEL_MONTHS = 1.9  # the width that a booking's label needs


def age_in_words(age: int, periods_per_year: int) -> str:
    if age >= 2 * periods_per_year:
        return f"{age / periods_per_year:.1f} years"
    return f"{age} {PERIOD_NAMES[periods_per_year]}{'s' * (age > 1)}"


def year_strips(policies: Sequence[Policy], chain: WindChain) -> Figure:
    """One strip for each policy. A longer cycle is folded onto it, with each booking's year."""
    periods, heights = chain.states.periods_per_year, [1.2, 0.85 * len(policies)]
    figure, (above, axes) = new_figure(2, height=sum(heights) + 0.6, height_ratios=heights)
    workable = state_shares(chain.transitions) @ chain.states.workable
    above.stairs(100 * workable, np.linspace(0, 12, periods + 1), color=GREY, baseline=None)
    above.set(ylabel=f"Workable\n{PERIOD_NAMES[periods]}s (%)", ylim=(0, 104))
    for row, policy in enumerate(policies):
        _strip(axes, row, policy)
    axes.set_yticks(range(len(policies)), [_strip_name(policy) for policy in policies])
    axes.set_ylim(len(policies) - 0.2, -0.3)
    axes.grid(visible=False)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)
    for panel in (above, axes):
        month_axis(panel)
    return figure


def _strip_name(policy: Policy) -> str:
    years = policy.details["cycle_years"]
    name = policy.name.replace("w-calendar-", "yours: ")
    if not policy.details["blocks_per_cycle"]:
        return name
    return f"{name}\n{'every year' if years == 1 else f'every {years} years'}"


def _strip(axes: Axes, row: int, policy: Policy) -> None:
    periods, bookings = policy.periods_per_year, booking_rows(policy)
    axes.barh(row, 1, 0.3, np.arange(12), color=PALE, edgecolor="white")
    starts = np.array([booking["period"] - 1 for booking in bookings]) * 12 / periods
    axes.barh(row, 12 / periods, 0.3, starts, color=_colour(policy))
    if not bookings:
        axes.text(6, row + 0.2, "no bookings: run to failure", ha="center", va="top", size=9)
        return
    middles = np.clip(starts + 6 / periods, _LABEL_MONTHS / 2, 12 - _LABEL_MONTHS / 2)
    if np.diff(np.sort(middles)).min(initial=12) < _LABEL_MONTHS:
        crowded = f"{len(bookings)} bookings; see the table"
        axes.text(6, row + 0.2, crowded, ha="center", va="top", size=9)
        return
    for middle, booking in zip(middles, bookings, strict=True):
        age = booking["critical_age_periods"]
        year = f", year {booking['year']}" if min(booking["cycle_years"], len(bookings)) > 1 else ""
        rule = "any age" if age == 1 else f"if ≥ {age_in_words(age, periods)}"
        label = f"{booking['opens_on']}{year}\n{rule}"
        axes.text(middle, row + 0.2, label, ha="center", va="top", size=9)


def _colour(policy: Policy) -> str:
    return BLUE if "search" in policy.details else ORANGE


def cost_bars(policies: Sequence[Policy]) -> Figure:
    """Each model's calendars between its age policy and running to failure."""
    height = 1.3 + 0.29 * (len(policies) + 4)
    figure, panels = new_figure(2, height=height, sharex=True)
    titles = {"w": "With wind and waiting", "p": "With seasons only"}
    for axes, (prefix, title) in zip(panels, titles.items(), strict=True):
        own = [policy for policy in policies if policy.name.startswith(prefix)]
        by_age = own[0].details["age_policy_keur_per_year"]
        bars = [
            (f"{prefix}-ARP (no calendar)", by_age, GREEN),
            *((p.name, p.cost_keur_per_year, _colour(p)) for p in own),
            ("run to failure", own[0].details["run_to_failure_keur_per_year"], GREY),
        ]
        names, costs, colours = zip(*sorted(bars, key=lambda bar: round(bar[1], 4)), strict=True)
        labels = [
            f"{cost:,.1f}" + (f" (+{cost / by_age - 1:.1%})" if cost > by_age * 1.0005 > 0 else "")
            for cost in costs
        ]
        axes.bar_label(axes.barh(names, costs, 0.7, color=colours), labels, padding=4, size=9.5)
        axes.set_title(title)
        axes.invert_yaxis()
        axes.grid(visible=False, axis="y")
        axes.margins(x=0.32)
    panels[-1].set_xlabel("Cost (k€ a year)")
    return figure
