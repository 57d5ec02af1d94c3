"""Stored results as rows of a table, each saying what it rests on."""

from pathlib import Path
from typing import Any

from windmaint.assets.policy import Policies
from windmaint.backtest.result import Backtest
from windmaint.files.store import load_traced
from windmaint.interface.basis import case_columns, origin_columns
from windmaint.wind.periods import PERIOD_NAMES

FIRST_COLUMNS = ("site", "scenario", "policy", "cost_keur_per_year")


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
    """From a case's stored backtest."""
    backtest, provenance = load_traced(path, Backtest)
    years = {"fit_years": backtest.fit_years, "test_years": backtest.test_years}
    shared = years | {"caution": backtest.caution} | origin_columns(provenance)
    return [case_columns(path) | row | shared for row in backtest.rows]
