"""Replacement on a detected defect: the thresholds, and what detection is worth."""

from dataclasses import asdict
from itertools import groupby

import numpy as np

from windmaint.arrays import Bools
from windmaint.drawing.section import Section
from windmaint.drawing.style import in_months
from windmaint.families.condition.figures import (
    detection_figure,
    marginal_figure,
    old_age_years,
    thresholds_figure,
)
from windmaint.families.condition.model import percent_above
from windmaint.families.condition.study import ConditionStudy
from windmaint.families.condition.tables import policy_rows
from windmaint.files.provenance import Provenance
from windmaint.interface.step import Step
from windmaint.wind.periods import MONTHS, PERIOD_NAMES

_ACTS_ON = {
    "corrective-only": "failures",
    "ARP-2stage": "age",
    "CRP": "defects",
    "CACRP": "defects, age",
}


def add_condition(
    section: Section, study: ConditionStudy, site: str, scenario: str, provenance: Provenance
) -> None:
    simulated = provenance.simulated
    section.family_chapter("Replacing on a detected defect", bool(provenance.examples))
    section.decision(f"{_defect_advice(study)} {_age_advice(study)} {_worth(study)}")
    basis = f" It rests on simulated {' and '.join(dict.fromkeys(simulated))}." * bool(simulated)
    section.text(f"This is for site {site}, scenario {scenario}.{basis} {_assumptions(study)}")
    for note in study.notes:
        section.caution(note)
    section.figure(
        "thresholds",
        thresholds_figure(study),
        "When to replace, through the year: on or above the line. "
        "An age that hardly any part reaches is shown as never.",
    )
    _add_policies(section, study)
    section.heading("What detection is worth")
    section.figure(
        "detection",
        detection_figure(study),
        "The best policy's cost at each detection probability, and its saving against no "
        "detection. The saving is the most that monitoring this part may cost.",
    )
    _add_marginal(section, study)


def _defect_advice(study: ConditionStudy) -> str:
    levels = study.policies["p-CACRP"].thresholds.critical_level
    if not study.model.detection_probability:
        return "No defects are detected."
    if np.isinf(levels).all():
        return "Leave a part with a detected defect running: replacing it early does not pay."
    steps = []
    for level in np.unique(levels):
        of = study.model.wear.levels
        step = "at once" if level == 1 else f"from level {level:.0f} of {of}"
        steps.append(f"{step if np.isfinite(level) else 'not at all'} {_when(levels == level)}")
    return f"Replace a part with a detected defect {'; '.join(steps)}."


def _age_advice(study: ConditionStudy) -> str:
    periods = study.model.periods_per_year
    ages = study.policies["p-CACRP"].thresholds.critical_age
    years = ages.min() / periods
    if years > old_age_years(study):
        return "Do not replace a part for its age alone."
    unit = PERIOD_NAMES[periods] + "s" * int(ages.min() > 1)
    age = f"{years:.1f} years" if years >= 2 else f"{ages.min():.0f} {unit}"
    rest = "" if (ages == ages.min()).all() else "; at other times wait longer, as charted below"
    return (
        f"Replace a part that seems sound from the age of {age} {_when(ages == ages.min())}{rest}."
    )


def _worth(study: ConditionStudy) -> str:
    best, blind = (study.policies[name].cost_per_year for name in ("p-CACRP", "p-ARP-2stage"))
    cost = f"That costs {best:,.1f} k€ a year."
    if not study.model.detection_probability:
        return cost
    detecting = f"Detecting {study.model.detection_probability:.0%} of defects"
    if blind - best < 0.05:
        return f"{cost} {detecting} saves next to nothing."
    return (
        f"{cost} {detecting} saves {blind - best:,.1f} k€ a year "
        f"({-percent_above(best, blind):.0f}%), so monitoring pays if it costs less than that."
    )


