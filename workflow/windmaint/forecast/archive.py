"""Past forecasts as they were issued."""

from dataclasses import dataclass

from windmaint.arrays import Dates, Floats


@dataclass(frozen=True)
class Archive:
    """One row for each day of issue, in order, and one column for each lead from 0 days.

    Values are daily means, NaN where the issue gives none. The wind refers to `height_m`, or to
    the site's measuring height if that is None. An ensemble of `members` is held as its mean.
    """

    issued: Dates
    speed_ms: Floats
    wave_m: Floats | None = None
    height_m: float | None = None
    members: int = 1
