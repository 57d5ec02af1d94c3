"""The report's first screen: the decisions, their cautions, and the inputs behind them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from windmaint.assets.costs import Costs
from windmaint.assets.policy import Policies
from windmaint.backtest.result import Backtest
from windmaint.drawing.section import Section
from windmaint.files.provenance import without_subject
from windmaint.interface.case import CostParameters
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime
from windmaint.report.chapters.decision import Decision, decide
from windmaint.report.chapters.forecasts import add_forecasts
from windmaint.report.chapters.replay import add_replay
from windmaint.turbine.curve import CurveReading, PowerCurve
from windmaint.wind.site import Site
from windmaint.wind.weather import Access, Weather

Fact = tuple[str, str, bool]


@dataclass(frozen=True)
class Subject:
    """What the report is about. `illustrative` names the settings that have a shipped value."""

    component: str | None
    turbine: str
    hub_height_m: float
    illustrative: Collection[str]
    unused: Collection[str] = ()


def add_answer(
    section: Section,
    decision: Decision | None,
    chapters: Sequence[Mapping[str, Any]],
    cautions: Iterable[str],
    facts: Iterable[Fact],
    leading: Sequence[Mapping[str, Any]] = (),
) -> None:
    """`chapters` and `leading` are those of the other families that the user described."""
    section.chapter("What to do", "answer")
    first = [block for chapter in leading for block in chapter["blocks"]]
    for block in first:
        if block["kind"] == "decision":
            section.decision(block["text"])
        elif block["kind"] == "key_figures":
            section.key_figures(block["figures"])
    if decision:
        section.decision(decision.text)
        if decision.figures:
            section.key_figures(decision.figures)
    blocks = [(chapter["title"], block) for chapter in chapters for block in chapter["blocks"]]
    for title, block in blocks:
        if block["kind"] == "decision":
            section.decision(f"{title}: {block['text']}")
    theirs = [
        block["text"] for block in (*first, *(b for _, b in blocks)) if block["kind"] == "caution"
    ]
    for caution in dict.fromkeys([*cautions, *(decision.cautions if decision else ()), *theirs]):
        section.caution(caution)
    section.heading("What this rests on")
    section.facts(facts)


def input_facts(
    subject: Subject,
    site: Site,
    access: Access,
    curve: PowerCurve,
    costs: Costs,
    lifetime: Lifetime | None,
) -> list[Fact]:
    """Each input's name, its value in words, and whether it is only illustrative."""
    waves = "" if access.wave_limit_m is None else f", and waves below {access.wave_limit_m:g} m"
    rated_mw = float(curve.power_kw(np.linspace(0, 30, 301)).max()) / 1000
    prices = np.atleast_1d(costs.price_eur_mwh)
    price = f"{prices.mean():,.4g} €/MWh"
    if np.ptp(prices):
        price += f" on average, from {prices.min():,.4g} to {prices.max():,.4g} by season"
    discount = f"{100 * costs.discount_rate:g}% a year" if costs.discount_rate else "none"
    # Each row ends with the settings that it shows.
    rows = [
        (
            "Turbine",
            f"{subject.turbine}: {rated_mw:.3g} MW, hub at {subject.hub_height_m:g} m",
            "turbine",
        ),
        ("Wind", site.origin.partition(". For ")[0].removesuffix("."), ""),
        (
            "Work limit",
            f"daily mean wind below {access.wind_limit_ms:g} m/s at the hub{waves}",
            "access.wind_limit_ms",
        ),
        ("Day rate", f"{costs.day_rate_keur:,.10g} k€", "costs.day_rate_keur"),
        (
            "Standby",
            f"{costs.standby_rate_keur:,.10g} k€ for a blocked day in a job",
            "costs.standby_rate_keur",
        ),
        (
            "Fixed costs",
            f"{costs.pm_fixed_keur:,.10g} k€ if planned, {costs.cm_fixed_keur:,.10g} k€ after a "
            "failure",
            "costs.pm_fixed_keur costs.cm_fixed_keur",
        ),
        (
            "Work",
            f"{costs.pm_days} days if planned, {costs.cm_days} after a failure",
            "costs.pm_days costs.cm_days",
        ),
        ("Electricity", price, "costs.price_eur_mwh"),
        ("Discounting", discount, ""),
    ]
    if lifetime:
        weibull, fit = lifetime.weibull, lifetime.fit
        basis = (
            f"fitted to {fit.failures} failures in {fit.records} records" if fit else "as stated"
        )
        life = (
            f"{subject.component}: lasts {weibull.mean_years:.3g} years on average (Weibull scale "
            f"{weibull.scale_years:.3g} years, shape {weibull.shape:.3g}, {basis})"
        )
        rows.insert(0, ("Part", life, "component"))
    return [
        (name, value, any(key in subject.illustrative for key in keys.split()))
        for name, value, keys in rows
        if not any(key in subject.unused for key in keys.split())
    ]


def draw(step: Step, section: Section) -> None:
    subject, site = Subject(**step.params["subject"]), step.load("site", Site)
    lifetime = next(iter(step.load_all("lifetime", Lifetime)), None)
    backtest = next(iter(step.load_all("replay", Backtest)), None)
    policies = {
        p.name: p for family in step.load_all("policies", Policies) for p in family.policies
    }
    chapters = [c for drawn in step.load_all("families", dict) for c in drawn["chapters"]]
    leading = [c for drawn in step.load_all("leading", dict) for c in drawn["chapters"]]
    access, curve = step.load("weather", Weather).access, step.load("curve", CurveReading).curve
    facts = input_facts(
        subject, site, access, curve, step.load("terms", CostParameters).costs, lifetime
    )
    cautions = [f"The wind is {site.origin}"] if site.simulated else []
    if "failure records" in step.provenance.simulated:
        cautions.append("The lifetime is fitted to simulated failure records.")
    cautions += [*step.params["cautions"], *map(without_subject, step.provenance.cautions)]
    cautions += [
        *site.diagnostics.warnings(),
        *(lifetime.fit.cautions if lifetime and lifetime.fit else ()),
    ]
    days = "simulated days" if site.simulated else "real days"
    decision = decide(subject.component, policies, backtest, days) if subject.component else None
    described = [chapter for chapter in chapters if chapter["part"] == "families"]
    add_answer(section, decision, described, cautions, facts, leading)
    if backtest:
        add_replay(section, backtest, days)
        add_forecasts(section, backtest, days)
