"""The status command of profiles/cluster-generic: `python -m windmaint.steps.slurm_status JOB`."""

import subprocess
import sys
from contextlib import suppress

from windmaint.steps.logs import FAILURE

_MORE = "Give its rule more with --set-resources RULE:{}=N."
_AGAIN = "Repeat the command to carry on."
# Any other state, but for COMPLETED and FAILED, is one that a job leaves again.
_KILLED = {
    "TIMEOUT": f"it ran out of time. {_MORE.format('runtime')}",
    "OUT_OF_MEMORY": f"it ran out of memory. {_MORE.format('mem_mb')}",
    "CANCELLED": f"it was cancelled. {_AGAIN}",
    "PREEMPTED": f"it had to make way for another job. {_AGAIN}",
    "DEADLINE": f"it missed its deadline. {_AGAIN}",
    "NODE_FAIL": f"its node failed. {_AGAIN}",
    "BOOT_FAIL": f"its node did not start. {_AGAIN}",
    "FORGOTTEN": f"Slurm no longer knows how it ended. {_AGAIN}",
}


def status(job: str) -> str:
    """`running`, `success` or `failed`, for a job as `sbatch --parsable` names it."""
    state = _state(job)
    if state in _KILLED:  # such a job could not say so in its log
        print(f"{FAILURE}Slurm job {job}: {_KILLED[state]}", file=sys.stderr)
        return "failed"
    return {"COMPLETED": "success", "FAILED": "failed"}.get(state, "running")


def _state(job: str) -> str:
    number, _, cluster = job.partition(";")
    which = ["--noheader", f"--jobs={number}", *([f"--clusters={cluster}"] if cluster else [])]
    # squeue needs no accounting, and remembers an ended job for some minutes (MinJobAge).
    state, complaint = _ask("squeue", *which, "--states=all", "--format=%T")
    if state:
        return state
    if complaint and "Invalid job id" not in complaint:
        # A busy or restarting controller is no reason to give up jobs that still run.
        print(f"Slurm gave no status for job {job}; asking again. {complaint}", file=sys.stderr)
        return "UNKNOWN"
    with suppress(FileNotFoundError):
        state, _ = _ask("sacct", *which, "--allocations", "--parsable2", "--format=State")
    return state or "FORGOTTEN"


def _ask(*command: str) -> tuple[str, str]:
    """The state that the command gives, and its complaint if it fails."""
    reply = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if reply.returncode:
        return "", " ".join(reply.stderr.split()) or f"{command[0]} failed."
    lines = [line for line in reply.stdout.splitlines() if line.strip()]
    states = [line.split()[0] for line in lines if not line.startswith("CLUSTER:")]
    return (states[-1] if states else ""), ""


if __name__ == "__main__":
    try:
        print(status(sys.argv[1]))
    except FileNotFoundError:
        sys.exit(
            f"{FAILURE}the cluster's status command: there is no squeue. Set "
            "cluster-generic-status-cmd in your profile to a command for your scheduler."
        )
