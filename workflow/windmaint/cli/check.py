"""`windmaint check`."""

import sys
from argparse import Namespace

from windmaint.files.results import csv_text
from windmaint.steps.check import check_table


def execute(given: Namespace) -> int:
    """Print the table with its computed column. The status is 1 if a row misses."""
    checked = list(check_table(given.file))
    print(csv_text(row for row, _ in checked), end="")
    problems = [problem for _, problem in checked if problem]
    for problem in problems:
        print(problem, file=sys.stderr)
    return int(bool(problems))
