"""Settings of imperfect continuous monitoring. The default crack is Raza and Ulansky's (2019)."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from windmaint.files.values import NonNegative, Number, Positive, Whole
from windmaint.interface.family import Describable
from windmaint.interface.settings import Settings

Months = Annotated[Number, Field(ge=0.01, le=1200)]


class MonitoringCosts(Settings):
    """What each outcome costs. A stated cost is the whole cost; the others are the site's."""

    planned_keur: NonNegative | None = None
    """Planned maintenance of a crack. By default, the scenario's preventive replacement."""
    false_alarm_keur: NonNegative | None = None
    """Maintenance after an alarm on a working part. By default, that replacement too."""
    repair_keur: NonNegative | None = None
    """A repair after failure. By default, the scenario's corrective replacement."""
    downtime_keur_per_month: NonNegative | None = None
    """A failure that nobody has noticed. By default, the site's mean revenue."""
    empty_visit_keur: NonNegative | None = None
    """A predetermined visit that finds no crack. By default, a job of one workable day."""
    catastrophe_keur: NonNegative | None = None
    """A crack that is run to failure, with its downtime. By default, the corrective replacement."""

    @property
    def unstated(self) -> list[str]:
        """The costs that follow the scenario's."""
        return [name for name, cost in self if cost is None]


class Monitoring(Describable):
    """Continuous monitoring with a noisy sensor."""

    ignores = ("wind_wear",)
    method = (
        *("shortest_interval_months", "longest_interval_months", "interval_step_months"),
        *("accounting", "simulated_cycles", "seed"),
    )

    failure_size_cm: Positive = 60
    """The part fails at this crack size, and the sensor raises its alarm on reading it."""
    growth_mean_cm_per_month: Positive = 5
    """The mean of the normal growth rate, before its negative values are cut off."""
    growth_deviation_cm_per_month: Positive = 2.5
    """Its standard deviation from crack to crack, also before the cut."""
    growth_exponent: Annotated[Number, Field(ge=0.05, le=20)] = 1
    """Size is rate × months to this power, so the rate is the size after the first month."""
    sensor_noise_cm: NonNegative = 6
    """The standard deviation of the sensor's error, which is fixed for each crack."""
    cracks_per_year: Annotated[Positive, Field(le=1000)] | None = 0.2
    """How often a crack starts. `null` is once in the mean lifetime of the scenario's component."""
    service_years: Annotated[Positive, Field(le=200)] | None = None
    """The life over which the policies are compared. By default `horizon_years`, or else 25."""
    costs: MonitoringCosts = MonitoringCosts()
    """What each outcome costs."""
    accounting: Literal["corrected", "causal", "printed"] = "corrected"
    """`causal` charges what has happened when the crew arrives; `printed` is the paper's own."""
    shortest_interval_months: Months = 1
    """The search for the time from a crack's start to planned maintenance begins here."""
    longest_interval_months: Months = 60
    """And ends here."""
    interval_step_months: Months | None = None
    """Try only intervals this far apart; the paper has 1. By default, any in the range."""
    simulated_cycles: Annotated[Whole, Field(ge=1000, le=10_000_000)] = 200_000
    """Of the check by simulation."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """Of that check."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.shortest_interval_months >= self.longest_interval_months:
            raise ValueError("give a shortest_interval_months below longest_interval_months.")
        return self


SECTIONS = {"monitoring": Monitoring}
