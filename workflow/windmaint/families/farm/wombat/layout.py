"""A library's layout: its turbines, substations and cables."""

from dataclasses import dataclass
from pathlib import Path

from windmaint.families.farm.wombat import parquet
from windmaint.families.farm.wombat.entries import Entry, suggestion
from windmaint.families.farm.wombat.findings import curing, named, one_line, without_flags
from windmaint.files.errors import InputError, listed, nearest
from windmaint.files.names import plain_name
from windmaint.files.numbers import is_missing
from windmaint.files.table import read_table

KINDS = ("turbine", "substation", "electrolyzer")
_REQUIRED = ("id", "substation_id", "subassembly", "upstream_cable")
# Names, and the course and length of cables, do not reach the turbines' own work.
_HARMLESS = ("name", "string", "distance", "upstream_cable_name")
_COLUMNS = (*_REQUIRED, "type", "latitude", "longitude", "order", *_HARMLESS)
_CURE = f"A WOMBAT layout has the columns {listed(_COLUMNS[:-1])}."


@dataclass(frozen=True)
class Node:
    """One row. `definition` and `cable` name files, or sections of the config."""

    place: str
    id: str
    kind: str
    substation: str
    definition: str
    cable: str
    starts_string: bool


def read_layout(config: Entry) -> list[Node]:
    """Its rows, of which at least one is a turbine."""
    path, findings = config.file("layout", "project/plant"), config.findings
    config.choice("layout_coords", ("wgs-84", "distance"), "wgs-84")
    with curing(_CURE):
        columns, places, others = _cells(path, config)
    if absent := [name for name in _REQUIRED if name not in columns]:
        raise InputError(
            f"{path}: no column {absent[0]} among {listed([*columns, *others])}. {_CURE}"
        )
    if others:
        absent = [name for name in _COLUMNS if name not in columns]
        hints = {name: suggestion(name, absent).lower() for name in others}
        said = named(f"{name} ({hint})" if hint else name for name, hint in hints.items())
        findings.leave_out(path, f"columns that WOMBAT does not use either: {said}.")
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    nodes: dict[str, Node] = {}
    for place, row in zip(places, rows, strict=True):
        node = _node(f"{place}:", row)
        if nodes.setdefault(node.id, node) is not node:
            raise InputError(f"{place}: the id {node.id!r} is used twice. Give each row its own.")
    spots = {
        tuple(_number(row.get(axis, "")) for axis in ("latitude", "longitude"))
        for row, node in zip(rows, nodes.values(), strict=True)
        if node.kind == "turbine"
    }
    if not spots:
        raise InputError(f"{path}: no row has the type turbine. Add the farm's turbines.")
    if len(spots) > 1:
        said = "latitude and longitude: travel from one turbine to the next takes no time here."
        findings.leave_out(path, said)
    return list(nodes.values())


def _cells(path: Path, config: Entry) -> tuple[dict[str, list[str]], list[str], list[str]]:
    """The known columns, the place of each row, and the names of the other columns."""
    if path.suffix.lower() in parquet.SUFFIXES:
        texts = parquet.read_texts(path)
        places = [f"{path}, row {n + 1}" for n in range(max(map(len, texts.values()), default=0))]
        known = {plain_name(k): v for k, v in texts.items() if plain_name(k) in _COLUMNS}
        return known, places, [name for name in texts if plain_name(name) not in _COLUMNS]
    table = read_table(path, {name: (name.replace("_", "_?"),) for name in _COLUMNS})
    config.findings.cautions += map(without_flags, [*table.remarks.cautions, *table.remarks.notes])
    used = {column.position for column in table.columns.values()}
    return (
        {name: table.texts(name).tolist() for name in table.columns},
        [table.place(row) for row in range(len(table))],
        [name for i, name in enumerate(table.headers) if name and i not in used],
    )


def _node(place: str, row: dict[str, str]) -> Node:
    for name in ("id", "subassembly", "upstream_cable"):
        if not row[name]:
            raise InputError(f"{place} the {name} is blank. Fill it in, or remove the row.")
    # Older layouts have no type, and mark a substation by being its own.
    implied = "substation" if row["id"] == row["substation_id"] else "turbine"
    if (kind := row.get("type", implied).lower()) not in KINDS:
        raise InputError(one_line(f"{place} the type cannot be '{kind}'. {nearest(kind, KINDS)}"))
    definition, cable, first = row["subassembly"], row["upstream_cable"], row.get("order", "")
    return Node(place, row["id"], kind, row["substation_id"], definition, cable, not _number(first))


def _number(text: str) -> float | str:
    """Only to compare cells, so that 0.0 equals 0 and a blank."""
    try:
        return 0 if is_missing(text) else float(text.replace(",", "."))
    except ValueError:
        return text
