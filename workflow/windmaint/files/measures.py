"""A column of measurements: the unit that its file states for it, and its fill values."""

import re
from dataclasses import dataclass
from typing import NoReturn

import numpy as np

from windmaint.arrays import Floats
from windmaint.files.columns import Table
from windmaint.files.errors import InputError, listed
from windmaint.files.names import (
    MEAN,
    Rule,
    by_content,
    first_of,
    has_word,
    mentions,
    plain_name,
    words_of,
)
from windmaint.files.numbers import is_missing
from windmaint.files.units import Quantity, Unit, is_multiplied, is_some_unit, names_other_unit

_BRACKETS = re.compile(r"[(\[{][^()\[\]{}]*[)\]}]")
_UNIT_WORD = r"units?|uom|eenheid|einheit|unite|unidad|enhe[dt]"
# What a bracket may say without being a unit.
_REMARK = re.compile(
    rf"{MEAN}|\d+|[a-z]|ft|min|smp|at|in|of|agl|amsl|msl|asl|hub|height|hourly|daily|top|mast|boom"
    r"|(north|south)?(east|west)?|[ns][ew]|lidar|sodar|sonic|cup|nacelle|sensor|scalar|horizontal"
    r"|raw|measured|observed|corrected|forecast|model(l?ed)?|net|gross|total|active|significant"
    r"|wind|waves?|hs|hm|swh|ws|day|ahead|spot|utc|[ie][nx]cl|vat|btw|undefined"
)
_CODES = (999.25, 6999, 7999, 8888, 32767, 32768, 65535, 2**31 - 1, 2**31, 2**32 - 1)
_NINES = [float("9" * whole + "." + "9" * rest) for whole in range(1, 11) for rest in range(4)]
_FILL_VALUES = np.array([*_CODES, *_NINES[1:]])


@dataclass(frozen=True)
class Stated:
    """A column's unit, and what states it. `factor` has one value a row where rows differ."""

    name: str
    factor: float | Floats
    origin: str

    def __str__(self) -> str:
        return f"{self.name} ({self.origin})"


def unit_names(subject: str, bare: bool = True) -> tuple[Rule, ...]:
    """Rules for a column that holds another's unit, such as `wind_unit`, or if `bare`, `unit`."""
    alone = rf"({_UNIT_WORD})(_(of_)?(code|name|measure|measurement))?|measurement_units?"
    return first_of(mentions(_UNIT_WORD, subject)), *([first_of(alone)] if bare else [])


def column_of_units(quantity: Quantity) -> Rule:
    """The rule for a column of any name that holds only this quantity's units."""

    def is_unit(text: str) -> bool:
        spelled = len(words_of(text)) <= 3 and not re.search(r"\d$", text.removesuffix("-1"))
        return spelled and not re.fullmatch("[A-Zyd]", text) and bool(quantity.units_in(text))

    return first_of(by_content(lambda cells: all(map(is_unit, set(cells)))))


def stated_unit(
    table: Table, role: str, quantity: Quantity, cure: str, unit_role: str = "unit"
) -> Stated | None:
    """The unit in a column's header, in a column of units, or else in the lines above the table.

    None if there is none. One that is not understood is refused, with `cure` as the way out.
    """
    named = _in_header(table, role, quantity, cure)
    texts = table.columns[unit_role].texts if unit_role in table else []
    # Beside a header that has the unit, a column of mere names is of machines or of masts.
    counts = any(map(is_some_unit, texts)) if named else bool(texts)
    by_row = _in_column(table, unit_role, quantity, cure) if counts else None
    if named and by_row and by_row.name != named.name:
        _refuse(table, role, f"is in {named.name}, but its rows say {by_row.name}", cure)
    if named:
        return Stated(named.name, named.factor, "in the header")
    return by_row or _in_title(table, role, quantity, cure)


def without_fill_values(
    table: Table, role: str, values: Floats, usual: float | Floats, signed: bool = False
) -> Floats:
    """`values` with NaN for codes such as 9999 and -99.9.

    A code counts as one only if it is far beyond every other value, and either larger than
    `usual` or negative where the quantity is not `signed`: 99 km/h is a storm.
    """
    size = np.abs(values)
    rows = np.flatnonzero(np.isfinite(values) & ((size > usual) | ((values < 0) & (not signed))))
    rows = rows[(size[rows] > 1e15) | np.isin(size[rows].round(3), _FILL_VALUES)]
    if not len(rows):
        return values
    others = np.delete(values, rows)
    others = others[np.isfinite(others)]
    lowest, highest = min(others.min(initial=0), -1), others.max(initial=0)
    rows = rows[(values[rows] > 1.5 * highest) | (values[rows] < 1.5 * lowest)]
    if len(rows):
        codes = listed((f"{code:.10g}" for code in np.unique(values[rows])), 4)
        table.note(f"{codes} in column {table.header(role)!r} was read as missing ({len(rows)}×).")
        values = values.copy()
        values[rows] = np.nan
    return values


