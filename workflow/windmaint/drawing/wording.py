"""Names and numbers as the report says them."""

import math

from windmaint.wind.periods import DAYS_PER_YEAR

OPERATOR_COLUMNS = {
    "availability": ("Availability", ".2%"),
    "lost_energy_mwh_per_year": ("Lost energy (MWh/year)", ",.0f"),
    "pms_per_year": ("PMs a year", ".2f"),
    "failures_per_year": ("Failures a year", ".3f"),
    "weather_wait_days_per_year": ("Weather waits (days/year)", ".1f"),
}


def age_unit(typical_days: float) -> tuple[str, float]:
    """The unit in which such ages read best, and its length in days."""
    return ("years", DAYS_PER_YEAR) if typical_days > 2 * DAYS_PER_YEAR else ("weeks", 7)


def age_words(days: float) -> str:
    """Such as "31 weeks", "4.2 years" or "never"."""
    if math.isinf(days):
        return "never"
    unit, length = age_unit(days)
    return f"{days / length:.{int(unit == 'years')}f} {unit}"
