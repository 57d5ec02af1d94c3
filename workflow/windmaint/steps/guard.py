"""Standing between Snakemake and the working folder.

Its handlers cannot: `onstart` comes after the jobs are chosen, and never for --delete-all-output
or --no-hooks; `onsuccess` is skipped when there is nothing to do.
"""

import atexit
import logging
import sys
import time
from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from typing import Any

from windmaint.files.errors import InputError
from windmaint.files.faults import outside_cause
from windmaint.steps.ending import show_answer, show_causes
from windmaint.steps.folder import folder_fault, remove_leftovers
from windmaint.steps.fork_server import fork_server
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


def guard_folder(workflow: Any, cautions: Callable[[], list[str]] = list) -> None:
    """Have every change take the lock first, and every run end with its answer or its cause.

    `cautions` gives those of the config, for a run that stops short of the report.
    """
    logging.raiseExceptions = False  # else a full disk gives a traceback for each line of the log
    ending = partial(_end_run, workflow, cautions, time.time())
    for name in _CHANGING:
        if hasattr(workflow, name):
            setattr(workflow, name, partial(_guarded, workflow, getattr(workflow, name), ending))


def _end_run(
    workflow: Any, cautions: Callable[[], list[str]], start_time: float, succeeded: bool
) -> None:
    """At exit, since Snakemake goes on printing after its last handler."""
    if succeeded:
        made = {str(file) for job in workflow.dag.jobs for file in job.output}
        atexit.register(show_answer, made, cautions(), start_time)
    else:
        atexit.register(show_causes, start_time)


def _guarded(
    workflow: Any,
    method: Callable[..., Any],
    ending: Callable[[bool], None],
    /,
    *arguments: Any,
    **options: Any,
) -> Any:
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
        # A job in a conda environment or a container must use the libraries that are there.
        is_plain = (
            executor
            and runs_jobs
            and executor.common_settings.local_exec
            and not workflow.deployment_settings.deployment_method
        )
        with fork_server() if is_plain else nullcontext():
            result = method(*arguments, **options)
    except Exception as error:
        # Snakemake's own writes fail too, and it may pass on only that a job failed.
        if fault := (runs_jobs and folder_fault()) or outside_cause(error):
            sys.exit(f"windmaint: {fault}")
        ending(False)
        raise
    if runs_jobs:
        ending(True)
    return result
