"""Columns of failure records that got no role by their name, but could change the fit.

One whose cells leave no doubt is used. Any other stops the read with a question.
"""

import re
from typing import NoReturn

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import Column, Table
from windmaint.files.errors import InputError
from windmaint.files.names import has_word, plain_name, words_of
from windmaint.files.numbers import is_missing
from windmaint.files.time_names import are_dates
from windmaint.files.units import AGE
from windmaint.lifetime.names import NOT_AN_AGE, PART_WORDS, RECORD_ROLES
from windmaint.lifetime.outcomes import are_outcomes, says_failed, yes_or_no

_EVENT_NAME = r"event|failed|failure|status|state|observed|gefaald|defect|storing|gebeurtenis"
_KIND = r"type|kind|category|class|soort|art|event|action|activity|status"
_NO_RENEWAL = r"inspect(ion|ed)|inspectie|cancell?ed|rejected|alarm|reset"
_COUNT = r"count|number|num|no|nr|n|units|weights?|size|total|amount|items|pieces|pcs|obs"


def with_plain_columns(table: Table, component: str | None) -> Table:
    """Give a role to each column whose cells show it: outcomes, names of parts, a lone date."""
    for key, texts in _unused(table).items():
        column = table.columns[key]
        if _is_open(table, "event") and "censored" not in table and are_outcomes(texts):
            table = _promoted(table, key, "event")
        elif _is_open(table, "component") and _names_parts(column, component):
            table = _promoted(table, key, "component")
    dates = [key for key, texts in _unused(table).items() if are_dates(texts)]
    if "time" in table and "date" not in table and are_dates(table.columns["time"].texts):
        return _promoted(table, "time", "date")
    if _is_open(table, "date") and "time" not in table and len(dates) == 1:
        return _promoted(table, dates[0], "date")
    return table


def with_named_outcome(table: Table, is_log: bool) -> Table:
    """A column such as `status` is the outcome of an age, and in a log if it holds flags."""
    if not _is_open(table, "event") or "censored" in table or "upper" in table:
        return table
    for key, texts in _unused(table).items():
        name = table.header(key)
        flags = all(yes_or_no(text) is not None for text in texts)
        if re.fullmatch(_EVENT_NAME, plain_name(name)) and (flags or not is_log):
            return _promoted(table, key, "event")
    return table


def question_log(table: Table) -> None:
    """Ask about a column that may set rows apart as planned, or date a turbine's start."""
    _question_parts(table)
    has_outcome = "event" in table or "censored" in table
    for key, texts in _unused(table).items():
        name = table.header(key)
        if "event" not in table.options.columns:
            planned = [text for text in texts if says_failed(text, texts) is False]
            idle = [
                text for text in texts if has_word(text, _NO_RENEWAL) and len(words_of(text)) < 4
            ]
            codes = all(len(text) <= 4 for text in texts) and 1 < len(texts) < 7
            is_kind = has_word(name, _KIND) and not has_word(name, "turbine|failure|fault|asset")
            if idle and len(texts) > 1:
                problem = f"has rows such as {idle[0]!r}, which may renew no part"
                _ask(table, key, problem, "event", "Remove those rows, or count them")
            if not has_outcome and (_in_words(planned) or (codes and is_kind)):
                problem = f"may tell planned work from failures, as {(planned or texts)[0]!r} does"
                cure = "Make each row say corrective or preventive, or count all as failures"
                _ask(table, key, problem, "event", cure)
        if _is_open(table, "installed") and are_dates(texts) and _precedes_events(table, key):
            _ask(table, key, "may hold when each turbine or part was new", "installed")
    if "count" in table and (table.numbers("count") != 1).any():
        problem = "gives a count, but a row of a log is one renewal"
        _ask(table, "count", problem, "count", "Give each its own row, or ignore the count")


