"""`windmaint init`."""

import shlex
import sys
from argparse import Namespace
from pathlib import Path

from windmaint.files.atomic import write_text
from windmaint.files.errors import InputError, nearest
from windmaint.files.shipped import DEFAULT_CONFIG


def execute(given: Namespace) -> None:
    """Write the defaults, an example or a WOMBAT farm, but never over an existing file."""
    if given.price is not None and not given.wombat:
        raise InputError("--price belongs to --wombat. Else set price_eur_mwh in the config.")
    if given.example and given.wombat:
        raise InputError("--example and --wombat each give a whole config. Choose one.")
    _require_absent(given.file)
    flag = "" if str(given.file) == "config.yaml" else f" --config {shlex.quote(str(given.file))}"
    if given.wombat:
        written = ", ".join(map(str, reversed(_write_wombat(given))))
        print(f"Wrote {written}. Next: windmaint farm simulate{flag}", file=sys.stderr)
    else:
        write_text(given.file, _shipped(given.example).read_text(encoding="utf-8"))
        print(f"Wrote {given.file}. Edit it, then: windmaint run{flag}", file=sys.stderr)


def _shipped(example: str | None) -> Path:
    examples = {path.stem: path for path in sorted(DEFAULT_CONFIG.parent.glob("examples/*.yaml"))}
    if example is not None and example not in examples:
        raise InputError(f"There is no example '{example}'. {nearest(example, examples)}")
    return examples[example] if example else DEFAULT_CONFIG


def _require_absent(path: Path) -> None:
    if path.exists() or path.is_symlink():
        raise InputError(f"{path} exists, and was left as it is. Name another file.")


def _write_wombat(given: Namespace) -> list[Path]:
    """Write all of the farm's files, or none."""
    # Only now, to keep a plain `init` quick.
    from windmaint.cli.common import tell
    from windmaint.families.farm.wombat.export import exported_files
    from windmaint.families.farm.wombat.library import read_library

    wombat = read_library(given.wombat, given.price)
    files = exported_files(wombat, given.file)
    for path in files:
        _require_absent(path)
    written: list[Path] = []
    try:
        for path, text in files.items():
            write_text(path, text)
            written.append(path)
    except BaseException:
        for path in written:
            path.unlink(missing_ok=True)
        raise
    tell(wombat.notes)
    tell(wombat.left_out, "Left out")
    tell(wombat.cautions, "Caution")
    return written
