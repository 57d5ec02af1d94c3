"""One run at a time in a folder. Unlike Snakemake's own lock, this one ends with its process."""

import fcntl
import os
from pathlib import Path

from windmaint.files.errors import InputError

_LOCK = Path(".snakemake") / "windmaint.lock"
_held: set[Path] = set()


def lock_folder() -> None:
    """Hold the working folder until this process ends."""
    if _LOCK.absolute() in _held:
        return
    try:
        _LOCK.parent.mkdir(exist_ok=True)
        fcntl.flock(os.open(_LOCK, os.O_CREAT | os.O_RDWR, 0o666), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise InputError(f"Another run is working in {Path.cwd()}. Wait until it ends.") from None
    except OSError:
        return  # some cluster file systems have no locks
    _held.add(_LOCK.absolute())


def is_locked_by_another() -> bool:
    """Whether another run is working in this folder."""
    if _LOCK.absolute() in _held:
        return False
    try:
        with _LOCK.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False
