"""Refusing a problem that cannot fit, before it is built."""

import psutil

from windmaint.files.errors import InputError
from windmaint.numerics.cgroups import bytes_left


def require_memory(needed_bytes: float, problem: str, cure: str) -> None:
    """Refuse a `problem` that would not fit in the free memory, naming the `cure`."""
    free = min(psutil.virtual_memory().available, bytes_left())
    if hasattr(psutil, "RLIMIT_AS"):
        process = psutil.Process()
        limit = process.rlimit(psutil.RLIMIT_AS)[0]
        if limit != psutil.RLIM_INFINITY:
            free = min(free, limit - process.memory_info().vms)
    if needed_bytes > free:
        raise InputError(
            f"{problem} needs about {needed_bytes / 1e9:,.1f} GB of memory, and "
            f"{max(free, 0) / 1e9:,.1f} GB is free. {cure}"
        )
