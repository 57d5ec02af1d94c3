"""A farm's results and advice in plain words."""

from collections.abc import Mapping
from typing import Any

from windmaint.cli.common import aligned
from windmaint.families.farm.advice import STAY_DAYS, WAIT_DAYS, FarmAdvice
from windmaint.families.farm.results import CAUSES, COST
from windmaint.families.farm.study import FarmStudy
from windmaint.families.farm.words import saving_sentence


def figures_text(figures: Mapping[str, Any]) -> str:
    """One policy's cost and operations."""
    causes = {cause.replace("_", " "): figures[f"{cause}_keur_per_year"] for cause in CAUSES}
    budget = " / ".join(f"{figures[f'budget_p{p}_keur']:,.0f}" for p in (10, 50, 90))
    unit = figures["money_unit"]
    rows = [["vessel", f"{unit} a year", "stays", "days"]]
    for vessel in figures["vessels"]:
        stays, days = vessel["mobilisations_per_year"], vessel["vessel_days_per_year"]
        rows.append([vessel["name"], f"{vessel[COST]:,.0f}", f"{stays:.2f}", f"{days:,.0f}"])
    return (
        f"Over {figures['simulated_lives']:,} simulated lives it costs {figures[COST]:,.0f} {unit} "
        f"a year (standard error {figures['cost_standard_error_keur']:,.0f}): "
        f"{', '.join(f'{name} {cost:,.0f}' for name, cost in causes.items() if cost)}.\n"
        f"Availability is {figures['availability']:.2%} by time and "
        f"{figures['energy_availability']:.2%} by energy.\n"
        f"A year has {figures['failures_per_year']:,.1f} failures and "
        f"{figures['pms_per_year']:.1f} preventive replacements. Its budget is {budget} {unit} "
        f"(P10 / P50 / P90).\n\n{aligned(rows)}"
    )


def study_text(study: FarmStudy) -> str:
    """The policy, and what it saves over each simple rule."""
    rows = [
        [
            "policy",
            f"{study.rows[0]['money_unit']} a year",
            "availability",
            "the optimised policy saves",
        ]
    ]
    for row in sorted(study.rows, key=lambda row: row[COST]):
        saving, low, high = (row[f"best_saving{end}_percent"] for end in ("", "_low", "_high"))
        saves = f"{saving:.1f}% ({low:.1f} to {high:.1f})" if high else ""
        rows.append([row["in_words"], f"{row[COST]:,.0f}", f"{row['availability']:.2%}", saves])
    sentences = "".join(f"- {sentence}\n" for sentence in study.sentences)
    return f"{sentences}\n{aligned(rows)}\n{saving_sentence(study.rows)}"


def advice_text(advice: FarmAdvice, vessel: str, unit: str) -> str:
    """The decision, then the campaign's work list."""
    choices = {
        "book": (f"BOOK the {vessel} today.", "Booking today"),
        "wait": (
            f"WAIT, and ask again within {WAIT_DAYS} days.",
            f"Waiting {WAIT_DAYS} days or more",
        ),
        "keep": (f"KEEP the {vessel}.", f"Keeping it {STAY_DAYS} days or more"),
        "release": (f"RELEASE the {vessel}.", "Releasing it"),
        "work": (
            f"The {vessel} is paid for from {advice.arrival}, so there is nothing to choose.",
            "",
        ),
    }
    lines = [choices[advice.decision][0]]
    if advice.other_choice:
        lines[0] += (
            f" {choices[advice.other_choice][1]} is expected to cost "
            f"{advice.other_choice_costs_keur:,.0f} {unit} more (standard error "
            f"{advice.standard_error_keur:,.0f}, from {advice.simulated_lives:,} simulated lives)."
        )
    if advice.close_call:
        lines.append("The call is close: the difference is within the simulation's error.")
    which = "Booked today" if "book" in (advice.decision, advice.other_choice) else "From here on"
    (short, days, long), (low, cost, high) = advice.campaign_days, advice.campaign_keur
    lines.append(
        f"{advice.turbines_down} turbine(s) are down. {which}, the campaign from {advice.arrival} "
        f"takes about {days:.0f} days ({short:.0f} to {long:.0f} in eight of ten), and costs "
        f"{cost:,.0f} {unit} ({low:,.0f} to {high:,.0f}). Expect {advice.further_repairs:.1f} "
        "repairs of parts that have yet to fail."
    )
    rows = [["order", "turbine", "part", "job", "age (years)", "likely start", "chance"]]
    for order, job in enumerate(advice.work_list, 1):
        when = [f"{job['age_years']:.1f}", job["likely_start"], f"{job['chance']:.0%}"]
        rows.append([str(order), job["turbine"], job["part"], job["job"], *when])
    lines.append(aligned(rows).rstrip() if advice.work_list else "No job is likely so far.")
    return "\n".join(lines)
