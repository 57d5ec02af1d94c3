"""When to maintain a monitored crack, and what the sensor is worth."""

from collections.abc import Sequence
from dataclasses import asdict

from windmaint.drawing.section import Columns, Section
from windmaint.families.monitoring.figures import (
    cost_figure,
    failure_figure,
    in_words,
    noise_figure,
    outcome_figure,
)
from windmaint.families.monitoring.outcomes import OUTCOMES
from windmaint.families.monitoring.study import POLICY_WORDS, MonitoringStudy, interval_curves
from windmaint.files.provenance import Provenance
from windmaint.interface.step import Step

_QUANTITIES = {
    "cost_keur": "Cost of a crack (k€)",
    "length_months": "Time to renewal (months)",
    "cost_keur_per_month": "Cost (k€ per month)",
} | {name: f"{in_words(name)} (share)" for name in OUTCOMES}
_COSTS = {
    "planned_keur": "Planned maintenance",
    "false_alarm_keur": "False alarm",
    "repair_keur": "Repair after failure",
    "downtime_keur_per_month": "A month of unnoticed downtime",
    "empty_visit_keur": "A fixed visit that finds no crack",
    "catastrophe_keur": "A crack that is run to failure",
}
_INTERVAL_COLUMNS: Columns = {
    "interval_months": ("Interval (months)", ".3g"),
    "boundary": "At a limit",
}


def add_monitoring(
    section: Section,
    study: MonitoringStudy,
    case: str,
    derived: Sequence[str],
    provenance: Provenance,
) -> None:
    """Write the chapter. `derived` names the settings filled in from the site or the component."""
    best, curves = study.best, interval_curves(study.model, study.intervals)
    section.family_chapter("A crack under an imperfect sensor", bool(provenance.examples))
    section.decision(_decision(study))
    for caution in study.cautions:
        section.caution(caution)
    section.figure(
        "cost-rate",
        cost_figure(curves, best),
        "Cost against the interval from a crack's start to planned maintenance. The decision uses "
        f"the {best.accounting} accounting. Printed is the paper's; corrected mends the length of "
        "a missed failure; causal charges what has happened by the time the crew arrives.",
    )
    section.table(
        "monitoring-policies",
        [asdict(found) | {"policy": POLICY_WORDS[found.policy]} for found in study.strategies],
        {
            "policy": "Policy",
            "cost_keur_per_year": ("k€ a year", ",.1f"),
            "lifetime_cost_keur": (f"k€ in {study.life.years:g} years", ",.0f"),
            **_INTERVAL_COLUMNS,
        },
        "Each policy at its best interval. The comparison favours the sensor: it is "
        "free, and the start of every crack is known.",
    )
    _add_basis(section, study, case, derived, provenance)
    section.figure(
        "failure-time",
        failure_figure(study),
        "When a crack fails if left alone. Half have failed after "
        f"{study.model.crack.months_until_failed(0.5):.3g} months.",
    )
    shares = ", ".join(f"{in_words(name).lower()} {study.exact(name):.1%}" for name in OUTCOMES)
    section.figure(
        "outcomes",
        outcome_figure(curves, best.interval_months),
        f"How a crack ends. At the best interval (the vertical line): {shares}.",
    )
    section.figure(
        "sensor-noise",
        noise_figure(study),
        "The least cost against the standard deviation of the sensor's error. Where noise seems "
        "to save money, the model is the cause: the corrected accounting charges no repair for a "
        "missed failure, and in the causal one only a sensor that reads high warns in time. In "
        "practice, set the alarm below the failure size.",
    )
    _add_details(section, study)


