"""The tables in a JSON file: lists of records, or objects that hold a list for each column."""

import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from windmaint.files.errors import InputError
from windmaint.files.grid import Grid, Rows, cell_text, check_row_count

Columns = dict[str, list[Any]]
_DEEPEST = 4


def json_grids(path: Path, data: bytes, chosen: str | None) -> list[Grid]:
    """One grid for each table, the hourly one first. `chosen` names the only one wanted."""
    try:
        content = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: the JSON is broken ({error}). Get a fresh copy.") from None
    if isinstance(content, dict) and content.get("error") is True:
        reason = str(content.get("reason"))[:200]
        raise InputError(f"{path}: this is a service's error ({reason}). Download the data again.")
    first = content[0] if isinstance(content, list) and content else None
    if isinstance(first, dict) and any(f"{key}_units" in first for key in first):
        if len(content) > 1:
            raise InputError(f"{path}: holds {len(content)} places. Download one at a time.")
        content = first
    facts: list[str] = []
    tables = dict(_tables(content, "", facts, _DEEPEST))
    if not tables:
        raise InputError(
            f"{path}: no rows of data. Expected a list with one object for each row, "
            "or an object with one list for each column."
        )
    for columns in tables.values():
        check_row_count(path, len(next(iter(columns.values()))))
    keys = [chosen] if chosen in tables else sorted(tables, key=lambda key: key != "hourly")
    return [Grid(partial(_rows, tables[key]), title="\n".join(facts)) for key in keys]


def _tables(value: Any, key: str, facts: list[str], depth: int) -> Iterator[tuple[str, Columns]]:
    if isinstance(value, list):
        if value and all(isinstance(record, dict) for record in value):
            names = dict.fromkeys(name for record in value for name in record)
            if names:
                yield key, {name: [record.get(name) for record in value] for name in names}
    elif not isinstance(value, dict):
        facts.append(f"{key}: {value}")
    elif columns := _columns(value):
        facts += [f"{name}: {v}" for name, v in value.items() if not isinstance(v, list | dict)]
        yield key, columns
    elif depth:
        for name, item in value.items():
            if name.endswith("_units") and name.removesuffix("_units") in value:
                continue
            units = value.get(f"{name}_units")
            for found, columns in _tables(item, f"{key} {name}".strip(), facts, depth - 1):
                yield found, _with_units(columns, units) if isinstance(units, dict) else columns


def _columns(value: dict[str, Any]) -> Columns:
    lists = {name: item for name, item in value.items() if isinstance(item, list) and item}
    flat = {name: item for name, item in lists.items() if not isinstance(item[0], list | dict)}
    if len(flat) > 1 and len({len(item) for item in flat.values()}) == 1:
        return flat
    # pandas and NASA POWER key each column's values by row or by time.
    series = list(value.values())
    if not all(isinstance(s, dict) and s and s.keys() == series[0].keys() for s in series):
        return {}
    keys = list(series[0]) if series else []
    if not keys or not all(key[:1].isdigit() for key in keys):
        return {}
    by_name = {name: [item[key] for key in keys] for name, item in value.items()}
    return by_name if keys[0] == "0" else {"time index": keys, **by_name}


def _with_units(columns: Columns, units: dict[str, Any]) -> Columns:
    return {
        f"{name} ({units[name]})" if name in units and name != "time" else name: values
        for name, values in columns.items()
    }


def _rows(columns: Columns) -> Rows:
    yield 0, list(columns)
    for number, values in enumerate(zip(*columns.values(), strict=True), 1):
        yield number, [cell_text(value) for value in values]
