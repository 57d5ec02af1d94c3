"""Standing between Snakemake and the working folder.

Its handlers cannot: `onstart` comes after the jobs are chosen, and never for --delete-all-output
or --no-hooks.
"""

import logging
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from windmaint.files.errors import InputError
from windmaint.files.faults import outside_cause
from windmaint.steps.folder import folder_fault, remove_leftovers
from windmaint.steps.lock import lock_folder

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


def guard_folder(workflow: Any) -> None:
    """Have every change take the lock first, and end with one line if the disk fails it."""
    logging.raiseExceptions = False  # else a full disk gives a traceback for each line of the log
    for name in _CHANGING:
        if hasattr(workflow, name):
            setattr(workflow, name, partial(_guarded, getattr(workflow, name)))


def _guarded(method: Callable[..., Any], /, *arguments: Any, **options: Any) -> Any:
    executor = options.get("executor_plugin")
    dry = options.get("dryrun") or (executor and executor.common_settings.dryrun_exec)
    runs_jobs = executor and not dry  # only that needs room: deleting must work on a full disk
    try:
        if not dry:
            lock_folder()
            remove_leftovers()
        if runs_jobs and (fault := folder_fault()):
            raise InputError(fault)
    except InputError as error:
        sys.exit(f"windmaint: {error}")
    try:
        return method(*arguments, **options)
    except Exception as error:
        # Snakemake's own writes fail too, and it may pass on only that a job failed.
        if fault := (runs_jobs and folder_fault()) or outside_cause(error):
            sys.exit(f"windmaint: {fault}")
        raise
