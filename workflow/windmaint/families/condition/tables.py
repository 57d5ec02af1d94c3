"""A study as rows to open in a spreadsheet."""

import math
from typing import Any

from windmaint.families.condition.study import ConditionStudy
from windmaint.wind.periods import PERIOD_NAMES


def policy_rows(study: ConditionStudy) -> list[dict[str, Any]]:
    return [
        {
            "policy": name,
            "cost_keur_per_year": outcome.cost_per_year,
            "age_pms_per_year": outcome.age_pms_per_year,
            "defect_pms_per_year": outcome.defect_pms_per_year,
            "failures_per_year": outcome.failures_per_year,
        }
        for name, outcome in study.policies.items()
    ]


def threshold_rows(study: ConditionStudy) -> list[dict[str, Any]]:
    """Periods count from 1. A policy that sees no defects has no critical level."""
    periods = study.model.periods_per_year
    return [
        {
            "policy": name,
            "period": period + 1,
            "period_length": PERIOD_NAMES[periods],
            "critical_age_periods": _or_never(outcome.thresholds.critical_age[period]),
            "critical_level": _or_never(outcome.thresholds.critical_level[period])
            if name.endswith("CRP")
            else "never",
        }
        for name, outcome in study.policies.items()
        for period in range(periods)
    ]


def _or_never(threshold: float) -> int | str:
    return int(threshold) if math.isfinite(threshold) else "never"
