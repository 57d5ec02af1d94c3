"""Life tables, which count the failures and the suspensions at each age in two columns."""

from dataclasses import replace

import numpy as np

from windmaint.files.columns import Column, Table
from windmaint.files.names import has_word
from windmaint.files.numbers import is_missing

_FAILURES = r"fail(ed|ures?)|events"
_SUSPENSIONS = r"suspen(ded|sions?)|censor(ed|ings?)|withdrawn|withdrawals"
_NOT_AT_THIS_AGE = r"cum(ulative)?|total|previous|prior|age|time|date|percent"


def unstack_life_table(table: Table) -> Table:
    """A row for each age and outcome, with its count. Any other table comes back as it is."""
    if "time" not in table or {"event", "censored", "count"} & set(table.options.columns):
        return table
    failures, suspensions = _tallies(table, _FAILURES), _tallies(table, _SUSPENSIONS)
    if len(failures) != 1 or len(suspensions) != 1 or failures == suspensions:
        return table
    failed, suspended = (np.nan_to_num(table.numbers(key)) for key in (*failures, *suspensions))
    # Zeros and ones are a flag, beside which the failures may count something else.
    if suspended.max() <= 1:
        return table
    table.took(suspensions[0], f"{suspended.sum():.0f} parts", label="suspensions")
    counts = np.concatenate([failed, suspended])
    distinct, codes = np.unique(counts, return_inverse=True)
    source = table.columns[failures[0]]
    columns = {
        key: replace(column, codes=np.tile(column.codes, 2))
        for key, column in table.columns.items()
        if key not in (*failures, *suspensions)
    }
    columns["count"] = replace(source, texts=[f"{count:.0f}" for count in distinct], codes=codes)
    columns["event"] = replace(source, texts=["1", "0"], codes=np.repeat([0, 1], len(table)))
    return replace(table, lines=np.tile(table.lines, 2), columns=columns).select(counts > 0)


def _tallies(table: Table, words: str) -> list[str]:
    return [
        key
        for key, column in table.columns.items()
        if key != "time"
        and has_word(column.header, words)
        and not has_word(column.header, _NOT_AT_THIS_AGE)
        and _holds_counts(column)
    ]


def _holds_counts(column: Column) -> bool:
    return all(text.removesuffix(".0").isdecimal() or is_missing(text) for text in column.texts)
