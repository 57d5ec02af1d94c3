"""The farm's chapter: the policy, what it saves, and what it means for the budget."""

from windmaint.drawing.section import Columns, Section
from windmaint.families.farm.chapter_inputs import add_inputs
from windmaint.families.farm.figures import (
    budget_figure,
    cost_figure,
    policy_figure,
    timeline_figure,
)
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.results import COST
from windmaint.families.farm.study import FarmStudy
from windmaint.families.farm.words import (
    BEST,
    deferrable_caution,
    logistics_sentences,
    saving_sentence,
)
from windmaint.interface.step import Step

_SAVINGS: Columns = {
    "best_saving_percent": ("The optimised policy saves (%)", ".1f"),
    "best_saving_low_percent": ("From", ".1f"),
    "best_saving_high_percent": ("To", ".1f"),
}
_OPERATIONS: Columns = {
    "in_words": "Policy",
    "availability": ("Availability by time", ".2%"),
    "energy_availability": ("By energy", ".2%"),
    "mobilisations_per_year": ("Bookings", ".2f"),
    "vessel_days_per_year": ("Vessel days", ".0f"),
    "pms_per_year": ("PMs", ".1f"),
    "failures_per_year": ("Failures", ".1f"),
}


def draw(step: Step, section: Section) -> None:
    case, study = step.load("case", FarmCase), step.load("study", FarmStudy)
    best, policy, example = study[BEST], study.policies[BEST], bool(step.provenance.examples)
    unit, books = case.money_unit, bool(case.heavy_work().tasks)
    shared = f"a {case.vessel.name}" if case.vessel and not case.support_vessels else "its vessels"
    section.family_chapter(f"A farm that shares {shared}", example, leads=True)
    booking = study.sentences[: 2 if policy.due_points else 1] if books else []
    decided = [*booking, *logistics_sentences(policy.logistics, case)] or study.sentences
    section.decision(" ".join([*decided, saving_sentence(study.rows)]))
    figures = {
        f"a year for {case.turbines} turbines": f"{best[COST]:,.0f} {unit}",
        "saved over the best simple rule": f"{best['saving_percent']:.1f}%",
        "availability by energy": f"{best['energy_availability']:.1%}",
    }
    if books:
        figures["bookings a year"] = f"{best['mobilisations_per_year']:.1f}"
    section.key_figures(figures)
    for caution in (*case.weather.assumptions, *deferrable_caution(case)):
        section.caution(caution)
    if unit != "k€":
        section.caution(
            f"Money is in thousands of the farm's own currency, written '{unit}'. Where a page "
            "says €, read that currency."
        )
    section.heading("The policy")
    section.items(study.sentences)
    if books and policy.book_at_output is None:
        section.figure(
            "policy",
            policy_figure(policy, [part.name for part in case.parts]),
            "The months are those of the booking, and of the work. Grey bars are cut off.",
        )
    section.heading("Against simple rules")
    rows = sorted(study.rows, key=lambda row: row[COST])
    weather = "simulated wind" if "wind" in step.provenance.simulated else "weather"
    years = (
        f"It was found on the {weather} of {best['fit_years']}, and tested on {best['test_years']}."
    )
    if best["fit_years"] == best["test_years"]:
        years = f"The {weather} of {best['fit_years']} is too short to split, so both share it."
    rate = case.costs.discount_rate
    section.text(
        f"Each policy plays the same {best['simulated_lives']:,} simulated lives of the farm, "
        f"which the search has not seen. {years} The intervals are 95%, and cover the luck of the "
        "failures only." + (f" Costs are equivalent annual costs at {rate:.1%}." if rate else "")
    )
    section.figure("costs", cost_figure(rows[::-1]), "The mean cost by cause, and the total.")
    columns: Columns = {"in_words": "Policy", COST: (f"Cost ({unit} a year)", ",.0f"), **_SAVINGS}
    tuned = "Each simple rule is tuned by the same search."
    if case.has_daily_work:
        tuned += " All but the stated rules have the optimised boats, technicians and season."
    section.table("farm-savings", rows, columns, tuned)
    section.table("farm-operations", rows, _OPERATIONS, "Operations, in a mean year.")
    section.heading("The budget")
    low, middle, high = (f"{best[f'budget_p{p}_keur']:,.0f} {unit}" for p in (10, 50, 90))
    section.text(
        f"In a year picked at random, the farm spends {middle} (P50). One year in ten stays under "
        f"{low} (P10), and one in ten passes {high} (P90). Lost production is not included."
    )
    budget = budget_figure(study.budget_keur, unit)
    section.figure("budget", budget, "Each year, over simulated lives.")
    if books and case.vessel:
        section.figure(
            "timeline",
            timeline_figure(study.log, case.start_day, case.years_left),
            f"The {case.vessel.name}'s work in one simulated life, under the optimised policy.",
        )
    add_inputs(section, case, study.details)
