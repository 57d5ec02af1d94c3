"""Stored results as rows of a table, each saying what it rests on."""

from pathlib import Path
from typing import Any

from windmaint.files.provenance import Provenance
from windmaint.files.store import load_traced
from windmaint.policies.policy import Policies
from windmaint.replay.result import Contest
from windmaint.wind.periods import PERIOD_NAMES
from windmaint.wind.stations import HOW_TO_MEASURE

FIRST_COLUMNS = ("site", "scenario", "policy", "cost_keur_per_year")


def case_columns(path: Path) -> dict[str, str]:
    """From a path under results/cases."""
    site, scenario = path.parts[path.parts.index("cases") + 1 :][:2]
    return {"site": site, "scenario": scenario}


def summary_rows(path: Path) -> list[dict[str, Any]]:
    family, provenance = load_traced(path, Policies)
    return [
        case_columns(path)
        | {"policy": policy.name, "cost_keur_per_year": policy.cost_keur_per_year}
        | {"period": PERIOD_NAMES[policy.periods_per_year]}
        | policy.details
        | origin_columns(provenance)
        for policy in family.policies
    ]


def replay_rows(path: Path) -> list[dict[str, Any]]:
    contest, provenance = load_traced(path, Contest)
    years = {"fit_years": contest.fit_years, "test_years": contest.test_years}
    shared = years | {"caution": contest.caution} | origin_columns(provenance)
    return [case_columns(path) | row | shared for row in contest.rows]


def origin_columns(provenance: Provenance) -> dict[str, str]:
    wind, records = provenance.of("wind"), provenance.of("failure records")
    lifetime = "fitted to records" if records else "stated"
    return {
        "wind": f"simulated. {HOW_TO_MEASURE}" if "wind" in provenance.simulated else "from files",
        "lifetime": "fitted to simulated records"
        if "failure records" in provenance.simulated
        else lifetime,
        "wind_files": " | ".join(Path(source.file).name for source in wind),
        "wind_dates": " | ".join(source.date for source in wind),
        "wind_sha256": " | ".join(source.sha256 for source in wind),
        "wind_credit": " | ".join(dict.fromkeys(source.credit for source in wind)),
    }
