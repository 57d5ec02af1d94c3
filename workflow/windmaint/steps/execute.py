"""Running one job's step, and leaving its notes or its cause of failure in the log."""

import resource
import sys
import traceback
from collections.abc import Callable, Mapping
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from windmaint.files.errors import InputError
from windmaint.files.faults import describe, outside_cause
from windmaint.files.provenance import CAUTION
from windmaint.interface.step import Step
from windmaint.steps.logs import FAILURE


def step_function(job: Mapping[str, Any]) -> Callable[[Step], None]:
    """The function that a job's parameter `step` names, as "module.function@checksum"."""
    module, _, name = job["params"]["step"].partition("@")[0].rpartition(".")
    function: Callable[..., None] = getattr(import_module(f"windmaint.{module}"), name)
    if "section" not in job["outputs"]:
        return function
    from windmaint.interface.chapter import draw_section

    return partial(draw_section, function)


def execute(job: Mapping[str, Any]) -> int:
    """Run a job as `launch` describes it, and return its exit status.

    A failure leaves its one-line cause as the log's last line. Where the log cannot be written, as
    on a full disk, that line goes to standard error.
    """
    step, log = (
        Step(job["inputs"], job["outputs"], job["params"], job["wildcards"], job["threads"]),
        Path(job["log"]),
    )
    cause = trace = ""
    try:
        log.write_bytes(b"")  # a killed job must not show the cause of an earlier one
        step_function(job)(step)
    except InputError as error:
        cause = str(error)
    except MemoryError:
        cause = "out of memory. Make the problem smaller, or give the job more."
    except Exception as error:
        cause = outside_cause(error) or ""
        if not cause:
            trace = traceback.format_exc()
            cause = f"{type(error).__name__}: {error}. This is a fault in windmaint; see {log}."
    else:
        cautions = (CAUTION + caution for caution in step.provenance.cautions)
        lines = (*cautions, *step.provenance.notes, _usage())
        try:
            log.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
            return 0
        except OSError as error:
            error.filename = str(log)
            cause = describe(error)
    about = f" ({step.subject})" if step.subject else ""
    failure = f"{FAILURE}{job['rule']}{about}: {' '.join(cause.split())}"
    try:
        log.write_text(f"{trace}{failure}\n", encoding="utf-8", errors="replace")
    except OSError:
        print(failure, file=sys.stderr)
    return 1


def _usage() -> str:
    used = resource.getrusage(resource.RUSAGE_SELF)
    megabytes = used.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return f"Used {used.ru_utime + used.ru_stime:.1f} s of CPU, {megabytes:.0f} MB."
