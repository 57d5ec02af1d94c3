"""Numbers as people write them."""

import math
import re
from collections.abc import Iterable

MISSING = frozenset(
    {"", "-", "--", "---", "–", "—", ".", "?", "na", "n/a", "n.a.", "nan", "nat", "null", "none"}
    | {"missing", "#n/a", "#n/b", "<na>", "\\n", "nvt", "n.v.t.", "n.b.", "onbekend", "ontbreekt"}
    | {"n/e"}  # of ENTSO-E
)
_MISSING_CODE = re.compile(r"-9{3,5}([.,][09]+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_SPACED = re.compile(r"(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(?!\d))")
_FORMS = {
    mark: re.compile(
        rf"[-+]?((\d+|[1-9]\d{{0,2}}(\{group}\d{{3}})+)(\{mark}\d*)?|\{mark}\d+)(e[-+]?\d+)?"
    )
    for mark, group in (".,", ",.")
}


def is_missing(text: str) -> bool:
    # NDBC writes MM, but mm is a unit.
    return text.lower() in MISSING or text == "MM" or _MISSING_CODE.fullmatch(text) is not None


def is_ambiguous(text: str) -> bool:
    """Whether the mark in `text` could be decimal or could group thousands, as in 1,234."""
    return _GROUPED.fullmatch(text) is not None


def decimal_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that some value leaves no doubt about."""
    marks = set()
    for text in texts:
        if "." in text or "," in text:
            fits = [mark for mark, form in _FORMS.items() if form.fullmatch(_tidy(text))]
            if len(fits) == 1 and "e" not in text:
                marks.add(fits[0])
    return marks


def parse_number(text: str, mark: str) -> float:
    """NaN for a missing value; ValueError for anything that is no number."""
    if is_missing(text):
        return math.nan
    text = _tidy(text)
    if text in ("inf", "+inf", "infinity", "∞"):
        return math.inf
    if "e" in text:
        mark = "," if "," in text else "."
    if not _FORMS[mark].fullmatch(text):
        raise ValueError(text)
    return float(text.replace("," if mark == "." else ".", "").replace(",", "."))


def _tidy(text: str) -> str:
    return _SPACED.sub("", text.lower().replace("−", "-"))
