"""What the commands that read tables share."""

import sys
from argparse import Namespace
from collections.abc import Iterable

from windmaint.files.columns import TableOptions


def table_options(given: Namespace) -> TableOptions:
    return TableOptions(dict(given.column), given.date_order, given.decimal, given.sheet)


def tell(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
