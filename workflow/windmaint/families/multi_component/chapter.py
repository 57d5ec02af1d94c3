"""The multi-component chapter: the next visit, and what following the plan pays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from windmaint.drawing.section import Section
from windmaint.families.multi_component.figures import (
    MOST_PARTS,
    ageing_figure,
    objective_figure,
    seasons_figure,
    timeline_figure,
    virtual_figure,
)
from windmaint.families.multi_component.study import MultiComponentStudy
from windmaint.files.errors import listed
from windmaint.interface.step import Step
from windmaint.wind.periods import MONTH_NAMES


@dataclass(frozen=True)
class Basis:
    """What a study rests on. `simulated` names the kinds of input that are simulated."""

    site: str
    scenario: str
    site_costs: bool
    example: bool
    lifetime_sources: Mapping[str, str]
    simulated: Sequence[str]


def add_multi_component(section: Section, study: MultiComponentStudy, basis: Basis) -> None:
    """Write the chapter: the decision, its basis, the money paid and which parts are due."""
    section.family_chapter("Multi-component maintenance: parts that share a visit", basis.example)
    rolled, corrective = study.spending[0], study.spending[-1]
    if rolled.total - corrective.total > 3 * (rolled.standard_error or 0.0):
        section.decision(
            "Replace parts only when they fail. That costs "
            f"{study.per_year(corrective.total):,.0f} k€ a year, which is less than planned "
            "visits do: for these parts, the plan's approximation misleads."
        )
    else:
        cost = study.per_year(rolled.total)
        section.decision(f"{decision(study)} That costs {cost:,.0f} k€ a year.")
    _add_basis(section, study, basis)
    section.figure(
        "objective",
        objective_figure(study),
        "The objective for a visit in each month. It ranks plans and is no forecast of spending, "
        "because it includes virtual costs that nobody pays.",
    )
    _add_spending(section, study)
    if study.season_saving and rolled.planned_replacements:
        saving, error = study.season_saving
        section.heading("What the seasons change")
        section.text(
            f"A plan made with each cost at its yearly mean pays {abs(saving):,.0f} k€ "
            f"{'more' if saving >= 0 else 'less'} over the rest of the life than this one "
            f"(simulated, standard error {error:,.0f} k€)."
        )
        section.figure(
            "seasons",
            seasons_figure(study),
            "Left, a visit's cost by month against its yearly mean, averaged over the parts. "
            "Right, when the planned visits fall in the simulated lives.",
        )
    section.heading("Which parts to replace at a visit")
    shown = study.costliest_first[:MOST_PARTS]
    which = f" These are the {MOST_PARTS} costliest parts." if len(shown) < len(study.ages) else ""
    visit = "the planned visit" if study.plan.month else "a repair in the coming month"
    section.figure(
        "virtual-cost",
        virtual_figure(study, shown),
        f"At {visit}, a working part is due where replacing it costs no more "
        f"than its virtual cost: the extra future cost of leaving it in place.{which}",
    )
    if wearing := [index for index in shown if study.system.wears[index]]:
        section.figure(
            "ageing-cost",
            ageing_figure(study.system, wearing),
            "The best replacement age of a part that shares no visit, at yearly mean costs. Dots "
            f"mark its own ageing cost. Beyond a cross it is best run to failure.{which}",
        )


def decision(study: MultiComponentStudy) -> str:
    """The next visit in plain words, or why there is none."""
    plan, system = study.plan, study.system
    if not system.wears.any():
        return (
            "Plan no visit, and replace each part when it fails. Every shape is at or below 1, so "
            "an old part fails no more often than a new one."
        )
    after_failure = "replace the failed part and any others that are due, and plan again."
    if plan.month is None:
        why = (
            "something will almost surely fail before one pays"
            if plan.chance_of_earlier_failure > 0.99
            else "at the parts' present ages, none pays before the turbine is retired"
        )
        return f"Plan no visit: {why}. After a failure, {after_failure}"
    wait, chance = plan.month - plan.start_month, plan.chance_of_earlier_failure
    when = "the coming month" if wait == 1 else f"{wait} months from now"
    names = listed((system.parts[index].name for index in plan.replaced), most=12)
    odds = "over 99%" if chance > 0.99 else "under 1%" if chance < 0.01 else f"{chance:.0%}"
    return (
        f"Plan the next visit for {MONTH_NAMES[system.calendar_month(plan.month)]}, {when}, "
        f"and replace: {names}. The chance that something fails first is {odds}. "
        f"If it does, {after_failure}"
    )


def _add_basis(section: Section, study: MultiComponentStudy, basis: Basis) -> None:
    added = "Nothing is added from the site's wind or the scenario's rates."
    if basis.site_costs:
        added = (
            "Crew, standby and lost production are added by calendar month, from the scenario's "
            "`costs` and the site's wind."
        )
    discounting = "Nothing is discounted."
    if rate := study.system.discount_rate:
        discounting = (
            f"Money is discounted at {100 * rate:g}% a year: totals are present values, and yearly "
            "figures are equivalent annual costs."
        )
    section.text(
        f"Site {basis.site}, scenario {basis.scenario}. The turbine is {study.plan.start_month} "
        f"months into a life of {study.system.life_months}. The set-ups and the parts' own costs "
        "are those under `multi_component`. The scenario's `pm_fixed_keur` and `cm_fixed_keur` "
        f"count only for a part that states no cost. {added} {discounting}"
    )
    if basis.simulated:
        section.text(f"This plan rests on simulated {' and '.join(basis.simulated)}.")
    section.table(
        "multi-component-parts",
        [
            row | {"lifetime": basis.lifetime_sources.get(row["part"], "stated")}
            for row in study.part_rows()
        ],
        {
            "part": "Part",
            "age_months": ("Age (months)", ".0f"),
            "replace_at_next_visit": "At the next visit",
            "first_age_due_at_visit_months": ("Due then from age", ".0f"),
            "first_age_due_now_months": ("Due now from age", ".0f"),
            "mean_pm_keur": ("Planned (k€)", ",.0f"),
            "mean_cm_keur": ("Failed (k€)", ",.0f"),
            "scale_years": ("Scale (years)", ".3g"),
            "shape": ("Shape", ".3g"),
            "lifetime": "Lifetime from",
        },
        "The parts, with yearly mean costs before set-up and ageing. The age from which a part is "
        "due changes with the season and the life left. It is given in months, for the planned "
        "visit and for a repair in the coming month.",
        folded=len(study.ages) > 8,
    )


def _add_spending(section: Section, study: MultiComponentStudy) -> None:
    rolled, corrective = study.spending[0], study.spending[-1]
    error, saving = rolled.standard_error or 0.0, corrective.total - rolled.total
    section.heading("Money paid")
    if abs(saving) <= 2 * error or not corrective.total:
        verdict = "The simulation cannot tell the two apart."
    else:
        share = abs(saving) / corrective.total
        verdict = f"The plan pays {share:.1%} {'less' if saving > 0 else 'more'}."
    section.text(
        f"Planning again after every visit pays {study.per_year(rolled.total):,.0f} k€ a year "
        f"over {study.lives:,} simulated lives (standard error {study.per_year(error):.1f}). "
        f"Replacing only on failure pays {study.per_year(corrective.total):,.0f}. {verdict}"
    )
    optimum, exact_rolled, _ = study.exact
    if optimum.total:
        names = " and ".join(study.system.parts[index].name for index in study.exact_parts)
        section.text(
            f"For {names} alone, the best of all policies can be computed exactly. The plan pays "
            f"{max(exact_rolled.total / optimum.total - 1, 0):.1%} more than that."
        )
    section.table(
        "multi-component-spending",
        study.spending_rows(),
        {
            "parts": "Parts",
            "policy": "Policy",
            "method": "Method",
            "paid_keur": ("Paid (k€)", ",.0f"),
            "standard_error_keur": ("Standard error (k€)", ",.0f"),
            "failures": ("Failures", ".1f"),
            "planned_replacements": ("Planned", ".1f"),
            "opportunistic_replacements": ("Along with a repair", ".1f"),
        },
        "Expected money paid and parts replaced, from now until the turbine is retired.",
    )
    section.figure(
        "timeline",
        timeline_figure(study),
        "One simulated life under the plan, with a cost near the median; cut short if crowded.",
    )


def draw(step: Step, section: Section) -> None:
    """The chapter of the stored study."""
    study = step.load("study", MultiComponentStudy)
    basis = Basis(
        **step.params["case"],
        site_costs=step.settings["site_costs"],
        example=bool(step.provenance.examples),
        lifetime_sources=step.params["sources"],
        simulated=sorted(step.provenance.simulated),
    )
    add_multi_component(section, study, basis)
