"""One config of a WOMBAT library, as a farm with its weather and its power curve."""

import math
from dataclasses import dataclass
from pathlib import Path

from windmaint.families.farm.settings import Farm
from windmaint.families.farm.wombat.costs import fixed_per_year
from windmaint.families.farm.wombat.documents import library_of
from windmaint.families.farm.wombat.electrical import list_electrical_work
from windmaint.families.farm.wombat.entries import Definitions, Entry
from windmaint.families.farm.wombat.findings import Findings, one_line
from windmaint.families.farm.wombat.layout import Node, read_layout
from windmaint.families.farm.wombat.power import read_curve
from windmaint.families.farm.wombat.tasks import refuse_towing, work_settings
from windmaint.families.farm.wombat.vessels import read_vessels
from windmaint.families.farm.wombat.weather import read_weather
from windmaint.families.farm.wombat.work import Calendar, system_jobs
from windmaint.files.errors import InputError
from windmaint.files.limits import require_positive
from windmaint.turbine.curve import PowerCurve
from windmaint.wind.hours import HourlySeries

USUAL_PRICE = 60.0


@dataclass(frozen=True)
class WombatFarm:
    """`hours` are those of the simulated years, at the hub and on the weather file's own clock.

    `price` is per MWh. `left_out` has a sentence for each thing that is not modelled.
    """

    name: str
    farm: Farm
    hours: HourlySeries
    curve: PowerCurve
    price: float
    notes: tuple[str, ...]
    cautions: tuple[str, ...]
    left_out: tuple[str, ...]


def read_library(config: Path, price: float | None = None) -> WombatFarm:
    """From a file in a library's `project/config`. Raises `InputError`, with the file and place."""
    findings = Findings(library_of(Path(config)))
    findings.notes.append("Money is in thousands of the library's own currency, not converted.")
    if price is None:
        price = USUAL_PRICE
        findings.cautions.append(
            f"WOMBAT has no price of energy, so {price:g} per MWh is assumed. --price sets it."
        )
    require_positive("The price", price)

    project = Entry.read(Path(config), findings)
    if not any(map(project.has, ("layout", "weather", "service_equipment"))):
        raise InputError(
            f"{config} is not the config of a WOMBAT farm. Name the file that gives its layout, "
            "weather and service_equipment."
        )
    definitions, nodes = Definitions(project), read_layout(project)
    turbine, count = _turbines(nodes, definitions)
    hours, period = read_weather(project)
    dates = Calendar(period.first, project.date("maintenance_start"))
    curve = read_curve(turbine, hours.speed_ms)
    jobs = system_jobs(turbine, dates)
    refuse_towing(jobs)
    if not jobs:
        raise turbine.fault(None, "the turbine has no active failure or maintenance. Give it one.")
    list_electrical_work(project, nodes, definitions, dates)
    vessels = read_vessels(project, definitions, period, jobs)
    settings = work_settings(project, jobs, vessels) | {
        "turbines": count,
        "years_left": period.years,
        "start_date": None if period.first.timetuple().tm_yday == 1 else period.first,
        "port_km": project.number("port_distance", 0, high=2000),
        "fixed_keur_per_year": fixed_per_year(project, _capacity_kw(project, turbine, count)),
        "inflation_rate": project.number("inflation_rate", low=-0.2, high=0.5),
        "money_unit": "thousand",
        "dispatch": "wombat",
    }
    farm, name = project.validated(Farm, settings), project.text("name", project.path.stem)
    for key in filter(project.has, ("random_seed", "random_generator")):
        findings.leave_out(project.path, f"{key}: the lives have their own random numbers.")
    definitions.finish()
    project.finish("library")
    notes, cautions, left_out = (
        tuple(dict.fromkeys(map(one_line, sentences)))
        for sentences in (findings.notes, findings.cautions, findings.left_out)
    )
    return WombatFarm(name, farm, hours, curve, float(price), notes, cautions, left_out)


def _turbines(nodes: list[Node], definitions: Definitions) -> tuple[Entry, int]:
    """Their one definition, and their number."""
    first, *others = (node for node in nodes if node.kind == "turbine")
    turbine = definitions.find("turbines", first.definition, first.place)
    for node in others:
        other = definitions.find("turbines", node.definition, node.place)
        if other is not turbine and other.values != turbine.values:
            raise InputError(
                f"{node.place} turbine {node.id!r} is a {node.definition}, but {first.id!r} is a "
                f"{first.definition}. A farm has turbines of one kind. Give each kind its own "
                "layout and config."
            )
    return turbine, 1 + len(others)


def _capacity_kw(project: Entry, turbine: Entry, count: int) -> float:
    capacity_kw, stated_mw = (
        count * turbine.number("capacity_kw"),
        project.number("project_capacity"),
    )
    if not math.isclose(capacity_kw, 1000 * stated_mw, rel_tol=1e-6):
        raise project.fault(
            "project_capacity",
            f"it is {stated_mw:g} MW, but the layout's {count} turbines have "
            f"{capacity_kw / 1000:g} MW. Correct one of the two.",
        )
    return capacity_kw
