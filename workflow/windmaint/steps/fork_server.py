"""A process that imports each step's libraries once, and forks for every job of a local run.

Importing NumPy, SciPy, Numba and Matplotlib takes longer than most jobs do. The server only saves
that time: a job that cannot reach it, as on a cluster, runs the same step in its own process.
"""

import io
import os
import pickle
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, NoReturn

from windmaint.steps.launch import ADDRESS

# Snakemake sets these for each job, but the libraries read them once, when they are imported.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@contextmanager
def fork_server() -> Iterator[None]:
    """Serve this process's jobs meanwhile. Forking is safe for these libraries only on Linux."""
    if sys.platform != "linux" or os.environ.get("WINDMAINT_FORK") == "0":
        yield
        return
    # The folder is this user's alone, so nobody else can hand in a job.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        address, server = str(Path(folder) / "jobs"), None
        with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
            listener.bind(address)
            listener.listen(128)
            server = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
                stdin=subprocess.PIPE,
                pass_fds=[listener.fileno()],
                env=os.environ | _ONE_THREAD,
            )
            os.environ[ADDRESS] = address
        try:
            yield
        finally:
            os.environ.pop(ADDRESS, None)
            if server:
                server.communicate()


def _serve(listener: socket.socket) -> None:
    """Until standard input closes, which it does however the run ends."""
    from windmaint.steps.execute import step_function

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the jobs get it too, and take their forks along
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        connection = listener.accept()[0]
        with connection, suppress(Exception):  # the job then runs by itself, and reports the fault
            job = pickle.load(connection.makefile("rb"))
            step_function(job)
            _warm_up("numba" in sys.modules, "matplotlib.figure" in sys.modules)
            if os.fork() == 0:
                listener.close()
                _run(job, connection)
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
    shutil.rmtree(Path(listener.getsockname()).parent, ignore_errors=True)


@cache
def _warm_up(numba: bool, matplotlib: bool) -> None:
    """Both put off most of their start until their first use."""
    if numba:
        from numba.core.registry import cpu_target

        cpu_target.typing_context.refresh()
        cpu_target.target_context.refresh()
    if matplotlib:
        from windmaint.drawing.style import new_figure

        new_figure(height=1)[0].savefig(io.BytesIO(), format="png", dpi=20)


def _run(job: dict[str, Any], connection: socket.socket) -> NoReturn:
    from windmaint.steps.execute import execute

    def end_with_the_job() -> None:
        with suppress(OSError):
            connection.recv(1)
        os._exit(1)

    try:
        connection.sendall(b"+")
        threading.Thread(target=end_with_the_job, daemon=True).start()
        status = execute(job)
        sys.stderr.flush()
        connection.sendall(bytes([status]))
    finally:
        os._exit(0)


if __name__ == "__main__":
    _serve(socket.socket(fileno=int(sys.argv[1])))
    os._exit(0)  # tidying the libraries away would only delay the answer
