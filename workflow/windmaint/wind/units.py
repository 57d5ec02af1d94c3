"""Units of wind speed, and recognising them in a column's name."""

import re

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import Table
from windmaint.files.errors import InputError
from windmaint.files.limits import require_choice
from windmaint.files.table import plain_name

TENTHS = "0.1m/s"
METRES_PER_SECOND = {
    "m/s": 1.0,
    TENTHS: 0.1,
    "knots": 1852 / 3600,
    "km/h": 1 / 3.6,
    "mph": 0.44704,
}
_SPELLINGS = {
    TENTHS: r"0_1_?m_?s|tenths(_of)?(_m_?s)?|dm_?s",
    "m/s": r"m_?s(_?1)?|m_?p_?s|m_per_s|m_sec",
    "knots": r"knots?|kts?|kn|knopen",
    "km/h": r"km_?p?[hu]|kph|km_per_(h|uur)",
    "mph": r"mph",
}
_WORDS = "|".join([*_SPELLINGS.values(), r"avg|mean|gem|daily|hourly|in|at|op|hub|height|\d+_?m?"])
_QUANTITY = r"(wind_?speed|wind_?snelheid|speed|snelheid|wind|ws|wspd|wind_?velocity)"
_PREFIX = r"((daily|hourly|mean|avg|average|gem|gemiddelde|etmaalgemiddelde|hub|forecast)_)*"
KNMI_SPEED = r"(fg|fh)"
SPEED_NAMES = (
    rf"{_PREFIX}{_QUANTITY}(_(in_)?({'|'.join(_SPELLINGS.values())}))?",
    rf"{_PREFIX}{_QUANTITY}(_?\d+_?m?)?(_({_WORDS}))*",
    rf"v(_({_WORDS}))*",
)
_HIGHEST_MS = 75.0
# No site's long-run mean is this high, nor any week's mean twice this high.
_HIGHEST_MEAN_MS = 13.0


def metres_per_second(unit: str) -> float:
    require_choice("The unit", unit, METRES_PER_SECOND)
    return METRES_PER_SECOND[unit]


def speed_unit(table: Table, stated: str | None) -> str | None:
    """The unit that the user or the column's name states."""
    if stated is not None:
        metres_per_second(stated)
        return stated
    name = plain_name(table.header("speed"))
    for unit, spelling in _SPELLINGS.items():
        if re.search(rf"(^|_)({spelling})(_|$)", name):
            return unit
    return TENTHS if re.fullmatch(KNMI_SPEED, name) else None


def read_speeds(table: Table, stated: str | None, long_run: bool = False) -> Floats:
    """The `speed` column in m/s. With no unit stated it is taken as m/s only if it looks so."""
    unit, values = speed_unit(table, stated), table.numbers("speed", small=True)
    known = values[np.isfinite(values)]
    cure = (
        f"State the unit with --unit (setting: unit): {', '.join(METRES_PER_SECOND)}. "
        "KNMI's files hold tenths of m/s."
    )
    whole = bool((known == np.round(known)).all())
    if stated is None and len(known):
        place = f"{table.path}: column {table.header('speed')!r}"
        highest = _HIGHEST_MEAN_MS * (1 if unit is None and (long_run or whole) else 2)
        if unit in (None, "m/s") and highest < known.mean() and highest < np.median(known) * 1.2:
            raise InputError(f"{place} averages {known.mean():.1f}, too much for m/s. {cure}")
        if unit == TENTHS and not whole:
            raise InputError(f"{place} has decimals, so it may not be in tenths of m/s. {cure}")
    speeds = values / 10 if unit == TENTHS else values * METRES_PER_SECOND[unit or "m/s"]
    table.refuse(
        (speeds < 0) | (speeds > _HIGHEST_MS),
        "speed",
        "is no possible wind speed. Leave it blank if it means missing, "
        "or state the unit with --unit (setting: unit).",
    )
    return speeds


def stated_height(table: Table) -> float | None:
    """The height in a name such as `windspeed_100m`."""
    name = re.sub(_SPELLINGS[TENTHS], "", plain_name(table.header("speed")))
    found = re.search(r"(\d+)_?m(?!_?s)(_|$)", name)
    return float(found[1]) if found else None
