"""A job, the vessel that does it, and its price. Money is in k€."""

from dataclasses import dataclass
from typing import Any

from windmaint.arrays import Floats

Amount = Floats | Any  # a number, or an array with one for each day or state


@dataclass(frozen=True)
class Vessel:
    """Crew and vessel, hired by the day. Standby is a day that weather blocks inside a job."""

    day_rate_keur: float
    standby_rate_keur: float = 0.0

    def hire_keur(self, work_days: Amount, standby_days: Amount = 0.0) -> Amount:
        """What so many days of work and of standby cost."""
        return work_days * self.day_rate_keur + standby_days * self.standby_rate_keur


@dataclass(frozen=True)
class Job:
    """A replacement or repair: its workable days, and what its parts and mobilisation cost."""

    work_days: int
    fixed_keur: float = 0.0

    def price_keur(self, vessel: Vessel, lost_keur: Amount, standby_days: Amount = 0.0) -> Amount:
        """Fixed cost + hire + `lost_keur`, the revenue lost while the turbine stands for it."""
        return self.fixed_keur + vessel.hire_keur(self.work_days, standby_days) + lost_keur
