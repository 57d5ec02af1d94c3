"""What the commands that read tables share."""

import sys
from argparse import Namespace
from collections.abc import Iterable

from windmaint.files.account import Account
from windmaint.files.columns import TableOptions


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
