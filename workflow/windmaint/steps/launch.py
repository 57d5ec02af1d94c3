"""Starting a job: in a fork of the run's warm process if there is one, or else right here.

Every job imports this, so it imports next to nothing itself.
"""

import os
import pickle
import socket
from typing import Any

ADDRESS = "WINDMAINT_FORK_SERVER"


def launch(snakemake: Any) -> int:
    """Run the job of a rule's `snakemake` object, and return its exit status."""
    job = {
        "rule": snakemake.rule,
        "inputs": {
            name: [str(file) for file in ([files] if isinstance(files, str) else files)]
            for name, files in snakemake.input.items()
        },
        "outputs": {name: str(file) for name, file in snakemake.output.items()},
        "params": dict(snakemake.params.items()),
        "wildcards": dict(snakemake.wildcards.items()),
        "threads": int(snakemake.threads),
        "log": str(snakemake.log[0]),
    }
    if (status := _forked(job)) is not None:
        return status
    from windmaint.steps.execute import execute

    return execute(job)


def _forked(job: dict[str, Any]) -> int | None:
    """None if no fork took the job. If this process is killed, the fork ends too."""
    if not (address := os.environ.get(ADDRESS)):
        return None
    with socket.socket(socket.AF_UNIX) as connection:
        try:
            connection.connect(address)
            connection.sendall(pickle.dumps(job))
            if not connection.recv(1):
                return None
        except OSError:
            return None
        status = connection.recv(1)
    if status:
        return status[0]
    from windmaint.steps.logs import FAILURE

    with open(job["log"], "a", encoding="utf-8") as log:  # noqa: PTH123
        print(f"{FAILURE}{job['rule']}: it was killed, perhaps for want of memory.", file=log)
    return 1
