"""A table's columns, converted to numbers and dates with errors that name the line."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np

from windmaint.arrays import Bools, Dates, Floats, Ints
from windmaint.files.account import Remarks
from windmaint.files.date_forms import SPREADSHEET_EPOCH, parse_date_numbers, possible_orders
from windmaint.files.dates import Stamp, parse_iso, parse_stamp
from windmaint.files.errors import InputError, listed
from windmaint.files.numbers import decimal_marks, is_ambiguous, is_missing, parse_number


@dataclass(frozen=True)
class TableOptions:
    """What a user can state about a file.

    `columns` maps a role to a column's name, to its number from 1, or to "none". `time_zone`, such
    as "Europe/Amsterdam" or "UTC+1", is that of times that state no offset.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    date_order: Literal["day-first", "month-first", "year-first"] | None = None
    decimal: Literal["point", "comma"] | None = None
    sheet: str | None = None
    time_zone: str | None = None


@dataclass(frozen=True)
class Column:
    """Each distinct text is held, and later parsed, once; `codes` gives each row's."""

    header: str
    texts: list[str]
    codes: Ints
    position: int


@dataclass(frozen=True)
class Table:
    """The columns that were asked for, by role.

    `preamble` is the text above the header, and the first comments below it.
    """

    path: Path
    headers: list[str]
    preamble: str
    delimiter: str
    lines: Ints
    columns: Mapping[str, Column]
    options: TableOptions
    spreadsheet_epoch: str = SPREADSHEET_EPOCH
    remarks: Remarks = field(default_factory=Remarks)

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    def __len__(self) -> int:
        return len(self.lines)

    def header(self, role: str) -> str:
        return self.columns[role].header

    def name_or_number(self, role: str) -> str:
        """What to give `--column` for this column."""
        return self.header(role) or str(self.columns[role].position + 1)

    def place(self, row: int) -> str:
        return f"{self.path}, line {self.lines[row]}"

    def took(self, role: str, *details: object, label: str = "") -> None:
        """Record that a column was used, with such details as its unit."""
        column = self.columns[role]
        name = repr(column.header) if column.header else f"column {column.position + 1}"
        self.remarks.used.add(column.position)
        self.remarks.taken[role] = ", ".join(
            [f"{label or role.replace('_', ' ')}: {name}", *(str(d) for d in details if d)]
        )

    def note(self, sentence: str) -> None:
        self.remarks.notes.append(f"{self.path.name}: {sentence}")

    def caution(self, sentence: str) -> None:
        self.remarks.cautions.append(f"{self.path.name}: {sentence}")

    def require(self, role: str, meaning: str) -> None:
        if role not in self:
            raise InputError(
                f"{self.path}: no column for {meaning} among {listed(filter(None, self.headers))}. "
                f"Name it with --column {role}=NAME (setting: columns)."
            )

    def refuse(self, faulty: Bools, role: str, problem: str) -> None:
        """Stop at the first faulty row, if any. `problem` continues "'7' in column 'x' ..."."""
        if faulty.any():
            row, column = int(faulty.argmax()), self.columns[role]
            text = column.texts[column.codes[row]][:60]
            raise InputError(f"{self.place(row)}: {text!r} in column {column.header!r} {problem}")

    def select(self, keep: Bools) -> "Table":
        columns = {}
        for role, column in self.columns.items():
            used, codes = np.unique(column.codes[keep], return_inverse=True)
            columns[role] = replace(column, texts=[column.texts[i] for i in used], codes=codes)
        return replace(self, lines=self.lines[keep], columns=columns)

    def with_roles(self, **columns: Column | None) -> "Table":
        """The table with these columns in these roles. None clears a role."""
        merged = {**self.columns, **columns}
        return replace(self, columns={role: c for role, c in merged.items() if c is not None})

    def texts(self, role: str) -> np.ndarray:
        column = self.columns[role]
        return np.array(column.texts, dtype=object)[column.codes]

    def convert(self, role: str, parse: Callable[[str], Any], problem: str) -> np.ndarray:
        """Apply `parse` to a column; its ValueError becomes a message about the line."""
        return np.array(self._parse_distinct(role, parse, problem))[self.columns[role].codes]

    def numbers(self, role: str, small: bool = False) -> Floats:
        """NaN where missing. `small` says that no value reaches 1000, so 1,234 is a decimal."""
        mark = self._decimal_mark(role, small)
        problem = (
            f"is not a number with '{mark}' as its decimal mark. Correct it or leave it blank."
        )
        return self.convert(role, lambda text: parse_number(text, mark), problem).astype(float)

    def times(self, role: str, utc: bool = True) -> Dates:
        """NaT where missing. With `utc`, times that state an offset are converted."""
        written, offsets = self.stamps(role)
        return (
            written - offsets.astype("timedelta64[s]") if utc and offsets is not None else written
        )

    def stamps(self, role: str) -> tuple[Dates, Ints | None]:
        """Times as written, and their offsets from UTC in seconds if they state any."""
        column = self.columns[role]
        if (plain := parse_iso(column.texts)) is not None:
            in_utc = column.texts[0].endswith("Z")
            return plain[column.codes], np.zeros(len(self), np.int64) if in_utc else None
        if counted := parse_date_numbers(column.texts, self.spreadsheet_epoch):
            times, in_utc = counted
            return times[column.codes], np.zeros(len(self), np.int64) if in_utc else None
        problem = "is not a date. Write it as 2024-01-31, or remove the row."
        stamps = self._parse_distinct(
            role, lambda text: None if is_missing(text) else parse_stamp(text), problem
        )
        order = self._date_order(role, stamps)
        by_text = dict(zip(column.texts, stamps, strict=True))

        def seconds(text: str) -> int:
            stamp = by_text[text]
            return np.iinfo(np.int64).min if stamp is None else stamp.local_seconds(order)

        written = self.convert(role, seconds, problem).astype(np.int64).view("datetime64[s]")
        offsets = [stamp.utc_offset if stamp else None for stamp in stamps]
        if all(offset is None for offset in offsets):
            return written, None
        return written, np.array([offset or 0 for offset in offsets], np.int64)[column.codes]

    def _parse_distinct(self, role: str, parse: Callable[[str], Any], problem: str) -> list[Any]:
        column, values = self.columns[role], []
        for code, text in enumerate(column.texts):
            try:
                values.append(parse(text))
            except (ValueError, OverflowError):
                self.refuse(column.codes == code, role, problem)
        return values

    def _decimal_mark(self, role: str, small: bool) -> str:
        if self.options.decimal:
            return "." if self.options.decimal == "point" else ","
        column = self.columns[role]
        if marks := decimal_marks(column.texts):
            return max(marks)  # of a mix, the values with a comma are then reported
        doubtful = np.array([is_ambiguous(text) for text in column.texts], dtype=bool)
        if not doubtful.any():
            return "."
        written = column.texts[int(doubtful.argmax())][-4]
        if small or (written == "." and self.delimiter == ","):
            return written
        marks = decimal_marks(text for other in self.columns.values() for text in other.texts)
        if len(marks) != 1:
            self.refuse(
                doubtful[column.codes],
                role,
                "may hold a decimal mark or a thousands separator. "
                "State --decimal point or --decimal comma (setting: decimal).",
            )
        return marks.pop()

    def _date_order(self, role: str, stamps: list[Stamp | None]) -> str:
        if self.options.date_order:
            return self.options.date_order
        open_stamps = [stamp for stamp in stamps if stamp and stamp.either_order]
        orders = possible_orders(open_stamps, self.header(role))
        if len(orders) > 1:
            doubtful = [bool(s and len({s.local_seconds(o) for o in orders}) > 1) for s in stamps]
            self.refuse(
                np.array(doubtful, dtype=bool)[self.columns[role].codes],
                role,
                f"may be {' or '.join(orders).replace('-', ' ')}, and no other date settles it. "
                f"State {' or '.join(f'--date-order {o}' for o in orders)} (setting: date_order).",
            )
        return orders[0]


def account_of(tables: Sequence[Table]) -> dict[str, Any]:
    """The fields of an `Account`, from what was remarked while these tables were read."""
    taken = {}
    for table in tables:
        unused = [n for i, n in enumerate(table.headers) if n and i not in table.remarks.used]
        rest = [f"not used: {listed(unused, 20)}"] if unused else []
        taken[str(table.path)] = (*table.remarks.taken.values(), *rest)
    return {
        "taken": taken,
        "notes": tuple(dict.fromkeys(note for t in tables for note in t.remarks.notes)),
        "cautions": tuple(dict.fromkeys(text for t in tables for text in t.remarks.cautions)),
    }
