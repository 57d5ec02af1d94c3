"""The `windmaint` command. Results go to standard output, and messages to standard error."""

import importlib
import io
import os
import sys
from collections.abc import Sequence

from windmaint.cli.arguments import build_parser
from windmaint.files.errors import InputError
from windmaint.files.faults import describe


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. Bad input becomes one line on standard error."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    passed_on: list[str] = []
    if words[:1] == ["run"] and "--" in words:
        words, passed_on = words[: words.index("--")], words[words.index("--") + 1 :]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    given = build_parser().parse_args(words)
    given.snakemake = passed_on
    # Imported only now: each command needs a different, slow part of the library.
    command = importlib.import_module(f"windmaint.cli.{given.command.replace('-', '_')}")
    try:
        status = command.execute(given) or 0
        sys.stdout.flush()
        return status
    except InputError as error:
        print(f"windmaint: {error}", file=sys.stderr)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        try:
            sys.stdout.flush()
        except OSError:  # what it still holds would fail again at exit
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            error.filename = error.filename or "standard output"
        print(f"windmaint: {describe(error)}", file=sys.stderr)
    except MemoryError:
        print("windmaint: out of memory. Make the input smaller.", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1
