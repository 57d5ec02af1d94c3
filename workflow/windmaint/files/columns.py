"""A table's columns, converted to numbers and dates with errors that name the line."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import numpy as np

from windmaint.arrays import Bools, Dates, Floats, Ints
from windmaint.files.dates import Stamp, parse_iso, parse_stamp
from windmaint.files.errors import InputError, listed
from windmaint.files.numbers import decimal_marks, is_ambiguous, is_missing, parse_number


@dataclass(frozen=True)
class TableOptions:
    """What a user can state about a file. `columns` maps a role to the file's name for it."""

    columns: Mapping[str, str] = field(default_factory=dict)
    date_order: Literal["day-first", "month-first"] | None = None
    decimal: Literal["point", "comma"] | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Column:
    """Each distinct text is held, and later parsed, once; `codes` gives each row's."""

    header: str
    texts: list[str]
    codes: Ints


@dataclass(frozen=True)
class Table:
    """The columns that were asked for, by role."""

    path: Path
    headers: list[str]
    preamble: str
    delimiter: str
    lines: Ints
    columns: Mapping[str, Column]
    options: TableOptions

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    def __len__(self) -> int:
        return len(self.lines)

    def header(self, role: str) -> str:
        return self.columns[role].header

    def place(self, row: int) -> str:
        return f"{self.path}, line {self.lines[row]}"

    def require(self, role: str, meaning: str) -> None:
        if role not in self:
            raise InputError(
                f"{self.path}: no column for {meaning} among {listed(self.headers)}. "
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
            columns[role] = Column(column.header, [column.texts[i] for i in used], codes)
        return Table(**{**vars(self), "lines": self.lines[keep], "columns": columns})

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
        if (plain := parse_iso(self.columns[role].texts)) is not None:
            return plain[self.columns[role].codes]
        problem = "is not a date. Write it as 2024-01-31, or remove the row."
        stamps = self._parse_distinct(
            role, lambda text: None if is_missing(text) else parse_stamp(text), problem
        )
        month_first = self._month_first(role, stamps)
        by_text = dict(zip(self.columns[role].texts, stamps, strict=True))

        def seconds(text: str) -> int:
            if (stamp := by_text[text]) is None:
                return np.iinfo(np.int64).min
            return stamp.local_seconds(month_first) - (stamp.utc_offset if utc else 0)

        return self.convert(role, seconds, problem).astype(np.int64).view("datetime64[s]")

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

    def _month_first(self, role: str, stamps: list[Stamp | None]) -> bool:
        if self.options.date_order:
            return self.options.date_order == "month-first"
        open_stamps = [stamp for stamp in stamps if stamp and stamp.either_order]
        if any(stamp.day > 12 for stamp in open_stamps):
            return False
        if any(stamp.month > 12 for stamp in open_stamps):
            return True
        doubtful = [bool(s and s.either_order and s.day != s.month) for s in stamps]
        self.refuse(
            np.array(doubtful, dtype=bool)[self.columns[role].codes],
            role,
            "may be day first or month first, and no other date settles it. "
            "State --date-order day-first or --date-order month-first (setting: date_order).",
        )
        return False
