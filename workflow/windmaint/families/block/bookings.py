"""Calendars in a planner's terms: one row for each booking."""

from typing import Any

import numpy as np

from windmaint.assets.policy import Policy
from windmaint.families.block.calendar import Calendar
from windmaint.wind.periods import COMMON_YEAR, MONTHS, PERIOD_NAMES, period_of

COLUMNS = (
    *("policy", "cycle_years", "year", "period", "period_length", "opens_on"),
    *("critical_age_periods", "periods_since_last_block"),
)


def calendar_of(policy: Policy) -> Calendar:
    ages = policy.critical_age[:, 0]
    cycle = Calendar(policy.periods_per_year, policy.cycle_years)
    return cycle.with_blocks((int(t), int(ages[t])) for t in np.flatnonzero(np.isfinite(ages)))


def booking_rows(policy: Policy) -> list[dict[str, Any]]:
    """Years and periods count from 1. A policy that runs to failure has no rows."""
    calendar, periods = calendar_of(policy), policy.periods_per_year
    rows = []
    for block, age, gap in zip(calendar.blocks, calendar.critical_ages, calendar.gaps, strict=True):
        year, period = divmod(block, periods)
        day = COMMON_YEAR[np.argmax(period_of(COMMON_YEAR, periods) == period)].item()
        when = year + 1, period + 1, PERIOD_NAMES[periods], f"{day.day} {MONTHS[day.month - 1]}"
        rows.append(dict(zip(COLUMNS, (policy.name, calendar.years, *when, age, gap), strict=True)))
    return rows
