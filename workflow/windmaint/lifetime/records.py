"""Failure records: one row for each life of a component."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.files.account import Account
from windmaint.files.units import AGE

YEARS_PER_UNIT = {unit.name: unit.factor for unit in AGE.spellings}


@dataclass(frozen=True)
class Records(Account):
    """Each life was watched from age `entry`, and ended between ages `lower` and `upper`.

    They are equal for an exact failure. `upper` is infinite if the part was still running, or was
    replaced preventively. `time_unit` is None if nothing states it.
    """

    lower: Floats
    upper: Floats
    entry: Floats
    time_unit: str | None = None

    @property
    def failed(self) -> Bools:
        return np.isfinite(self.upper)


def kaplan_meier(records: Records) -> tuple[Floats, Floats]:
    """Ages of failure and the survival after each. An interval counts at its middle."""
    ends = np.where(records.failed, (records.lower + records.upper) / 2, records.lower)
    ages, failures = np.unique(ends[records.failed], return_counts=True)
    at_risk = np.searchsorted(np.sort(records.entry), ages) - np.searchsorted(np.sort(ends), ages)
    return ages, np.cumprod(1 - failures / np.maximum(at_risk, failures))
