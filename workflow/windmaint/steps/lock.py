"""One run at a time in a folder. Unlike Snakemake's own lock, this one ends with its process."""

import fcntl
import os
from pathlib import Path

from windmaint.files.errors import InputError


def lock_folder() -> None:
    path = Path(".snakemake") / "windmaint.lock"
    path.parent.mkdir(exist_ok=True)
    try:
        fcntl.flock(os.open(path, os.O_CREAT | os.O_RDWR), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise InputError(f"Another run is working in {Path.cwd()}. Wait until it ends.") from None
    except OSError:
        pass  # some cluster file systems have no locks
