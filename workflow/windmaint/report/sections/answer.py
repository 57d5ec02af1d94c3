"""The report's opening: what to do, on the evidence of real days."""

import numpy as np
from matplotlib.figure import Figure

from windmaint.policies.policy import Policy
from windmaint.replay.result import BASELINE, BOUND, Contest
from windmaint.report.section import Section
from windmaint.report.style import BLUE, GREY, ORANGE, new_figure
from windmaint.report.wording import OPERATOR_COLUMNS, age_words, policy_words
from windmaint.wind.periods import PERIOD_DAYS
from windmaint.wind.site import Site


def add_answer(
    section: Section,
    site: Site,
    policies: dict[str, Policy],
    contest: Contest | None,
    cautions: list[str],
) -> None:
    section.chapter("What to do", "answer")
    days = "simulated days" if site.simulated else "real days"
    baseline = policies[BASELINE]
    age_days = float(baseline.critical_age.min() * PERIOD_DAYS[baseline.periods_per_year])
    if all(np.isinf(policy.critical_age).all() for policy in policies.values()):
        cost = contest["run-to-failure"]["cost_keur_per_year"] if contest else None
        section.decision(
            "Run to failure: for this lifetime and these costs, preventive replacement never pays. "
            f"It costs {cost or policies['run-to-failure'].cost_keur_per_year:,.1f} k€ a year."
        )
    elif contest is None:
        best = policies.get("w-ARP-daily") or policies["w-ARP"]
        section.decision(
            f"With {best.name} ({policy_words(best.name)}), the model expects "
            f"{best.cost_keur_per_year:,.1f} k€ a year. The replay is switched off, so no saving "
            "is claimed."
        )
    else:
        section.decision(_recommendation(contest, age_words(age_days), days))
    (section.caution if site.simulated else section.text)(f"The wind is {site.origin}")
    for caution in cautions:
        section.caution(caution)
    if contest is None:
        return
    section.figure(
        "policies",
        _savings(contest),
        f"Each policy was fitted on {contest.fit_years} and played on the {days} of "
        f"{contest.test_years}, with jobs that wait for weather. Bars are 95% intervals from "
        "resampling whole years. No policy can pass foresight, which knows all future wind.",
    )
    _add_table(section, contest, days)


def _recommendation(contest: Contest, fixed_age: str, days: str) -> str:
    baseline = contest[BASELINE]["cost_keur_per_year"]
    if not (proven := contest.proven()):
        when = "only after a failure" if fixed_age == "never" else f"at a fixed age of {fixed_age}"
        return (
            f"Replace {when} ({BASELINE}): it costs {baseline:,.1f} k€ a year on {days}, and this "
            "wind series proves no other policy cheaper."
        )
    best = proven[0]
    return (
        f"{policy_words(best['policy']).capitalize()} ({best['policy']}): on {days} it costs "
        f"{best['cost_keur_per_year']:,.1f} k€ a year, {best['saving_percent']:.1f}% less than "
        f"replacing at a fixed age (95% interval {best['saving_low_percent']:.1f} to "
        f"{best['saving_high_percent']:.1f}%), if you know {best['told_in_advance']}."
    )


def _savings(contest: Contest) -> Figure:
    rows = sorted(contest.rows, key=lambda row: row["saving_percent"])
    bound, proven = contest[BOUND]["saving_percent"], contest.proven()
    # Running to failure can lie so far off that it would squeeze the rest into a corner.
    others = [
        r["saving_low_percent"] or r["saving_percent"]
        for r in rows
        if r["policy"] != "run-to-failure"
    ]
    right = max(1, *(r["saving_high_percent"] or r["saving_percent"] for r in rows))
    left = min(-0.3 * right, *others) - 0.05 * right
    figure, axes = new_figure(height=1.1 + 0.32 * len(rows))
    for place, row in enumerate(rows):
        saving, low, high = (row[f"saving_{end}percent"] for end in ("", "low_", "high_"))
        colour = ORANGE if row["policy"] == BOUND else BLUE if row in proven else GREY
        if saving < left:
            axes.annotate(f"◀ {saving:.0f}%", (left, place), va="center", color=GREY)
            continue
        if low is not None:
            axes.plot([low, high], [place, place], color=colour, linewidth=2)
        axes.plot(saving, place, "D" if row["policy"] == BOUND else "o", color=colour)
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.axvline(bound, color=ORANGE, linestyle="--", linewidth=1)
    axes.set_yticks(range(len(rows)), [row["policy"] for row in rows])
    axes.set(xlim=(left, 1.05 * right), ylim=(-0.6, len(rows) - 0.4))
    axes.set_xlabel(f"Saving over one fixed age, {BASELINE} (%)")
    costs = axes.secondary_yaxis("right")
    costs.set_yticks(range(len(rows)), [f"{row['cost_keur_per_year']:,.1f}" for row in rows])
    costs.set_ylabel("Cost (k€/year)")
    return figure


def _add_table(section: Section, contest: Contest, days: str) -> None:
    rows = sorted(contest.rows, key=lambda row: row["cost_keur_per_year"])
    section.chapter(f"Each policy on {days}", "evidence")
    section.table(
        "replay",
        rows,
        {
            "policy": "Policy",
            "cost_keur_per_year": ("Cost (k€/year)", ",.1f"),
            "saving_percent": ("Saving (%)", ".1f"),
            "saving_low_percent": ("From", ".1f"),
            "saving_high_percent": ("To", ".1f"),
            **OPERATOR_COLUMNS,
        },
        f"The replay of {contest.test_years}, undiscounted. PM is preventive replacement.",
    )
    section.table(
        "policies",
        [row | {"rule": policy_words(row["policy"])} for row in rows],
        {"policy": "Policy", "rule": "In words", "told_in_advance": "What it is told"},
        "A policy that is told more should save more; real forecasts are not exact.",
    )