def question_ages(table: Table, ages: Floats, failed: np.ndarray) -> None:
    """Ask about a column that may be a count, an entry age, or another outcome."""
    _question_parts(table)
    # Grouped records have each age and outcome once, in round ages.
    grouped = len(set(zip(ages, failed, strict=True))) == len(ages)
    grouped &= "upper" in table or len(set(ages)) < 0.8 * len(ages)
    for key, texts in _unused(table).items():
        name = table.header(key)
        if "event" not in table.options.columns and are_outcomes(texts) and _in_words(texts):
            column = table.columns[key]
            said = np.array([says_failed(text, texts) is False for text in column.texts])
            if (said[column.codes] & failed).any():
                _ask(table, key, "calls rows planned that count as failures", "event", keep=True)
        values = _numbers(table, key)
        if values is None or has_word(name, NOT_AN_AGE):
            continue
        is_serial = len(set(values)) == len(values) and (np.diff(np.sort(values)) == 1).mean() > 0.6
        counts = (values % 1 == 0).all() and values.min() >= 0 and values.max() > 1
        is_label = has_word(name, "id|serial|order|turbine|site|farm|batch|year") or is_serial
        named = all(re.fullmatch(f"{_COUNT}|of", word) for word in words_of(name))
        if _is_open(table, "count") and counts and not is_label and (grouped or named):
            _ask(table, key, "may say how many parts each row stands for", "count")
        is_age = AGE.units_in(name) or has_word(name, "age|start|begin|from|since|t|trunc.*|entry")
        earlier = values.max() > 0 and (values <= ages).all()
        same_age = np.allclose(values * ages.max(), ages * values.max(), rtol=0.02)
        if _is_open(table, "entry") and is_age and earlier and not same_age:
            _ask(table, key, "may be the age at which observation began", "entry")


def _question_parts(table: Table) -> None:
    if not _is_open(table, "component"):
        return
    for key, texts in _unused(table).items():
        named = {next(iter(_parts_in(text)), "") for text in texts} - {""}
        if len(named) > 1:
            problem = f"speaks of several parts: {', '.join(sorted(named))}"
            _ask(table, key, problem, "component", "Choose one with --component, or pool them")


def _unused(table: Table) -> dict[str, list[str]]:
    """Each column without a role, with its distinct values."""
    columns = {key: c for key, c in table.columns.items() if key not in RECORD_ROLES}
    found = {key: [t for t in c.texts if not is_missing(t)] for key, c in columns.items()}
    return {key: texts for key, texts in found.items() if texts}


def _is_open(table: Table, role: str) -> bool:
    return role not in table and role not in table.options.columns


def _promoted(table: Table, key: str, role: str) -> Table:
    return table.with_roles(**{key: None, role: table.columns[key]})


def _in_words(texts: list[str]) -> bool:
    """A lone S or P could be anything."""
    return any(len(text) > 1 and text.lower() != "ok" for text in texts)


def _parts_in(text: str) -> list[str]:
    return [word.removesuffix("s") for word in words_of(text) if re.fullmatch(PART_WORDS, word)]


def _names_parts(column: Column, wanted: str | None) -> bool:
    if wanted is not None:
        return any(f"_{plain_name(wanted)}_" in f"_{plain_name(t)}_" for t in column.texts)
    names = [
        text for text in column.texts if re.fullmatch(rf"(\w+_)?({PART_WORDS})", plain_name(text))
    ]
    return len(names) > 1 and 2 * len(names) >= len(column.texts)


def _numbers(table: Table, key: str) -> Floats | None:
    try:
        return np.nan_to_num(table.numbers(key))
    except InputError:
        return None


def _precedes_events(table: Table, key: str) -> bool:
    """Whether a column's dates lie long before the events, as no report or start of work does."""
    try:
        lead = (table.times("date") - table.times(key)) / np.timedelta64(1, "D")
    except InputError:
        return False
    lead = lead[~np.isnan(lead)]
    return bool(len(lead) and lead.min() >= 0 and np.median(lead) > 120)


def _ask(
    table: Table, key: str, problem: str, role: str, cure: str = "", keep: bool = False
) -> NoReturn:
    header = table.header(key)
    cure = cure or f"Use it with --column '{role}={header}', or leave it out"
    other = f"'{role}={table.header(role)}'" if keep and role in table else f"{role}=none"
    raise InputError(
        f"{table.path}: column {header!r} {problem}. {cure} with --column {other} "
        "(setting: columns)."
    )
