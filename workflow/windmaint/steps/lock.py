"""One run at a time in a folder. Unlike Snakemake's own lock, this one ends with its process."""

import fcntl
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from windmaint.files.errors import InputError

_LOCK = Path(".snakemake") / "windmaint.lock"
# The methods of Snakemake's workflow that change the folder. `execute` also serves --touch.
_CHANGING = (
    "execute",
    "delete_output",
    "cleanup_metadata",
    "cleanup_shadow",
    "conda_create_envs",
    "conda_cleanup_envs",
    "container_cleanup_images",
)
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
    if _LOCK.absolute() in _held:
        return False
    try:
        with _LOCK.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False


def lock_before_changes(workflow: Any, then: Callable[[], None]) -> None:
    """Make Snakemake take the lock, and call `then`, before it changes anything in the folder.

    Its `onstart` comes too late for a run, and never for --delete-all-output or --no-hooks.
    """

    def locking(method: Callable[..., Any]) -> Callable[..., Any]:
        def locked(*arguments: Any, **options: Any) -> Any:
            executor = options.get("executor_plugin")
            if not (options.get("dryrun") or (executor and executor.common_settings.dryrun_exec)):
                try:
                    lock_folder()
                except InputError as error:
                    sys.exit(f"windmaint: {error}")
                then()
            return method(*arguments, **options)

        return locked

    if workflow.is_main_process:  # a cluster job works under the lock of its run
        for name in _CHANGING:
            if hasattr(workflow, name):
                setattr(workflow, name, locking(getattr(workflow, name)))
