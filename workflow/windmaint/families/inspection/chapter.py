"""How often to inspect, for a planner."""

from itertools import groupby

import numpy as np

from windmaint.drawing.section import Section
from windmaint.families.inspection.figures import (
    draw_path,
    draw_seasons,
    draw_split,
    draw_sweep,
)
from windmaint.families.inspection.outcome import Outcome, least_downtime
from windmaint.families.inspection.plan import InspectionPlans, SystemPlan, disagreement
from windmaint.families.inspection.studies_chapter import add_studies
from windmaint.files.provenance import Provenance
from windmaint.interface.step import Step
from windmaint.wind.periods import MONTHS


def add_inspection(section: Section, plans: InspectionPlans, provenance: Provenance) -> None:
    """Add a chapter on the user's own systems, and another on those that are examples."""
    for example in (False, True):
        shown = plans.only(provenance.examples, keep=example)
        if shown.systems or shown.unplanned:
            section.family_chapter("Periodic inspection", example)
            _add_plans(section, shown, sorted(provenance.simulated))


def _add_plans(section: Section, plans: InspectionPlans, simulated: list[str]) -> None:
    section.decision(" ".join([*(_decision(s, plans) for s in plans.systems), *plans.unplanned]))
    rate = plans.discount_rate
    section.text(
        f"Costs are expected totals for one turbine over {plans.horizon_years:g} years from new, "
        + (f"discounted at {100 * rate:g}% a year. " if rate else "not discounted. ")
        + "Wear rates, and the prices not named below, are the settings under `inspection`."
        + (f" These figures rest on simulated {' and '.join(simulated)}." if simulated else "")
    )
    for system in plans.systems:
        section.heading(f"The {system.name}")
        for note in system.notes:
            section.caution(note)
        _add_system(section, system, plans, "wind" in simulated)


def _months(years: float) -> str:
    months = round(12 * years, 1)
    return "1 month" if months == 1 else f"{months:g} months"


def _decision(system: SystemPlan, plans: InspectionPlans) -> str:
    best, never = system.best, system.never
    if not system.worthwhile:
        return (
            f"Do not schedule inspections of the {system.name}: no interval tried beats repairing "
            f"it when it fails, which costs {never.cost_keur:,.0f} k€ over "
            f"{plans.horizon_years:g} years."
        )
    start = ""
    if system.first_dates:
        first = best.schedule.first_years
        month = MONTHS[int(plans.commissioning_month - 1 + 12 * first + 1e-6) % 12]
        start = f", the first time {_months(first)} after commissioning (in {month})"
    return (
        f"Inspect the {system.name} every {_months(best.schedule.interval_years)}{start}. That "
        f"costs {best.cost_keur:,.0f} k€ over {plans.horizon_years:g} years"
        f"{' (simulated)' if best.simulated_lifetimes else ''}, against {never.cost_keur:,.0f} k€ "
        "with no inspections."
    )


def _add_system(
    section: Section, system: SystemPlan, plans: InspectionPlans, simulated_wind: bool
) -> None:
    name, best = system.name.split()[0], system.best
    section.text(" ".join(_summary(system)))
    if system.shared_prices:
        section.text(_shared_prices(system))
    dated = " Each interval has its best first date." if system.first_dates else ""
    section.figure(
        f"{name}-intervals",
        draw_sweep(system),
        f"The {system.name} against the inspection interval.{dated}",
    )
    section.figure(
        f"{name}-split",
        draw_split(system),
        "Where the money goes: in k€ by kind, and as shares by kind and by cause.",
    )
    if system.wait_days:
        source = "simulated wind" if simulated_wind else "wind"
        through = "a Markov chain of " if system.waits == "chain" else ""
        caption = f"The wait for a weather window, from {through}the site's {source}."
        if dated:
            caption += " Beside it, the cost of the best interval by its first date."
        section.figure(f"{name}-seasons", draw_seasons(system, plans.commissioning_month), caption)
    if best.downtime_hours:
        section.figure(
            f"{name}-life",
            draw_path(system),
            "One simulated life at the cheapest interval. Ticks mark the inspections.",
        )
    _add_tables(section, name, system, plans.horizon_years)
    if system.findings:
        add_studies(section, name, system.findings)