def _decision(study: MonitoringStudy) -> str:
    best, monitored = study.best, study.strategy("monitored")
    months = f"{best.interval_months:.3g} months"
    plan = {
        None: f"maintain the part {months} after a crack starts, or at the alarm if that is sooner",
        "shortest": f"maintain the part as early as you can: {months} after a crack starts is "
        "the earliest that was tried, and the cheapest",
        "longest": f"wait for the alarm, for at least {months} after a crack starts: no earlier "
        "maintenance pays, and later was not tried",
    }[best.boundary]
    failing = study.exact("detected_failure") + study.exact("missed_failure")
    advice = f"With a sensor, {plan}. Then {failing:.1%} of cracks end in failure"
    if study.cracks_overlap:
        return f"{advice}. Cracks start too often for this model to say what the sensor is worth."
    rivals = map(study.strategy, ("predetermined", "corrective"))
    rival = min(rivals, key=lambda strategy: strategy.lifetime_cost_keur)
    without = "running to failure"
    if rival.interval_months:
        without = f"a visit every {rival.interval_months:.3g} months"
    saving = rival.cost_keur_per_year - monitored.cost_keur_per_year
    worth = f"is worth at most {saving:,.1f} k€ a year" if saving > 0 else "does not pay"
    return (
        f"{advice}, and cracks cost {monitored.cost_keur_per_year:,.1f} k€ a year. "
        f"The best without a sensor is {without}, at {rival.cost_keur_per_year:,.1f} k€ a year, so "
        f"monitoring {worth}."
    )


def _add_basis(
    section: Section,
    study: MonitoringStudy,
    case: str,
    derived: Sequence[str],
    provenance: Provenance,
) -> None:
    model, costs = study.model, study.model.costs
    origin = ""
    if "cracks_per_year" in derived:
        origin = " (the component's mean lifetime)"
        if "failure records" in provenance.simulated:
            origin = " (the mean lifetime in simulated failure records)"
    discounting = "Nothing is discounted."
    if costs.discount_rate:
        discounting = (
            f"Money is discounted at {100 * costs.discount_rate:g}% a year: totals are present "
            "values, and yearly figures are equivalent annual costs."
        )
    section.text(
        f"For {case}: a crack starts every {1 / study.life.cracks_per_year:.3g} years{origin} and "
        f"fails at {model.crack.threshold_cm:g} cm. The sensor's noise is {model.noise_cm:g} cm. "
        f"The crack's growth is stated in the settings, not fitted to measurements. {discounting}"
    )
    wind = "simulated wind" if "wind" in provenance.simulated else "the site's wind"
    weather = (
        "Every job's cost is stated, so the vessel's rates and the access limits play no part."
    )
    if study.mean_wait_days is not None:
        weather = (
            f"A job waits {study.mean_wait_days:.1f} days on average for a workable day. Unless "
            "its cost is stated, it pays the vessel, standby and the lost revenue, which after a "
            "failure includes that wait. The crack does not grow during the wait in this model, so "
            "book early enough to start by the end of the interval."
        )
    section.table(
        "monitoring-costs",
        [
            {
                "outcome": words,
                "cost_keur": getattr(costs, name),
                "source": f"the scenario's costs and {wind}" if name in derived else "stated",
            }
            for name, words in _COSTS.items()
        ],
        {"outcome": "Outcome", "cost_keur": ("Cost (k€)", ",.1f"), "source": "From"},
        weather,
    )


def _add_details(section: Section, study: MonitoringStudy) -> None:
    section.table(
        "monitoring-accounting",
        map(asdict, study.by_accounting),
        {
            "accounting": "Accounting",
            "cost_keur_per_month": ("k€ per month", ",.3f"),
            **_INTERVAL_COLUMNS,
        },
        "The best interval under each accounting.",
        folded=True,
    )
    caption = f"The integrals against {study.simulated_cycles:,} simulated cracks."
    if study.model.costs.discount_rate:
        caption += " The cost and the time to renewal are both discounted."
    section.table(
        "monitoring-check",
        [asdict(check) | {"quantity": _QUANTITIES[check.quantity]} for check in study.checks],
        {
            "quantity": "At the best interval",
            "exact": ("Computed", ".5g"),
            "simulated": ("Simulated", ".5g"),
            "standard_error": ("Standard error", ".2g"),
        },
        caption,
        folded=True,
    )


def draw(step: Step, section: Section) -> None:
    """The chapter of the stored study."""
    study = step.load("study", MonitoringStudy)
    stated = step.settings["costs"] | {"cracks_per_year": step.settings["cracks_per_year"]}
    derived = [name for name, value in stated.items() if value is None]
    case = "site {site}, scenario {scenario}".format(**step.params["case"])
    add_monitoring(section, study, case, derived, step.provenance)
