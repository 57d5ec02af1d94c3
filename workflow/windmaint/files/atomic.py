"""Writes that leave either the whole new file or the old one."""

import os
import platform
import re
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

PARTIAL = ".partial-*"
# Release 0.1.0 named no machine.
_WRITER = re.compile(r"\.partial-(?P<pid>\d{1,9})(?:@(?P<machine>[0-9a-f]{8}))?-")
_LONGEST_WRITE_S = 24 * 3600


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path with the same suffix, which becomes `path` if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".partial-{os.getpid()}@{_machine()}-{path.name}")
    try:
        yield scratch
        scratch.replace(path)
    except OSError as error:
        # A failed write names no file, and the scratch name means nothing to the user.
        if error.errno and str(error.filename or scratch) == str(scratch):
            error.filename = str(path)
        raise
    finally:
        with suppress(OSError):  # on a read-only disk this would hide the first error
            scratch.unlink()


def write_text(path: Path, text: str) -> None:
    """Write UTF-8, whole or not at all."""
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="")


def remove_abandoned(paths: Iterable[Path]) -> None:
    """Of these files, remove the scratch files whose writer was killed."""
    for path in paths:
        with suppress(OSError):  # it has just been finished, or is not ours to remove
            if _is_abandoned(path):
                path.unlink()


def _is_abandoned(path: Path) -> bool:
    writer = _WRITER.match(path.name)
    if not writer:
        return False
    if writer["machine"] not in (None, _machine()):
        # Another node's processes cannot be seen from here.
        return time.time() - path.stat().st_mtime > _LONGEST_WRITE_S
    import psutil  # only now, to keep start-up quick

    try:
        return psutil.Process(int(writer["pid"])).status() == psutil.STATUS_ZOMBIE
    except psutil.Error as error:
        return isinstance(error, psutil.NoSuchProcess)


@cache
def _machine() -> str:
    """A tag for where our process ids hold: this host, and this container on it."""
    name = platform.node()
    with suppress(OSError):
        name += str(Path("/proc/self/ns/pid").readlink())
    return f"{zlib.crc32(name.encode()):08x}"
