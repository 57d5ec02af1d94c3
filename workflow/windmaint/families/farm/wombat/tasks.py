"""A WOMBAT turbine's jobs as the farm's parts, repairs and services, with their vessels."""

from collections import Counter
from typing import Any

from windmaint.families.farm.settings import MOST_PARTS
from windmaint.families.farm.tasks import FarmPart, Repair, Service
from windmaint.families.farm.vessels import Charter, SupportVessel
from windmaint.families.farm.wombat.entries import Entry
from windmaint.families.farm.wombat.findings import named
from windmaint.families.farm.wombat.names import distinct, ending_in
from windmaint.families.farm.wombat.vessels import Vessel
from windmaint.families.farm.wombat.work import Job
from windmaint.files.errors import InputError


def refuse_towing(jobs: list[Job]) -> None:
    for job in jobs:
        if "TOW" in job.needs:
            raise job.entry.fault(
                "service_equipment",
                f"'{job.description}' tows the turbine to port, which is not modelled. Give it a "
                "vessel that works on site, such as LCN, or use an in-situ config.",
            )


def work_settings(config: Entry, jobs: list[Job], vessels: list[Vessel]) -> dict[str, Any]:
    """The farm's keys for its tasks and its vessels."""
    cranes = [
        vessel
        for vessel in vessels
        if vessel.on_request and any(job.is_failure and vessel.serves(job) for job in jobs)
    ]
    main = max(cranes, key=_dearness, default=None)
    tasks: list[tuple[Job, dict[str, Any]]] = [
        (job, job.settings | {"name": name, "vessel": _able(config, job, vessels)})
        for job, name in zip(jobs, _names(jobs), strict=True)
    ]
    lifted = [task for job, task in tasks if main and job.is_failure and main.serves(job)]
    lifted.sort(key=lambda task: (task["shape"] <= 1, -task["keur"]))
    parts = [part for task in lifted if (part := _part(task))][:MOST_PARTS]
    rest = [(job, task) for job, task in tasks if all(task["name"] != p.name for p in parts)]
    _remark(config, jobs, parts)
    return {
        "parts": parts,
        "repairs": [job.entry.validated(Repair, task) for job, task in rest if job.is_failure],
        "services": [
            job.entry.validated(Service, task) for job, task in rest if not job.is_failure
        ],
        "vessel": main and _charter(main),
        "support_vessels": [
            v.entry.validated(SupportVessel, v.settings | {"name": v.name, "count": v.count})
            for v in vessels
            if v is not main
        ],
    }


def _dearness(vessel: Vessel) -> tuple[float, float]:
    return vessel.settings["day_rate_keur"], vessel.settings["mobilisation_keur"]


def _charter(vessel: Vessel) -> Charter:
    settings = {key: value for key, value in vessel.settings.items() if key != "hire"}
    return vessel.entry.validated(Charter, settings | {"name": vessel.name})


def _names(jobs: list[Job]) -> list[str]:
    """Where subassemblies share a description, each one's key goes before it."""
    users = Counter(d for d, _ in {(job.description, job.settings["subassembly"]) for job in jobs})
    return distinct(
        ending_in(job.settings["subassembly"], f": {job.description}")
        if users[job.description] > 1
        else job.description
        for job in jobs
    )


def _able(config: Entry, job: Job, vessels: list[Vessel]) -> list[str]:
    if names := [vessel.name for vessel in vessels if vessel.serves(job)]:
        return names
    off = "scale and shape" if job.is_failure else "frequency"
    tugs = " A port's tugboats are not modelled." if config.has("port") else ""
    raise job.entry.fault(
        "service_equipment",
        f"'{job.description}' needs {' or '.join(sorted(job.needs))}, and no vessel of "
        f"{config.path.name} offers that in the simulated years.{tugs} Add one to its "
        f"service_equipment, or set the job's {off} to 0.",
    )


def _part(task: dict[str, Any]) -> FarmPart | None:
    """None if it is beyond a part's limits, which are narrower than a repair's."""
    priced = {f"{kind}_{key}": task[key] for kind in ("pm", "cm") for key in ("hours", "keur")}
    try:
        return FarmPart.checked(priced | {k: task[k] for k in task if k not in ("hours", "keur")})
    except InputError:
        return None


def _remark(config: Entry, jobs: list[Job], parts: list[FarmPart]) -> None:
    findings = config.findings
    if wearing := [part.name for part in parts if (part.shape or 1) > 1]:
        findings.notes.append(
            "WOMBAT has no preventive replacement, so one is taken to need the same hours and "
            f"materials as after a failure, for: {named(wearing)}."
        )
    if final := [j for j in jobs if j.settings.get("renews") and j.settings["derating"] == 1]:
        findings.caution(
            final[0].entry.path,
            "in WOMBAT 0.13.5 a subassembly never fails again after a replacement with "
            f"operation_reduction 1 ({named(job.description for job in final)}). Here it does, so "
            "expect more failures than there.",
        )
