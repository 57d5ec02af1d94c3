"""Columns of failure records that got no role by their name, but could change the fit.

One whose cells leave no doubt is used. Any other stops the read with a question.
"""

import re
from contextlib import suppress
from dataclasses import replace
from typing import NoReturn

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.files.columns import Column, Table
from windmaint.files.errors import InputError, listed
from windmaint.files.header import is_value
from windmaint.files.names import has_word, plain_name, words_of
from windmaint.files.numbers import is_missing
from windmaint.files.time_names import are_dates
from windmaint.files.units import AGE
from windmaint.lifetime.names import INSTALLED_WORDS, NOT_AN_AGE, PART_WORDS, RECORD_ROLES
from windmaint.lifetime.outcomes import are_outcomes, says_failed, yes_or_no

_EVENT_NAME = r"event|failed|failure|status|state|observed|gefaald|defect|storing|gebeurtenis"
_KIND = r"type|kind|category|class|soort|art|event|action|activity|flag"
_NO_RENEWAL = r"inspect(ion|ed)|inspectie|cancell?ed|rejected|alarm|reset"
_UNPLANNED = r"corrective|unplanned|unscheduled"
_COUNTED = r"units|items|pieces|pcs|parts|turbines"
_COUNT = rf"{_COUNTED}|count|number|num|no|nr|n|weights?|size|total|amount|obs|failures"
_LABEL = r"id|serial|order|site|farm|batch|year|code"
_FEW_KINDS = 6


def with_plain_columns(table: Table, component: str | None) -> Table:
    """Give a role to each column whose cells show it: outcomes, names of parts, a lone date."""
    columns = _unused(table)
    if "event" in table:  # 'Gearbox failure' gives both the outcome and the part
        columns = {"event": table.columns["event"].texts, **columns}
    for key, texts in columns.items():
        column = table.columns[key]
        telling = are_outcomes(texts) and any(says_failed(text, texts) for text in texts)
        if _is_open(table, "event") and "censored" not in table and telling:
            table = table.with_roles(event=column)
        if _is_open(table, "component") and _names_parts(column, component):
            table = table.with_roles(component=column)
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
    """Ask about a column that may set rows apart, or date a turbine's start."""
    _question_parts(table)
    if "turbine" not in table.options.columns and _names_parts(table.columns["turbine"], None):
        raise InputError(
            f"{table.path}: column {table.header('turbine')!r} names parts, and not turbines. "
            "Name the turbines' column with --column turbine=NAME (setting: columns)."
        )
    for key, texts in _unused(table).items():
        if "event" not in table.options.columns:
            _question_kinds(table, key, texts)
        if not _is_open(table, "installed"):
            continue
        if are_dates(texts) and _precedes_events(table, key):
            _ask(table, key, "may hold when each turbine or part was new", "installed")
        if has_word(table.header(key), INSTALLED_WORDS) and texts[0][0].isdigit():
            cure = "Write full dates in it, or leave it out"
            _ask(table, key, "may hold when each turbine was new", "installed", cure)
    if "count" in table and (table.numbers("count") != 1).any():
        problem = "gives a count, but a row of a log is one renewal"
        _ask(table, "count", problem, "count", "Give each its own row, or ignore the count")


def _question_kinds(table: Table, key: str, texts: list[str]) -> None:
    name, said = table.name_or_number(key), [says_failed(text, texts) for text in texts]
    idle = [text for text in texts if has_word(text, _NO_RENEWAL) and len(words_of(text)) < 4]
    if idle and len(texts) > 1:
        problem = f"has rows such as {idle[0]!r}, which may renew no part"
        _ask(table, key, problem, "event", "Remove those rows, or count them")
    if "event" in table or "censored" in table:
        return
    planned = [text for text, failed in zip(texts, said, strict=True) if failed is False]
    sorts_rows = 1 < len(texts) <= _FEW_KINDS and all(len(words_of(text)) < 4 for text in texts)
    of_work = not has_word(name, "turbine|failure|fault|asset|mode|cause|status|state")
    coded = has_word(name, _KIND) and all(len(text) <= 4 for text in texts)
    # Among causes, a bare 'Failure' implies that the others are none.
    bare = f"{_UNPLANNED}|fail(ed|ure)" if sorts_rows else _UNPLANNED
    contrasted = any(re.fullmatch(bare, plain_name(text)) for text in texts) and not all(said)
    if _in_words(planned) or contrasted or (sorts_rows and of_work and (coded or any(said))):
        other = (
            planned or [t for t, failed in zip(texts, said, strict=True) if not failed] or texts
        )[0]
        cure = "Make each row say corrective or preventive, or count all as failures"
        _ask(table, key, f"may set planned work apart, as {other!r}", "event", cure)
    repeats = len(table) >= 2 * len(texts) and not are_dates(texts)
    if sorts_rows and repeats and of_work and not has_word(name, _LABEL):
        table.caution(
            f"column {name!r} sorts the rows into {listed(texts)}, but all count as failures. "
            "If it names parts, give --column component=NAME; if kinds of work, make each row "
            "say corrective or preventive. --column event=none ends this caution."
        )


