"""The farm's chapter: the policy, what it saves, and what it means for the budget."""

import numpy as np

from windmaint.drawing.section import Columns, Section
from windmaint.families.farm.figures import (
    budget_figure,
    cost_figure,
    policy_figure,
    timeline_figure,
)
from windmaint.families.farm.model import RUNNING, FarmCase
from windmaint.families.farm.results import COST
from windmaint.families.farm.study import FarmStudy
from windmaint.families.farm.words import BEST, saving_sentence
from windmaint.interface.step import Step

_SAVINGS: Columns = {
    "in_words": "Policy",
    COST: ("Cost (k€/year)", ",.0f"),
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
    section.family_chapter(f"A farm that shares a {case.vessel.name}", example, leads=True)
    due = [sentence for sentence in study.sentences[1:2] if policy.due_points]
    section.decision(" ".join([study.sentences[0], *due, saving_sentence(study.rows)]))
    section.key_figures(
        {
            f"a year for {case.turbines} turbines": f"{best[COST]:,.0f} k€",
            "saved over the best simple rule": f"{best['saving_percent']:.1f}%",
            "availability by energy": f"{best['energy_availability']:.1%}",
            "bookings a year": f"{best['mobilisations_per_year']:.1f}",
        }
    )
    for assumption in case.weather.assumptions:
        section.caution(assumption)
    section.heading("The policy")
    section.items(study.sentences)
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
    section.table("farm-savings", rows, _SAVINGS, "Each simple rule is tuned by the same search.")
    section.table("farm-operations", rows, _OPERATIONS, "Operations, in a mean year.")
    section.heading("The budget")
    section.text(
        f"In a year picked at random, the vessel and the parts cost {best['budget_p50_keur']:,.0f} "
        f"k€ (P50). One year in ten stays under {best['budget_p10_keur']:,.0f} k€ (P10), and one "
        f"in ten passes {best['budget_p90_keur']:,.0f} k€ (P90). Lost production is not included."
    )
    section.figure("budget", budget_figure(study.budget_keur), "Each year, over simulated lives.")
    section.figure(
        "timeline",
        timeline_figure(study.log, case.start_day, case.years_left),
        "One simulated life under the optimised policy.",
    )
    _add_inputs(section, case)


def _add_inputs(section: Section, case: FarmCase) -> None:
    vessel, fleet = case.vessel, case.fleet
    rates = np.unique(vessel.day_rate_keur or 0)
    rate = f"{rates[0]:g}" if len(rates) == 1 else f"{rates[0]:g} to {rates[-1]:g}"
    waves = "" if vessel.wave_limit_m is None else f" and waves up to {vessel.wave_limit_m:g} m"
    section.heading("The farm")
    section.text(
        f"{case.turbines} turbines, of which {(fleet.failed_part != RUNNING).sum()} are down, have "
        f"{case.years_left:g} years left from {case.start_date or 'a 1 January'}. The "
        f"{vessel.name} costs {vessel.mobilisation_keur:g} k€ to mobilise and {rate} k€ a day. "
        "It comes "
        f"{vessel.lead_days:g} days after a booking, stays at least {vessel.charter_days:g}, and "
        f"works in wind up to {vessel.wind_limit_ms:g} m/s{waves}."
    )
    rows = [
        part.model_dump() | vars(lifetime) | {"age": float(ages.mean())}
        for part, lifetime, ages in zip(case.parts, case.lifetimes, fleet.ages_years.T, strict=True)
    ]
    columns: Columns = {
        "name": "Part",
        "scale_years": ("Scale (years)", ".3g"),
        "shape": ("Shape", ".3g"),
        "age": ("Mean age", ".1f"),
        "pm_hours": ("PM (h)", "g"),
        "cm_hours": ("CM (h)", "g"),
        "pm_keur": ("PM (k€)", ",g"),
        "cm_keur": ("CM (k€)", ",g"),
        "spare_lead_days": ("Spare (days)", "g"),
    }
    section.table("farm-parts", rows, columns, "PM is preventive, and CM is after a failure.")
