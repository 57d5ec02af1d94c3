"""Whether a row is a failure, from the words and codes that records use for it."""

import re

import numpy as np

from windmaint.arrays import Bools
from windmaint.files.columns import Table
from windmaint.files.names import plain_name

_YES = r"1([.,]0*)?|true|yes|y|ja|j|waar"
_NO = r"0([.,]0*)?|false|no|n|nee|onwaar"
# Tried in this order, so that 'not failed' and 'unplanned' are not taken for their last part.
_PHRASES = (
    (False, r"(not|no|non|un)_?fail(ed|ure)?"),
    (True, r"(un|non_?|not_)(planned|scheduled)|ongepland|ungeplant"),
    (False, r"preventa?t?i(ve|ef)|pm|planned|scheduled|geplan[dt]|proactive|predictive|retrofit"),
    (False, r"censored|suspen(ded|sion)|running|survived|survivor|alive|in_service|gecensureerd"),
    (
        True,
        r"fail(ed|ures?)?|correcti(ve|ef)|cm|breakdown|broken|fault|reactive|emergency|damaged?",
    ),
    (True, r"gefaald|defect|storing|ausfall|storung|schaden"),
)
_LETTERS = {"f": True, "s": False, "p": False, "ok": False, "working": False, "operating": False}


def yes_or_no(text: str) -> bool | None:
    word = text.lower()
    return True if re.fullmatch(_YES, word) else False if re.fullmatch(_NO, word) else None


def says_failed(text: str, others: list[str]) -> bool | None:
    """None if the text does not say. C is censored beside F, and corrective beside P."""
    name = plain_name(text)
    if name == "c":
        letters = {other.lower() for other in others}
        return None if ("f" in letters) == ("p" in letters) else "p" in letters
    if name in _LETTERS:
        return _LETTERS[name]
    found = (failed for failed, words in _PHRASES if re.search(rf"(^|_)({words})(_|$)", name))
    return next(found, None)


def are_yes_or_no(cells: list[str]) -> bool:
    return bool(cells) and all(yes_or_no(cell) is not None for cell in cells)


def are_outcomes(cells: list[str]) -> bool:
    """Whether each text says in words if its part failed."""
    texts = list(set(cells))
    return bool(texts) and all(says_failed(text, texts) is not None for text in texts)


def read_outcomes(table: Table) -> Bools:
    """True for a failure. With both `event` and `censored`, both must call it one."""
    roles = [role for role in ("event", "censored") if role in table]
    stated = [role for role in roles if role in table.options.columns]
    return np.all([_failures(table, role) for role in stated or roles], axis=0)


def _failures(table: Table, role: str) -> Bools:
    texts, one_is_failure = table.columns[role].texts, role != "censored"

    def failed(text: str) -> bool:
        if (flag := yes_or_no(text)) is not None:
            return flag == one_is_failure
        if (said := says_failed(text, texts)) is None:
            raise ValueError(text)
        return said

    meanings = "1 (failed) nor 0 (not failed)" if one_is_failure else "1 (censored) nor 0 (failed)"
    problem = (
        f"is neither {meanings}, nor a word such as corrective or preventive. Correct it, or "
        f"choose another column with --column {role}=NAME or none with --column {role}=none."
    )
    outcomes = table.convert(role, failed, problem).astype(bool)
    table.took(role, f"{np.sum(outcomes)} of {len(table)} rows are failures")
    return outcomes