def _in_header(table: Table, role: str, quantity: Quantity, cure: str) -> Unit | None:
    header = table.header(role)
    brackets, rest = _BRACKETS.findall(header), _BRACKETS.sub(" ", header)
    units = list(dict.fromkeys(unit for text in brackets for unit in quantity.units_in(text)))
    if not units or quantity.may_follow_number:  # in 'Lifetime y (days)', y is no unit
        units = list(dict.fromkeys(units + quantity.units_in(rest)))
    if len(units) > 1 and [unit.name for unit in units] != ["percent", "share"]:
        _refuse(table, role, f"states several units: {listed(u.name for u in units)}", cure)
    if is_multiplied(header):
        _refuse(table, role, "states a multiplier that could work either way", cure)
    if units:
        return units[0]
    for text in brackets:
        scaled = re.match(r".10+ ?[a-z]+.$", text) and not quantity.may_follow_number
        remark = (
            not scaled
            and all(map(_REMARK.fullmatch, words_of(text)))
            and not re.search("[/°]", text)
        )
        # Whoever names a column has seen its header, so there only a clear unit stops the read.
        if not remark and (role not in table.options.columns or is_some_unit(text)):
            _refuse(table, role, f"is in {text[1:-1]!r}, no known unit of {quantity.noun}", cure)
    if names_other_unit(rest) or re.search(r"[a-z]((/|_per_)[a-z]+|-1) *$", rest):
        _refuse(table, role, f"is in no known unit of {quantity.noun}", cure)
    return None


def _in_column(table: Table, role: str, quantity: Quantity, cure: str) -> Stated | None:
    column = table.columns[role]
    texts = [text for text in column.texts if not is_missing(text)]
    found = {text: quantity.units_in(f"({text})") for text in texts}
    if not any(found.values()) and all(
        re.fullmatch(r"[\w .#-]{0,20}\d|[A-Z]", text) for text in texts
    ):
        return None  # 'unit' is also a word for a machine
    units = {text: us[0] for text, us in found.items() if len(us) == 1 and not is_multiplied(text)}
    names = list(dict.fromkeys(unit.name for unit in units.values()))
    unknown = [t not in units and (t in found or len(names) != 1) for t in column.texts]
    problem = f"is no known unit of {quantity.noun}. {cure}"
    table.refuse(np.array(unknown)[column.codes], role, problem)
    table.took(role)
    origin = f"in column {column.header!r}"
    if len(names) == 1:
        return Stated(names[0], next(iter(units.values())).factor, origin)
    factors = np.array([units[text].factor for text in column.texts])[column.codes]
    return Stated(" and ".join(names), factors, origin)


def _in_title(table: Table, role: str, quantity: Quantity, cure: str) -> Stated | None:
    lines = [_without_namesakes(line[:300], quantity) for line in table.preamble.splitlines()]
    name = f"_{plain_name(_BRACKETS.sub('', table.header(role)))}_"
    legend = [line for line in lines if name in f"_{plain_name(line)}_"]
    general = [
        line
        for line in lines
        if re.search(quantity.topic, line.lower()) or has_word(line, _UNIT_WORD)
    ]
    for chosen in (legend, general):
        units = {unit: line for line in chosen for unit in quantity.units_in(line, prose=True)}
        if len(units) > 1 or any(map(is_multiplied, units.values())):
            said = listed(repr(line.strip()) for line in dict.fromkeys(units.values()))
            _refuse(table, role, f"states no unit, and the title gives no clear one: {said}", cure)
        for unit in units:
            return Stated(unit.name, unit.factor, "above the table")
        for line in chosen:
            if said := _unknown_unit(line, quantity, is_legend=chosen is legend):
                _refuse(table, role, f"is in {said!r} by its title, which is not understood", cure)
    return None


def _without_namesakes(line: str, quantity: Quantity) -> str:
    """'Currents in knots' says nothing of the wind, but 'Wind and gusts in knots' does."""
    if not has_word(line, quantity.namesakes):
        return line
    own, kept, about_it = quantity.noun.split()[0], [], False
    for clause in re.split(r"(?<=[,;])", line):
        about_it = about_it or has_word(clause, f"{own}.*")
        if about_it or not has_word(clause, quantity.namesakes):
            kept.append(clause)
        # A subject holds until its unit is given.
        about_it = about_it and not quantity.units_in(clause, prose=True)
    return "".join(kept)


def _unknown_unit(line: str, quantity: Quantity, is_legend: bool) -> str:
    """What a title line gives as a unit, where that is none of this quantity's."""
    labelled = rf"\b(?:{_UNIT_WORD}) *[:=]"
    about_it = is_legend or re.search(quantity.topic or "wind|speed|price|prijs", line.lower())
    if quantity.topic and not about_it:
        return ""
    lead = rf"{labelled}|\bin |[(\[]" if about_it else labelled
    for word in re.findall(rf"(?:{lead}) *([a-z]+(?:/[a-z]+)?)(?! sea)\b", line.lower()):
        is_unit = names_other_unit(word) or re.search("/([shu]|sec|min|hr|hour|day|.wh)$", word)
        if is_unit and not quantity.units_in(word) and not word.startswith("deg"):
            return str(word)
    return ""


def _refuse(table: Table, role: str, problem: str, cure: str) -> NoReturn:
    raise InputError(f"{table.path}: column {table.header(role)!r} {problem}. {cure}")