def _when(chosen: Bools) -> str:
    """Such as "in Nov–Feb", or "in weeks 23–30 (Jun–Jul)"."""
    if chosen.all():
        return "all year"
    periods, month = len(chosen), in_months(len(chosen)).astype(int)
    order = np.roll(np.arange(periods), -int(chosen.argmin()))  # so that no run is cut at New Year

    def span(first: object, last: object) -> str:
        return f"{first}" if first == last else f"{first}–{last}"

    spans = []
    for run in (list(run) for on, run in groupby(order, key=lambda t: chosen[t]) if on):
        months = span(MONTHS[month[run[0]]], MONTHS[month[run[-1]]])
        weeks = f"week{'s' * (len(run) > 1)} {span(run[0] + 1, run[-1] + 1)} ({months})"
        spans.append(months if periods == 12 else weeks)
    return f"in {' and '.join(spans)}"


def _assumptions(study: ConditionStudy) -> str:
    model = study.model
    warning = model.wear.moments_in_levels(model.periods_per_year)[0]
    return (
        f"A defect appears after {model.onset.mean_years:.3g} years on average, and takes "
        f"{12 * warning:.3g} months to cause a failure. That warning time and the detection "
        "probability are settings under `condition`, not fitted to measurements. Jobs are "
        "priced by season and never wait for weather, as in p-ARP, so compare these costs with "
        "each other and not with those on real days."
        + " Costs are equivalent annual costs, discounted." * bool(model.discount_rate)
        + " Every policy replaces at the maximum age." * bool(model.max_age)
    )


def _add_policies(section: Section, study: ConditionStudy) -> None:
    rows = policy_rows(study)
    for row in rows:
        seasonal = ", season" * row["policy"].startswith("p-")
        row["acts_on"] = _ACTS_ON[row["policy"].removeprefix("p-")] + seasonal
    checked = " The linear programme confirms p-CACRP." * (study.lp_keur_per_year is not None)
    section.table(
        "condition-policies",
        rows,
        {
            "policy": "Policy",
            "acts_on": "Acts on",
            "cost_keur_per_year": ("Cost (k€ a year)", ",.1f"),
            "age_pms_per_year": ("Replaced for age, a year", ".3f"),
            "defect_pms_per_year": ("For a defect, a year", ".3f"),
            "failures_per_year": ("Failures a year", ".3f"),
        },
        f"Each policy at its optimum. ARP, CRP and CACRP pay the yearly mean costs.{checked}",
    )


def _add_marginal(section: Section, study: ConditionStudy) -> None:
    site = study.marginal[0]
    section.heading("Would a rule of thumb do?")
    section.text(
        "Marginal cost analysis replaces as soon as waiting one more period costs more than an "
        "average period does. It looks only one period ahead: where costs climb fast enough from "
        "one period to the next, it replaces even a new part. "
        f"Here costs swing by ±{site.swing_percent:.0f}% over the year, and the rule costs "
        f"{site.exact_loss_percent:.1f}% more than the optimum with the exact risk of failure, and "
        f"{site.printed_loss_percent:.1f}% more with the risk as Sternfeld (2022) prints it."
    )
    section.figure(
        "marginal-cost",
        marginal_figure(study),
        "The rule's loss if the site's mean costs swung more or less, dearest in January. The "
        "scale is logarithmic above 1%. The rule and its optimum both use one defect level.",
    )
    section.table(
        "condition-marginal-cost",
        map(asdict, study.marginal),
        {
            "costs": "Costs",
            "swing_percent": ("Swing (± %)", ".0f"),
            "optimum_keur_per_year": ("Optimum (k€ a year)", ",.1f"),
            "printed_loss_percent": ("Loss, risk as printed (%)", ".2f"),
            "exact_loss_percent": ("Loss, exact risk (%)", ".2f"),
        },
        "The same in figures.",
        folded=True,
    )


def draw(step: Step, section: Section) -> None:
    study = step.load("study", ConditionStudy)
    add_condition(section, study, provenance=step.provenance, **step.params["case"])
