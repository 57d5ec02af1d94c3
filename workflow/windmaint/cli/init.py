"""`windmaint init`."""

import sys
from argparse import Namespace

from windmaint.files.atomic import write_text
from windmaint.files.errors import InputError
from windmaint.files.shipped import DEFAULT_CONFIG


def execute(given: Namespace) -> None:
    """Write the commented defaults, but never over an existing file."""
    if given.file.exists():
        raise InputError(f"{given.file} exists, and was left as it is. Name another file.")
    write_text(given.file, DEFAULT_CONFIG.read_text(encoding="utf-8"))
    flag = "" if str(given.file) == "config.yaml" else f" --config {given.file}"
    print(f"Wrote {given.file}. Edit it, then: windmaint run{flag}", file=sys.stderr)