def with_count(table: Table, ages: Floats, failed: Bools) -> Table:
    """Use a column that can only say how many parts a row stands for; ask about one that may."""
    if not _is_open(table, "count"):
        return table
    # Grouped records have each age and outcome once, in round ages.
    grouped = len(set(zip(ages, failed, strict=True))) == len(ages)
    grouped &= "upper" in table or len(set(ages)) < 0.8 * len(ages)
    counts = [key for key, values in _numeric(table).items() if _could_count(values)]
    counts = [key for key in counts if not has_word(table.header(key), f"{_LABEL}|{NOT_AN_AGE}")]
    for key in counts:
        name = table.name_or_number(key)
        named = all(re.fullmatch(f"{_COUNT}|of", word) for word in words_of(name))
        if named and len(counts) == 1 and (grouped or has_word(name, _COUNTED)):
            return _promoted(table, key, "count")
        if grouped or named or has_word(name, "count|quantity"):
            _ask(table, key, "may say how many parts each row stands for", "count")
        if not AGE.units_in(name) and _numeric(table)[key].min() == 1:
            table.caution(
                f"column {name!r} was not used. If it counts the parts in a row, give "
                f"--column 'count={name}'; if not, --column count=none ends this caution."
            )
    return table


def question_ages(table: Table, ages: Floats, failed: Bools) -> None:
    """Ask about a column that may be an entry age, a part's name or another outcome."""
    _question_parts(table)
    for key, texts in _unused(table).items():
        telling = _in_words(texts) or any(says_failed(text, texts) for text in texts)
        if "event" not in table.options.columns and are_outcomes(texts) and telling:
            column = table.columns[key]
            said = np.array([says_failed(text, texts) is False for text in column.texts])
            if (said[column.codes] & failed).any():
                _ask(table, key, "calls rows planned that count as failures", "event", keep=True)
    for key, values in _numeric(table).items() if _is_open(table, "entry") else ():
        name = table.header(key)
        if _is_entry_in_other_unit(table, key, values, ages):
            cure = "Convert it to the ages' unit and name it entry, or leave it out"
            _ask(table, key, "may be the age at which observation began", "entry", cure)
        earlier = values.max() > 0 and ((values >= 0) & (values <= ages)).all()
        same_age = np.allclose(values * ages.max(), ages * values.max(), rtol=0.02)
        named = AGE.units_in(name) or has_word(name, "age|start|begin|from|since|t|trunc.*|entry")
        # Another quantity would not come close to the ages, and yet never pass one.
        close = len(set(values)) > 2 and values.max() > 0.3 * ages.max()
        close &= not _is_serial(values)
        if earlier and (named or close) and not (same_age or has_word(name, NOT_AN_AGE)):
            _ask(table, key, "may be the age at which observation began", "entry")


def _is_entry_in_other_unit(table: Table, key: str, values: Floats, ages: Floats) -> bool:
    own = AGE.units_in(table.header(key))
    theirs = AGE.units_in(table.header("time" if "time" in table else "lower"))
    if not (own and theirs) or own[0] == theirs[0] or has_word(table.header(key), NOT_AN_AGE):
        return False
    shares = (values * own[0].factor / theirs[0].factor)[ages > 0] / ages[ages > 0]
    # Running hours keep pace with the age, and a delay is small beside it.
    return bool(len(shares) and 0 <= shares.min() < 0.2 and 0.5 < shares.max() <= 1)


def _could_count(values: Floats) -> bool:
    whole = (values % 1 == 0).all() and values.min() >= 0 and values.max() > 1
    return bool(whole) and not _is_serial(values)


def _is_serial(values: Floats) -> bool:
    """Whether they number the rows."""
    distinct = len(set(values)) == len(values) > 2
    return bool(distinct and (np.diff(np.sort(values)) == 1).mean() > 0.6)


def _question_parts(table: Table) -> None:
    if not _is_open(table, "component"):
        return
    described = {key: table.columns[key].texts for key in ("event",) if key in table}
    for key, texts in (_unused(table) | described).items():
        named = {next(iter(_parts_in(text)), "") for text in texts} - {""}
        if len(named) > 1:
            problem = f"speaks of several parts: {listed(sorted(named))}"
            _ask(table, key, problem, "component", "Choose one with --component, or pool them")


def _unused(table: Table) -> dict[str, list[str]]:
    """Each column without a role, with its distinct values."""
    used = {column.position for role, column in table.columns.items() if role in RECORD_ROLES}
    columns = {key: column for key, column in table.columns.items() if column.position not in used}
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


def _numeric(table: Table) -> dict[str, Floats]:
    """The unused columns that hold numbers, with 0 for a blank or for a rare slip."""
    found = {}
    for key in _unused(table):
        column = table.columns[key]
        slips = np.array([not (is_value(text) or is_missing(text)) for text in column.texts])
        if slips[column.codes].mean() > 0.2:
            continue
        cleaned = replace(column, texts=np.where(slips, "", column.texts).tolist())
        with suppress(InputError):
            found[key] = np.nan_to_num(table.with_roles(**{key: cleaned}).numbers(key))
    return found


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
    header = table.name_or_number(key)
    cure = cure or f"Use it with --column '{role}={header}', or leave it out"
    other = f"'{role}={table.header(role)}'" if keep and role in table else f"{role}=none"
    raise InputError(
        f"{table.path}: column {header!r} {problem}. {cure} with --column {other} "
        "(setting: columns)."
    )
