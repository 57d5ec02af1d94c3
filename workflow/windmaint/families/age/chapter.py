"""The daily policy as a picture, and what it means for operations."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from windmaint.assets.policy import Policies, Policy
from windmaint.backtest.result import Backtest
from windmaint.drawing.section import Section
from windmaint.drawing.style import AMBER, PALE, in_months, month_axis, new_figure
from windmaint.drawing.wording import OPERATOR_COLUMNS, age_unit, age_words
from windmaint.interface.step import Step
from windmaint.wind.periods import COMMON_YEAR, MONTH_NAMES, PERIOD_DAYS, period_of

_SHADES = LinearSegmentedColormap.from_list("ages", [AMBER, "#F7E7B4", "#DDEEF9"])
_COST_PARTS = {
    "work": "Crew and vessel at work",
    "fixed": "Parts and mobilisation",
    "standby": "Standby",
    "lost_production": "Lost production",
}


def add_daily(
    section: Section, policy: Policy, discount_rate: float, replayed_keur: float | None
) -> None:
    """The chart of critical ages by date and wind, with the policy's yearly cost."""
    ages = policy.critical_age
    section.chapter("The age to replace at, day by day", "answer")
    if np.isinf(ages).all() or policy.states is None:
        section.text("No age, date or wind makes preventive replacement pay.")
    else:
        calm = ages[:, 0]
        month = period_of(COMMON_YEAR, 12)
        section.text(
            "Without a forecast, start on a workable day once the part has reached the age below "
            f"(w-ARP-daily). On the calmest days that is {age_words(calm.min())} in "
            f"{MONTH_NAMES[month[calm.argmin()]]} and {age_words(calm.max())} in "
            f"{MONTH_NAMES[month[calm.argmax()]]}. With a forecast, ask `windmaint advise`."
        )
        section.figure(
            "critical-ages",
            _critical_age_map(policy),
            "Find today's date and daily mean wind at the hub; replace if the part is at least "
            "that old. Numbers are for the middle of the month, and a dash means wait.",
        )
    if replayed_keur is not None:
        section.text(
            f"In the replay this policy costs {replayed_keur:,.1f} k€ a year. Its own model, which "
            "is fitted on all years, expects the following."
        )
    figures = policy.details
    rows = [
        {"name": name, "value": format(figures[key], form)}
        for key, (name, form) in OPERATOR_COLUMNS.items()
    ]
    rows += [
        {"name": f"{name} (k€/year)", "value": f"{figures[f'{key}_keur_per_year']:,.1f}"}
        for key, name in _COST_PARTS.items()
    ]
    total = f"Equivalent annual cost at {discount_rate:.1%}" if discount_rate else "Total"
    rows.append({"name": f"{total} (k€/year)", "value": f"{policy.cost_keur_per_year:,.1f}"})
    section.table(
        "operations",
        rows,
        {"name": "For this part of one turbine", "value": "Expected"},
        f"What the model expects of w-ARP-daily, fitted on all years ({figures['model_states']:,} "
        "states).",
    )


def _critical_age_map(policy: Policy) -> Figure:
    """The first year of a wind policy: date across, workable wind states up."""
    assert policy.states is not None
    periods, workable = policy.periods_per_year, policy.states.workable
    days = policy.critical_age[:periods, workable] * PERIOD_DAYS[periods]
    unit, length = age_unit(float(np.median(days[np.isfinite(days)])))
    ages, count = np.ma.masked_invalid(days / length), int(workable.sum())
    figure, axes = new_figure(height=1.5 + 0.3 * (count + 1))
    edges = np.linspace(0, 12, periods + 1), np.arange(count + 1)
    highest = min(ages.max(), 3 * ages.min())
    mesh = axes.pcolormesh(*edges, ages.T, cmap=_SHADES, vmax=highest)
    for month, period in enumerate(np.searchsorted(in_months(periods), np.arange(12) + 0.49)):
        for state, age in enumerate(ages[period].filled(np.inf)):
            text = f"{age:.{int(unit == 'years')}f}" if np.isfinite(age) else "–"
            axes.text(
                month + 0.5,
                state + 0.5,
                text,
                ha="center",
                va="center",
                size=9,
            )
    axes.axhspan(count, count + 1, color=PALE)
    axes.text(6, count + 0.5, "no work possible", ha="center", va="center")
    access = policy.states.access
    waves = "" if access.wave_limit_m is None else f" or\nwaves ≥{access.wave_limit_m:g} m"
    labels = [*policy.states.labels()[:count], f"≥{access.wind_limit_ms:g} m/s{waves}"]
    axes.set_yticks(np.arange(count + 1) + 0.5, labels)
    axes.set(ylim=(0, count + 1), ylabel="Mean wind at the hub")
    axes.grid(False)
    month_axis(axes)
    figure.colorbar(mesh, label=f"Replace from this age ({unit})", pad=0.02, extend="max")
    return figure


def draw(step: Step, section: Section) -> None:
    (policy,) = step.load("policies", Policies).policies
    replays = step.load_all("replay", Backtest)
    replayed = replays[0][policy.name]["cost_keur_per_year"] if replays else None
    add_daily(section, policy, step.settings["discount_rate"], replayed)
