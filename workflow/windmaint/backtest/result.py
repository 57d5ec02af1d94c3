"""A finished comparison on real days, and how far it can be trusted."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from windmaint.assets.policy import baseline_of
from windmaint.wind.periods import year_of
from windmaint.wind.weather import Weather

FEWEST_YEARS = 5
BOUND, RULE, ISSUED = "foresight", "rule-of-thumb", "forecast-issued"


@dataclass(frozen=True)
class Backtest:
    """One row for each policy. Savings are over ARP, with 95% intervals if the years suffice.

    `refits` are the later periods' fitted and replayed years. `forecasts` says in words which days
    had which forecasts. With an archive, `skill` has its scores by lead, and `archive_rows` the
    savings on the days of `archive_days` alone.
    """

    rows: list[dict[str, Any]]
    fit_years: str
    test_years: str
    held_out: bool
    caution: str
    refits: list[tuple[str, str]] = field(default_factory=list)
    forecasts: str = ""
    skill: list[dict[str, Any]] = field(default_factory=list)
    archive_days: str = ""
    archive_rows: list[dict[str, Any]] = field(default_factory=list)

    def __getitem__(self, policy: str) -> dict[str, Any]:
        return {row["policy"]: row for row in self.rows}[policy]

    @property
    def baseline(self) -> dict[str, Any]:
        """The row of the best fixed age, which savings are measured against."""
        return self[baseline_of([row["policy"] for row in self.rows])]

    def get(self, policy: str) -> dict[str, Any] | None:
        """The policy's row, if it was replayed."""
        return next((row for row in self.rows if row["policy"] == policy), None)

    def proven(self) -> list[dict[str, Any]]:
        """The policies whose saving the interval supports, cheapest first."""
        clear = filter(_saves, self.rows)
        return sorted(clear, key=lambda row: row["cost_keur_per_year"]) if self.held_out else []


def needs_exact_wind(policy: str) -> bool:
    """Whether it is told future wind. Weekly w-ARP is told its whole week's mean."""
    return policy in (BOUND, "w-ARP") or policy.removeprefix("forecast-").isdecimal()


def _saves(row: dict[str, Any]) -> bool:
    return row["policy"] != BOUND and (row["saving_low_percent"] or 0) > 0


def judge(rows: list[dict[str, Any]], fitted_on: Weather, replayed_on: Weather) -> Backtest:
    """The rows with their years, and a caution if those years cannot support a saving."""
    years = replayed_on.years
    held_out = not np.isin(replayed_on.dates, fitted_on.dates).any()
    cautions = []
    if not held_out:
        cautions.append(
            "The policies were replayed on days that they were fitted on, which flatters them."
        )
    if years < FEWEST_YEARS:
        cautions.append(
            f"The series is too short to tell policies apart: {years} year(s) were replayed, and "
            f"an interval needs {FEWEST_YEARS}."
        )
    elif not any(map(_saves, rows)) and any(row["pms_per_year"] for row in rows):
        cautions.append(f"On the {years} replayed years, no policy clearly beats one fixed age.")
    return Backtest(rows, span_of(fitted_on), span_of(replayed_on), held_out, " ".join(cautions))


def span_of(weather: Weather) -> str:
    """Such as "2004-2025"."""
    return "{}-{}".format(*year_of(weather.dates[[0, -1]]))
