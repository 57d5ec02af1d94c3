"""What replayed policies are called in charts and tables: in words, with the acronym second."""

from textwrap import fill

_WORDS = {
    "ARP": "One fixed age",
    "ARP-uncapped": "One fixed age, with no maximum",
    "p-ARP": "Age and season",
    "w-ARP": "Age, season and the period's wind",
    "w-ARP-daily": "Age, date and today's wind",
    "forecast-issued": "Age and a forecast with its errors",
    "p-BRP": "Fixed dates",
    "p-MBRP": "Fixed dates, sparing a young part",
    "w-BRP": "Fixed dates that allow for waits",
    "w-MBRP": "Fixed dates that allow for waits, sparing a young part",
}
_WITHOUT_ACRONYM = {
    "run-to-failure": "Run to failure",
    "rule-of-thumb": "Rule of thumb, on the same forecast",
    "foresight": "Perfect foresight (a bound)",
}


def policy_label(name: str, width: int | None = None) -> str:
    """A policy's label, broken into lines of `width` letters if that is given."""
    label = _label(name)
    return fill(label, width, break_on_hyphens=False) if width else label


def _label(name: str) -> str:
    model, _, calendar = name.partition("-calendar-")
    kind, _, days = name.partition("-")
    if calendar:
        return f"Your calendar '{calendar}'" + (", waits left out" if model == "p" else "")
    if kind == "forecast" and days.isdigit():
        return f"Age and {days} days known ahead ({name})"
    if name in _WORDS:
        return f"{_WORDS[name]} ({name})"
    return _WITHOUT_ACRONYM.get(name, name)