def _shared_prices(system: SystemPlan) -> str:
    prices = [
        f"`{key}` {' / '.join(f'{value:.4g}' for value in np.atleast_1d(values))}"
        for key, values in system.shared_prices.items()
    ]
    return (
        f"These prices are not stated for the {system.name}, and follow `costs` where it has "
        f"them: {', '.join(prices)}. State them under its `visits` if its work needs another "
        "vessel or other parts."
    )


def _close(system: SystemPlan) -> str:
    limit, spans = 1.01 * system.best.cost_keur, []
    for is_close, run in groupby(system.sweep, lambda outcome: outcome.cost_keur <= limit):
        if is_close:
            months = [f"{12 * outcome.schedule.interval_years:.3g}" for outcome in run]
            spans.append(" to ".join(dict.fromkeys([months[0], months[-1]])))
    return ", ".join(spans)


def _summary(system: SystemPlan) -> list[str]:
    best, sentences = system.best, []
    if system.worthwhile:
        sentences += [
            f"Expect {best.repairs:.3g} repairs and {best.failures:.3g} failures, against "
            f"{system.never.failures:.3g} failures with no inspections.",
            f"A single life's cost has a standard deviation of {best.cost_sd_keur:,.0f} k€.",
            f"Intervals tried that come within 1% of the least cost: {_close(system)} months.",
        ]
        if best.downtime_hours:
            calm = least_downtime(system.sweep)
            least = f"is {calm.downtime_hours:,.0f}, at {_months(calm.schedule.interval_years)}"
            sentences.append(
                f"The turbine stands still for {best.downtime_hours:,.0f} hours in all"
                + (", the least of any interval." if calm == best else f"; the least {least}.")
            )
    if check := system.check:
        exact, drawn = (check, best) if best.simulated_lifetimes else (best, check)
        sentences.append(
            f"As a check, {drawn.simulated_lifetimes:,} simulated lives at the cheapest interval "
            f"cost {drawn.cost_keur:,.1f} ± {1.96 * drawn.standard_error_keur:,.1f} k€ (95%), "
            f"which is {disagreement(exact, drawn):.1f} standard errors from the exact "
            f"{exact.cost_keur:,.1f} k€."
        )
    return sentences or ["All figures are simulated."]


def _mode_rows(best: Outcome, horizon_years: float) -> list[dict[str, object]]:
    return [
        {
            "mode": mode.name,
            "state": "failed" if state == len(mode.reports) else state or "0 (new)",
            "years": (*mode.years_in_state, None)[state],
            "reports_per_year": mode.reports[state - 1] / horizon_years if state else None,
            "downtime_hours": mode.downtime_hours if state == 0 and best.downtime_hours else None,
        }
        for mode in best.modes
        for state in range(len(mode.reports) + 1)
    ]


def _add_tables(section: Section, name: str, system: SystemPlan, horizon_years: float) -> None:
    section.table(
        f"inspection-{name}-intervals",
        [outcome.row() for outcome in system.sweep],
        {
            "interval_years": ("Interval (years)", ".2f"),
            "first_years": ("First (years)", ".2f"),
            "cost_keur": ("Cost (k€)", ",.1f"),
            "cost_sd_keur": ("Standard deviation (k€)", ",.0f"),
            "corrective_keur": ("After failures (k€)", ",.1f"),
            "downtime_hours": ("Downtime (h)", ",.0f"),
            "repairs": ("Repairs", ".2f"),
            "failures": ("Failures", ".2f"),
        },
        f"The {system.name} at every interval.",
        folded=True,
    )
    section.table(
        f"inspection-{name}-states",
        _mode_rows(system.best, horizon_years),
        {
            "mode": "Mode",
            "state": "State",
            "years": ("Years in it", ".2f"),
            "reports_per_year": ("Reported a year", ".3f"),
            "downtime_hours": ("Downtime of the whole mode (h)", ",.0f"),
        },
        "States and reports at the cheapest interval, false reports included.",
        folded=True,
    )


def draw(step: Step, section: Section) -> None:
    """The step that draws the plans of the reported case."""
    plans = step.load("plans", InspectionPlans)
    add_inspection(section, plans, step.provenance)
