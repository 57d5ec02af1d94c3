"""The end of the farm's chapter: what was described, and how much of each a year brings."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from windmaint.drawing.section import Columns, Section
from windmaint.families.farm.model import RUNNING, FarmCase
from windmaint.families.farm.results import COST
from windmaint.families.farm.vessels import FarmVessel, SupportVessel
from windmaint.wind.periods import DAYS_PER_YEAR


def add_inputs(section: Section, case: FarmCase, details: Mapping[str, Any]) -> None:
    unit, down = case.money_unit, (case.fleet.failed_part != RUNNING).sum()
    text = (
        f"{case.turbines} turbines, of which {down} are down, have {case.years_left:g} years left "
        f"from {case.start_date or 'a 1 January'}."
    )
    if pool := case.technicians:
        text += (
            f" As stated, {pool.count} technicians cost {pool.keur_per_year:g} {unit} a year each."
        )
    if case.fixed_keur_per_year:
        text += f" Fixed costs are {case.fixed_keur_per_year:,.0f} {unit} a year."
    if case.inflation_rate:
        text += f" Costs rise by {case.inflation_rate:.1%} a year."
    section.heading("The farm")
    section.text(text + (" Vessels are sent out as in WOMBAT." if case.wombat else ""))
    section.items(_vessel_sentence(vessel, unit) for vessel in case.vessels)
    if case.support_vessels:
        columns: Columns = {
            "name": "Vessel",
            COST: (f"Cost ({unit})", ",.0f"),
            "mobilisations_per_year": ("Stays", ".2f"),
            "vessel_days_per_year": ("Days", ",.0f"),
        }
        caption = "A mean year under the optimised policy."
        section.table("farm-vessels", details["vessels"], columns, caption)
    if case.parts:
        _add_parts(section, case)
    if case.repairs or case.services:
        _add_daily_work(section, case, details["jobs_per_year"])


def _vessel_sentence(vessel: FarmVessel, unit: str) -> str:
    rates = np.unique(vessel.day_rate_keur or 0)
    rate = f"{rates[0]:g}" if len(rates) == 1 else f"{rates[0]:g} to {rates[-1]:g}"
    fee = (
        f"{vessel.mobilisation_keur:g} {unit} to mobilise and " if vessel.mobilisation_keur else ""
    )
    facts = [
        f"comes {vessel.lead_days:g} days after a booking for at least {vessel.charter_days:g}"
    ]
    if isinstance(vessel, SupportVessel) and not vessel.on_request:
        stay = "from {} to {}".format(*vessel.visit) if vessel.visit else "all year"
        facts = [f"is there {stay}" + (f" ({vessel.count} of them)" if vessel.count > 1 else "")]
    if not vessel.stays_at_sea:
        facts.append("has a shift from {:g} to {:g} h".format(*vessel.shift_hours))
    if vessel.travel_hours:
        facts.append(f"takes {vessel.travel_hours:.1f} h from port")
    if vessel.teams > 1:
        facts.append(f"drops up to {vessel.teams} teams")
    forms = ("wind up to {:g} m/s", "waves up to {:g} m")
    limits = [form.format(limit) for form, limit in zip(forms, vessel.limits, strict=True) if limit]
    weather = " and ".join(limits) or "any weather"
    return (
        f"The {vessel.name} costs {fee}{rate} {unit} a day. It {', '.join(facts)}, and works in "
        f"{weather}."
    )


def _add_parts(section: Section, case: FarmCase) -> None:
    ages = case.fleet.ages_years.mean(axis=0)
    rows = [
        part.model_dump() | vars(lifetime) | {"age": float(age)}
        for part, lifetime, age in zip(case.parts, case.lifetimes, ages, strict=True)
    ]
    columns: Columns = {
        "name": "Part",
        "scale_years": ("Scale (years)", ".3g"),
        "shape": ("Shape", ".3g"),
        "age": ("Mean age", ".1f"),
        "pm_hours": ("PM (h)", "g"),
        "cm_hours": ("CM (h)", "g"),
        "pm_keur": (f"PM ({case.money_unit})", ",g"),
        "cm_keur": (f"CM ({case.money_unit})", ",g"),
        "spare_lead_days": ("Spare (days)", "g"),
    }
    section.table("farm-parts", rows, columns, "PM is preventive, and CM is after a failure.")


def _add_daily_work(section: Section, case: FarmCase, jobs: Mapping[str, float]) -> None:
    rates = [1 / life.mean_years for life in case.failure_lifetimes[len(case.parts) :]]
    rates += [DAYS_PER_YEAR / service.every_days for service in case.services]
    rows = [
        task.model_dump() | {"rate": rate, "done": jobs[task.name] / case.turbines}
        for task, rate in zip(case.tasks[len(case.parts) :], rates, strict=True)
    ]
    columns: Columns = {
        "name": "Task",
        "rate": ("Rate", ".3g"),
        "done": ("Done", ".3g"),
        "hours": ("Hours", "g"),
        "keur": (f"Materials ({case.money_unit})", ",g"),
        "technicians": ("Technicians", "d"),
        "priority": ("Priority", "d"),
        "derating": ("Power lost", ".0%"),
    }
    caption = "For each turbine: the stated yearly rate, and the jobs of the optimised policy."
    section.table("farm-tasks", rows, columns, caption)
