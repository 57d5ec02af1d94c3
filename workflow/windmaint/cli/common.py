"""What the commands that read tables share."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence

import numpy as np

from windmaint.files.account import Account
from windmaint.files.columns import TableOptions
from windmaint.files.dates import SECONDS_PER_DAY, stated_seconds


def table_options(given: Namespace) -> TableOptions:
    return TableOptions(
        dict(given.column), given.date_order, given.decimal, given.sheet, given.time_zone
    )


def tell(notes: Iterable[str], label: str = "Note") -> None:
    for note in notes:
        print(f"{label}: {note}", file=sys.stderr)


def tell_taken(account: Account) -> None:
    for path, lines in account.taken.items():
        print(f"Read {path}", *lines, sep="\n  ", file=sys.stderr)


def tell_account(account: Account) -> None:
    """What a reader took, then its notes, and last its cautions."""
    tell_taken(account)
    tell(account.notes)
    tell(account.cautions, "Caution")


def stated_date(text: str, flag: str) -> np.datetime64:
    """The day that a flag's value names."""
    return np.datetime64(stated_seconds(text, flag) // SECONDS_PER_DAY, "D")


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """Rows as lines of columns. A user's text cannot move the terminal's cursor."""
    rows = [["".join(c if c.isprintable() else " " for c in cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)
