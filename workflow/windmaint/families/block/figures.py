"""The figures of the fixed calendars."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from windmaint.assets.policy import Policy
from windmaint.drawing.labels import policy_label
from windmaint.drawing.style import BLUE, GREEN, GREY, ORANGE, PALE, month_axis, new_figure
from windmaint.families.block.bookings import booking_rows
from windmaint.wind.chain import WindChain, state_shares
from windmaint.wind.periods import PERIOD_NAMES

_LABEL_MONTHS = 2.5  # the width that a booking's label needs
_LABEL_LETTERS = 32
_BAR_INCHES = 0.55  # room for a label of three lines


def age_in_words(age: int, periods_per_year: int) -> str:
    if age >= 2 * periods_per_year:
        return f"{age / periods_per_year:.1f} years"
    return f"{age} {PERIOD_NAMES[periods_per_year]}{'s' if age > 1 else ''}"


def year_strips(policies: Sequence[Policy], chain: WindChain) -> Figure:
    """One strip for each policy. A longer cycle is folded onto it, with each booking's year."""
    periods, heights = chain.states.periods_per_year, [1.2, 0.95 * len(policies)]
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
    name = policy_label(policy.name, _LABEL_LETTERS)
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


def replay_bars(policies: Sequence[Policy], costs: Mapping[str, float], days: str) -> Figure:
    """Replayed `costs` by policy, and a mark at each calendar's cost in its own model."""
    calendars = {policy.name: policy for policy in policies}
    colours = {name: _colour(policy) for name, policy in calendars.items()}
    colours["run-to-failure"] = GREY
    names = sorted(costs, key=lambda name: costs[name])
    figure, axes = new_figure(height=1.1 + _BAR_INCHES * len(names))
    bars = [(name, costs[name], colours.get(name, GREEN)) for name in names]
    _bars(axes, bars, [f"{costs[name]:,.1f}" for name in names])
    rows = [names.index(name) for name in calendars]
    modelled = [policy.cost_keur_per_year for policy in policies]
    axes.plot(modelled, rows, "D", color="white", markeredgecolor="black", label="In its own model")
    axes.set_xlabel(f"Cost on {days} (k€ a year)")
    figure.legend(loc="outside upper right")
    return figure


def cost_bars(policies: Sequence[Policy]) -> Figure:
    """Each model's calendars between its age policy and running to failure."""
    height = 1.3 + _BAR_INCHES * (len(policies) + 4)
    figure, panels = new_figure(2, height=height, sharex=True)
    titles = {"w": "Jobs wait for weather", "p": "Waits left out"}
    for axes, (prefix, title) in zip(panels, titles.items(), strict=True):
        own = [policy for policy in policies if policy.name.startswith(prefix)]
        by_age = own[0].details["age_policy_keur_per_year"]
        bars = [
            ("By age and season, no calendar", by_age, GREEN),
            *((p.name, p.cost_keur_per_year, _colour(p)) for p in own),
            ("run-to-failure", own[0].details["run_to_failure_keur_per_year"], GREY),
        ]
        bars.sort(key=lambda bar: round(bar[1], 4))
        figures = [
            f"{cost:,.1f}" + (f" (+{cost / by_age - 1:.1%})" if cost > by_age * 1.0005 > 0 else "")
            for _, cost, _ in bars
        ]
        _bars(axes, bars, figures)
        axes.set_title(title)
    panels[-1].set_xlabel("Cost in the model (k€ a year)")
    return figure


def _bars(axes: Axes, bars: Sequence[tuple[str, float, str]], figures: Sequence[str]) -> None:
    """Each bar is a policy, a cost and a colour. The figures stand in a column on the right."""
    names, costs, colours = zip(*bars, strict=True)
    rows = range(len(bars))
    axes.barh(rows, costs, 0.6, color=colours)
    axes.set_yticks(rows, [policy_label(name, _LABEL_LETTERS) for name in names])
    axes.invert_yaxis()
    axes.grid(visible=False, axis="y")
    column = axes.secondary_yaxis("right")
    column.set_yticks(rows, figures)
    column.tick_params(length=0)
    column.spines["right"].set_visible(False)
