"""Names and numbers as the report says them."""

import math

from windmaint.wind.periods import DAYS_PER_YEAR

_POLICIES = {
    "run-to-failure": "replace only after a failure",
    "ARP": "replace at one fixed age",
    "p-ARP": "replace at an age that depends on the season",
    "w-ARP": "replace at an age that depends on the season and on the coming period's wind",
    "w-ARP-daily": "replace at an age that depends on the date and on today's wind",
    "p-BRP": "replace on fixed dates",
    "p-MBRP": "replace on fixed dates, unless the part is still young",
    "w-BRP": "replace on fixed dates that allow for waits",
    "w-MBRP": "replace on fixed dates that allow for waits, unless the part is still young",
    "foresight": "the least that perfect knowledge of the wind could cost",
}
OPERATOR_COLUMNS = {
    "availability": ("Availability", ".2%"),
    "lost_energy_mwh_per_year": ("Lost energy (MWh/year)", ",.0f"),
    "pms_per_year": ("PMs a year", ".2f"),
    "failures_per_year": ("Failures a year", ".3f"),
    "weather_wait_days_per_year": ("Weather waits (days/year)", ".1f"),
}


def policy_words(name: str) -> str:
    if name.startswith("forecast-"):
        return f"decide each day from the part's age and a {name.split('-')[1]}-day wind forecast"
    return _POLICIES.get(name, name)


def age_unit(typical_days: float) -> tuple[str, float]:
    """The unit in which such ages read best, and its length in days."""
    return ("years", DAYS_PER_YEAR) if typical_days > 2 * DAYS_PER_YEAR else ("weeks", 7)


def age_words(days: float) -> str:
    if math.isinf(days):
        return "never"
    unit, length = age_unit(days)
    return f"{days / length:.{int(unit == 'years')}f} {unit}"
