"""Runs of consecutive days."""

import numpy as np

from windmaint.arrays import Bools, Ints


def spells(flags: Bools) -> tuple[Ints, Ints]:
    """Where each run of True starts, and its length."""
    changes = np.flatnonzero(np.diff(np.concatenate([[False], flags, [False]])))
    return changes[::2], changes[1::2] - changes[::2]
