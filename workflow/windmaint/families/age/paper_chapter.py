"""The figures and Table 2 of Verdegaal (2023), on this run's wind."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from windmaint.assets.case import Case
from windmaint.assets.policy import Policies
from windmaint.drawing.labels import policy_label
from windmaint.drawing.section import Columns, Section
from windmaint.drawing.style import BLUE, COLOURS, GREY, ORANGE, in_months, month_axis, new_figure
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.turbine.power import Cosine, fit_cosine, period_powers
from windmaint.wind.periods import PERIOD_NAMES
from windmaint.wind.site import Site

# Each row of Table 2: the policy, its constant-cost case, and the two printed costs.
_TABLE = {
    "p-ARP, mean wind": ("p-ARP", "ARP", 501.181, 501.564),
    "p-ARP, calmest day": ("p-ARP-calmest-day", "ARP-calmest-day", 382.887, 383.287),
    "w-ARP": ("w-ARP", "w-ARP-constant", 453.287, 510.568),
}


def add_thesis(
    section: Section,
    site: Site,
    case: Case,
    solved: Policies,
    cosines: Mapping[str, Cosine | None],
    solver_rows: list[dict[str, Any]],
    as_printed: bool,
) -> None:
    """`as_printed` says that the scenario has the thesis's own settings."""
    section.chapter("Verdegaal (2023): age replacement under real wind", "papers")
    costs = {policy.name: policy.cost_keur_per_year for policy in solved.policies}
    periods = solved["w-ARP"].periods_per_year
    settings = "the thesis's settings" if as_printed else "this scenario's settings"
    section.text(
        f"With {settings}, w-ARP costs {costs['w-ARP']:,.2f} k€ a year in its own model, against "
        f"{costs['w-ARP-constant']:,.2f} with constant costs. The wind is {site.origin}"
    )
    rows = [
        {"model": model, "cost": costs[name], "constant": costs[constant]}
        | {
            "saving": 100 * (1 - costs[name] / costs[constant]),
            "printed": first,
            "printed_constant": second,
        }
        for model, (name, constant, first, second) in _TABLE.items()
        if name in costs
    ]
    columns: Columns = {
        "model": "Model",
        "cost": ("Computed", ".3f"),
        "constant": ("With constant costs", ".3f"),
        "saving": ("Saving (%)", ".2f"),
    }
    caption = "Yearly costs in k€."
    if as_printed:
        columns |= {"printed": ("Printed", ".3f"), "printed_constant": ("Printed, constant", ".3f")}
        caption = "Table 2, in k€ a year. The printed w-ARP row needs IJmuiden's wind of 1971–2022."
    section.table("table-2", rows, columns, caption)
    for row in solver_rows:
        section.text(
            f"The linear programme confirms {row['policy']} ({row['states']:,} states): "
            f"{row['lp_keur']:.5f} against {row['structured_keur']:.5f} k€, with the same "
            "critical ages."
        )
    period = PERIOD_NAMES[periods]
    section.figure(
        "period-power",
        _powers(case, periods, cosines),
        f"Power in each {period} of the year, averaged over the years, with its cosine.",
    )
    section.figure(
        "critical-ages",
        _ages(solved),
        f"The critical age in each {period}. A gap in a line means no replacement at any age.",
    )
    section.errata(Path(__file__).with_name("errata.md"))


def _powers(case: Case, periods: int, stated: Mapping[str, Cosine | None]) -> Figure:
    figure, axes = new_figure(height=3.9)
    kinds = (
        ("mean wind", "mean_cosine", BLUE, "o"),
        ("calmest day", "calmest_cosine", ORANGE, "s"),
    )
    for name, key, colour, marker in kinds:
        powers = period_powers(case.weather, case.curve, periods, key == "calmest_cosine")
        axes.plot(
            in_months(periods), powers / 1000, marker, color=colour, markersize=3.5, label=name
        )
        for origin, cosine, style in (
            ("fitted", fit_cosine(powers), "-"),
            ("stated", stated[key], "--"),
        ):
            if cosine:
                label = f"{origin}: {cosine.mean_kw:,.0f} ± {cosine.amplitude_kw:,.0f} kW"
                axes.plot(
                    in_months(periods),
                    cosine.by_period(periods) / 1000,
                    style,
                    color=colour,
                    label=label,
                )
    axes.set_ylabel("Power (MW)")
    month_axis(axes)
    figure.legend(loc="outside upper center", ncols=2)
    return figure


def _ages(solved: Policies) -> Figure:
    wind = solved["w-ARP"]
    periods = wind.periods_per_year
    figure, (calendar, by_wind) = new_figure(columns=2, height=3.7, sharey=True)
    months, styles = in_months(periods), ("-", "--", "-.", ":")
    calendar.plot(
        months, solved["ARP"].critical_age[:periods, 0], "--", color=GREY, label=policy_label("ARP")
    )
    calendar.step(
        months,
        solved["p-ARP"].critical_age[:periods, 0],
        where="mid",
        color=BLUE,
        label=policy_label("p-ARP"),
    )
    if wind.states:
        for state in np.flatnonzero(wind.states.workable):
            look = {"linestyle": styles[state % 4], "color": COLOURS[state % len(COLOURS)]}
            by_wind.step(
                months,
                wind.critical_age[:periods, state],
                where="mid",
                label=wind.states.labels()[state],
                **look,
            )
    calendar.set(
        title="By season", ylabel=f"Critical age ({PERIOD_NAMES[periods]}s)", ylim=(0, None)
    )
    by_wind.set_title("By wind at the hub (w-ARP)")
    for axes in (calendar, by_wind):
        month_axis(axes, narrow=True)
        axes.legend(
            loc="upper center", bbox_to_anchor=(0.5, -0.1), ncols=1 if axes is calendar else 2
        )
    return figure


def draw(step: Step, section: Section) -> None:
    add_thesis(
        section,
        step.load("site", Site),
        load_case(step),
        step.load("policies", Policies),
        {key: stated and Cosine(**stated) for key, stated in step.settings.items()},
        [row for compared in step.load_all("solvers", dict) for row in compared["rows"]],
        step.params["as_printed"],
    )
