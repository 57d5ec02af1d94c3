"""What a policy means for the operator: downtime, lost energy and the split of the cost."""

from dataclasses import dataclass

from windmaint.arrays import Floats
from windmaint.assets.costs import Costs
from windmaint.wind.periods import DAYS_PER_YEAR


@dataclass(frozen=True)
class Activity:
    """Expected job starts and days of standstill, in each cell of a model or on each real day."""

    pm_starts: Floats
    cm_starts: Floats
    work_days: Floats
    standby_days: Floats
    waiting_days: Floats

    @property
    def stopped_days(self) -> Floats:
        """Downtime: work, standby inside a job, and waiting after a failure."""
        return self.work_days + self.standby_days + self.waiting_days

    def spending_keur(self, costs: Costs, loss_keur: Floats) -> dict[str, Floats]:
        """The cost by cause, given what a day of standstill loses."""
        return {
            "fixed": self.pm_starts * costs.pm_fixed_keur + self.cm_starts * costs.cm_fixed_keur,
            "work": costs.vessel.hire_keur(self.work_days),
            "standby": costs.vessel.hire_keur(0, self.standby_days),
            "lost_production": self.stopped_days * loss_keur,
        }


def operations(
    activity: Activity, costs: Costs, power_kw: Floats, loss_keur: Floats, years: float
) -> dict[str, float]:
    """Long-run yearly figures, undiscounted, by their column names."""
    yearly = {
        "lost_energy_mwh": activity.stopped_days * power_kw * 24e-3,
        "pms": activity.pm_starts,
        "failures": activity.cm_starts,
        "weather_wait_days": activity.standby_days + activity.waiting_days,
    } | {f"{part}_keur": spent for part, spent in activity.spending_keur(costs, loss_keur).items()}
    return {
        "availability": float(1 - activity.stopped_days.sum() / (years * DAYS_PER_YEAR)),
        **{f"{name}_per_year": float(values.sum() / years) for name, values in yearly.items()},
    }
