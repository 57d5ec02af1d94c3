"""Settings that are allowed, but more likely given in the wrong unit than meant."""

import re
from collections.abc import Iterator, Mapping
from math import inf
from typing import Any, NamedTuple


class Usual(NamedTuple):
    """The range of the settings whose names end in `names`, and the slip on either side of it."""

    names: str
    least: float
    most: float
    if_below: str = ""
    if_above: str = ""


_EUROS = "This is in thousands of euros. If you meant euros, divide by 1,000."
_MILLIONS = "This is in thousands of euros. If you meant millions, multiply by 1,000."
_SPEED = "This is in m/s. Divide km/h by 3.6, and knots by 1.94."
_FEET = "This is in metres. Divide feet by 3.28."
_YEARS = "This is in years. Divide months by 12, weeks by 52 and days by 365."
# The first that fits holds. Zero is never a slip.
_USUAL = (
    Usual("day_rate_keur|standby_rate_keur|keur_per_day", 0.1, 600, _MILLIONS, _EUROS),
    Usual("keur_per_hour", 0, 20, if_above=_EUROS),
    Usual("inspection_keur", 0, 150, if_above=_EUROS),
    Usual("ageing_keur_per_month", 0, 100, if_above=_EUROS),
    Usual("keur_per_month", 0, 3000, if_above=_EUROS),
    Usual("keur", 0, 9000, if_above=_EUROS),
    Usual("eur_per_hour", 1, inf, "This is in euros, not in thousands."),
    Usual(
        "eur_mwh",
        12,
        1000,
        "This is in euros per MWh. Multiply €/kWh by 1,000, and cents per kWh by 10.",
        "This is in euros per MWh. Convert another currency first.",
    ),
    Usual("discount_rate", 0, 0.25, if_above="This is a share: 5% is 0.05, and 0.5% is 0.005."),
    Usual("scale_years", 0, 100, if_above=_YEARS),
    Usual("max_age_years|service_years|horizon_years", 0, 60, if_above=_YEARS),
    Usual("warning_years|crack_to_failure_years", 0, 15, if_above=_YEARS),
    Usual("life_months", 41, inf, "This is in months. Multiply years by 12."),
    Usual(r"(?<!\w)shape", 0, 12, if_above="Check that scale and shape are not swapped."),
    Usual("pm_days", 0, 60, if_above="This is in workable days, not hours."),
    Usual("cm_days", 0, 120, if_above="This is in workable days, not hours."),
    Usual("pm_hours|cm_hours", 6, 1000, "This is in hours, not days.", "This is in hours."),
    Usual("wind_limit_ms", 0, 22, if_above=_SPEED),
    Usual("cut_out_ms", 0, 40, if_above=_SPEED),
    Usual("wave_limit_m", 0, 4.5, if_above="This is in metres, not feet or centimetres."),
    Usual("height_m", 0, 250, if_above=_FEET),
    Usual("rated_kw", 50, 50_000, "This is in kW, not MW.", "This is in kW, not W."),
)


def unit_slips(values: Any, name: str) -> Iterator[str]:
    """A caution for each unusual number in the settings `values`, whose key is `name`."""
    if isinstance(values, Mapping):
        for key, value in values.items():
            yield from unit_slips(value, f"{name}.{key}".removeprefix("."))
    elif isinstance(values, list | tuple) and any(isinstance(v, Mapping) for v in values):
        for number, value in enumerate(values, 1):
            yield from unit_slips(value, f"{name}.{value.get('name', number)}")
    elif usual := next((u for u in _USUAL if re.search(f"({u.names})$", name)), None):
        # Of prices by month or by day, a few may be low.
        highest = max(values, default=0) if isinstance(values, list | tuple) else values
        if highest and not usual.least <= highest <= usual.most:
            side, cure = ("low", usual.if_below)
            if highest > usual.most:
                side, cure = ("high", usual.if_above)
            yield f"`{name}: {highest:.10g}` is unusually {side}. {cure}"
