"""The step that finds the calendars."""

from windmaint.families.block.api import solve_block_policies
from windmaint.families.block.bookings import COLUMNS, booking_rows
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.wind.chain import WindChain


def solve_block(step: Step) -> None:
    """Store a case's calendars, and the table of their bookings."""
    chain = step.load("chain", WindChain)
    solved = solve_block_policies(load_case(step), chain, **step.settings)
    timed_out = any(policy.details.get("search") == "time limit" for policy in solved.policies)
    step.note(solved.notes if step.wildcards["span"] == "all" or timed_out else ())
    step.save("policies", solved)
    rows = [row for policy in solved.policies for row in booking_rows(policy)]
    step.table("calendars", rows, COLUMNS)
