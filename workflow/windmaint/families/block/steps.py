"""The step that finds the calendars."""

from typing import Any

from windmaint.families.block.bookings import COLUMNS, booking_rows
from windmaint.families.block.calendar import Calendar
from windmaint.families.block.site import solve_block_policies
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.turbine.power import Cosine
from windmaint.wind.chain import WindChain
from windmaint.wind.periods import PERIODS_PER_YEAR


def own_calendar(given: dict[str, Any], periods: int) -> Calendar:
    return Calendar(periods, given["cycle_years"]).with_blocks(
        ((block["year"] - 1) * periods + block["period"] - 1, block["critical_age_periods"])
        for block in given["blocks"]
    )


def solve_block(step: Step) -> None:
    chain, settings = step.load("chain", WindChain), step.settings
    settings["max_steps"] = 1e6 * settings.pop("search_steps_millions")
    settings["mean_cosine"] = settings["mean_cosine"] and Cosine(**settings["mean_cosine"])
    settings["calendars"] = {
        name: own_calendar(given, PERIODS_PER_YEAR[settings["period"]])
        for name, given in settings["calendars"].items()
        if given
    }
    solved = solve_block_policies(load_case(step), chain, **settings)
    timed_out = any(policy.details.get("search") == "time limit" for policy in solved.policies)
    step.note(solved.notes if step.wildcards["span"] == "all" or timed_out else ())
    step.save("policies", solved)
    rows = [row for policy in solved.policies for row in booking_rows(policy)]
    step.table("calendars", rows, COLUMNS)
