"""The w-ARP row of Table 2 in Verdegaal (2023), which needs IJmuiden's measured wind."""

from typing import Any

from windmaint.files.results import write_csv
from windmaint.interface.step import Step
from windmaint.wind.series import WindSeries
from windmaint.wind.site import Site, load_series

_YEARS = (1971, 2022)
_LEAST_DAYS = 18_000  # the thesis has 18,864 measured days
# A week of waiting was probably priced as one day in the first figure, and seven in the second.
_CASES = (
    ("wind", "range", 1, 453.287),
    ("wind", "range", 7, 453.287),
    ("wind-constant", "constant", 7, 510.568),
)


def has_thesis_wind(site: Site) -> bool:
    """Whether the site is IJmuiden, measured over the thesis's years."""
    found = site.diagnostics
    covers = found.first_date <= f"{_YEARS[0]}-12-31" and found.last_date >= f"{_YEARS[1]}-12-31"
    enough = found.days - found.missing_days >= _LEAST_DAYS
    return site.station == "225" and not site.simulated and covers and enough


def thesis_wind_rows(series: WindSeries | None) -> list[dict[str, Any]]:
    """The printed w-ARP costs as checked cases; "not checked" without a series."""
    rows = []
    for name, basis, wait_days, printed in _CASES:
        outcome: dict[str, Any] = {
            "verdict": "not checked",
            "note": "needs station 225 for 1971-2022",
        }
        if series is not None:
            from windmaint.families.age.thesis_inputs import thesis_wind_cost  # slow to import

            cost = thesis_wind_cost(series.between(*_YEARS), basis, wait_days)
            verdict = "matches" if abs(cost - printed) <= 0.05 else "differs"
            outcome = {
                "computed": cost,
                "verdict": verdict,
                "note": "judged against the printed value",
            }
        case = {"case": name, "source": "Verdegaal (2023) Table 2", "model": "w-ARP"}
        asked = {"parameters": f"power={basis};wait_days={wait_days}", "quantity": "cost"}
        rows.append(case | asked | {"printed": printed} | outcome)
    return rows


def reproduce_thesis_wind(step: Step) -> None:
    """Check the printed w-ARP costs, if any site has the thesis's wind."""
    sites = zip(step.load_all("sites", Site), step.inputs("series"), strict=True)
    series = next((load_series(path) for site, path in sites if has_thesis_wind(site)), None)
    write_csv(step.output("checked"), thesis_wind_rows(series))
