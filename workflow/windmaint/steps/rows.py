"""Stored results as rows of a table, each saying what it rests on."""

from pathlib import Path
from typing import Any

from windmaint.files.store import load_traced
from windmaint.policies.policy import Policies
from windmaint.replay.result import Contest
from windmaint.steps.basis import origin_columns
from windmaint.wind.periods import PERIOD_NAMES

FIRST_COLUMNS = ("site", "scenario", "policy", "cost_keur_per_year")


def case_columns(path: Path) -> dict[str, str]:
    """From a path under results/cases."""
    site, scenario = path.parts[path.parts.index("cases") + 1 :][:2]
    return {"site": site, "scenario": scenario}


def summary_rows(path: Path) -> list[dict[str, Any]]:
    """From a file of policies, or of the rows that another family gives."""
    if path.name.endswith("-summary.json"):
        stored, provenance = load_traced(path, dict)
        rows = stored["rows"]
    else:
        solved, provenance = load_traced(path, Policies)
        rows = [
            {"policy": policy.name, "cost_keur_per_year": policy.cost_keur_per_year}
            | {"period": PERIOD_NAMES[policy.periods_per_year]}
            | policy.details
            for policy in solved.policies
        ]
    family = {"family": path.name.rpartition("-")[0].replace("-", "_")}
    return [case_columns(path) | row | origin_columns(provenance) | row | family for row in rows]


def replay_rows(path: Path) -> list[dict[str, Any]]:
    contest, provenance = load_traced(path, Contest)
    years = {"fit_years": contest.fit_years, "test_years": contest.test_years}
    shared = years | {"caution": contest.caution} | origin_columns(provenance)
    return [case_columns(path) | row | shared for row in contest.rows]
