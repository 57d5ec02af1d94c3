"""The work on cables, substations and electrolysers, which is listed and not simulated."""

from collections import Counter

from windmaint.families.farm.wombat.entries import Definitions, Entry
from windmaint.families.farm.wombat.findings import named
from windmaint.families.farm.wombat.layout import Node
from windmaint.families.farm.wombat.work import (
    Calendar,
    Job,
    subassembly_jobs,
    system_jobs,
    value_of,
)


def list_electrical_work(
    config: Entry, nodes: list[Node], definitions: Definitions, dates: Calendar
) -> None:
    """Name each active job, with its number and its materials in a year of the whole farm."""
    systems = {n.id: definitions.find(f"{n.kind}s", n.definition, n.place) for n in nodes}
    others = Counter((n.kind, systems[n.id]) for n in nodes if n.kind != "turbine")
    groups = [(kind, entry, n, system_jobs(entry, dates)) for (kind, entry), n in others.items()]
    values: dict[Entry, list[float]] = {}
    for node in nodes:
        # A cable's materials may be a share of the value of the system at which it starts.
        from_substation = node.kind == "substation" or node.starts_string
        start = systems.get(node.substation if from_substation else node.id, systems[node.id])
        cable = definitions.find("cables", node.cable, node.place)
        values.setdefault(cable, []).append(value_of(start))
    for cable, each in values.items():
        jobs = subassembly_jobs(cable, "cable", sum(each) / len(each), dates)
        groups.append(("cable", cable, len(each), jobs))

    findings, materials, stopping = config.findings, 0.0, []
    for kind, entry, count, jobs in groups:
        if kind == "electrolyzer":
            findings.leave_out(entry.path, f"the hydrogen of {count} electrolyzer(s).")
        if jobs:
            whose = f"{count} {kind}(s)" + (f" '{entry.within}'" if entry.within else "")
            said = "; ".join(_described(alike, count) for alike in _by_description(jobs))
            findings.leave_out(entry.path, f"the work on {whose}: {said}.")
        materials += _materials(jobs, count)
        if kind != "electrolyzer":
            stopping += [job.description for job in jobs if job.settings["derating"]]
    if kinds := " and ".join({f"{kind}s": None for kind, *_, jobs in groups if jobs}):
        stops = "In WOMBAT it stops the turbines behind it while a crew is at work"
        if stopping:
            stops += f", and from the moment of the fault for: {named(stopping)}"
        effect = (
            "Cost looks" if kinds == "electrolyzers" else f"{stops}. So availability and cost look"
        )
        findings.cautions.append(
            f"The work on {kinds} is left out, with its vessels' time and {materials:,.1f} "
            f"thousand a year of materials. {effect} better here than in WOMBAT."
        )


def _by_description(jobs: list[Job]) -> list[list[Job]]:
    groups: dict[tuple[bool, str], list[Job]] = {}
    for job in jobs:
        groups.setdefault((job.is_failure, job.description), []).append(job)
    return list(groups.values())


def _described(alike: list[Job], count: int) -> str:
    kind = "failure" if alike[0].is_failure else "maintenance"
    return (
        f"{kind} '{alike[0].description}' ({count * sum(job.per_year for job in alike):.3g} a "
        f"year, with {_materials(alike, count):,.1f} thousand a year of materials)"
    )


def _materials(jobs: list[Job], count: int) -> float:
    return count * sum(job.per_year * job.settings["keur"] for job in jobs)
