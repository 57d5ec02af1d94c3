"""Rules that tell a column's role from its name, and from its first cells."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from windmaint.files.numbers import is_missing

TURBINE_NAMES = (r"(wind_?)?turbine(_?(id|name|naam|nr|number))?|wtg|alternative_title",)
MEAN = r"avg|ave|av|mean|average|gem|gemiddelde?|mittel(wert)?"
# A column with one of these words holds something about a quantity, and not its mean.
NOT_THE_MEAN = (
    r"(max|min)(imum|imal|imale)?|std(ev|dev)?|stddev|sd|sdev|sigma|dev(iation)?|var(iance)?|peak"
    r"|high(est)?|low(est)?|err(or)?|uncertainty|spread|bias|diff|delta|anomaly|p\d\d|percentile"
    r"|flags?|qc|quality|status|valid|avail(ability)?|count|samples|code|source|units?|eenheid"
    r"|limit|threshold|ratio|class|dispersion"
)
_CAMEL = re.compile(
    r"((?<=[a-z]{2})(?=[A-Z][A-Za-z])|(?:(?<=[A-VX-Z])|(?<=[A-Z][a-z]))(?=[A-Z][a-z]{2}))(?!Wh)"
)
# A unit typed straight after a name, as in windspeedmph and priceNOKperMWh.
_GLUED = re.compile(
    r"(?i:(?:(?<=speed)|(?<=spd)|(?<=wind)|(?<=\dm))(?=(?:mph|kph|kmp?h|kts?|knots|mps)(?![a-z]))"
    r"|(?<=height)(?=(?:ft|feet|cm)(?![a-z])))|(?<=[A-Z]{3})(?=[pP]er|[Mk]Wh)"
)
_PERIOD = re.compile(rf"(?<!\d)(1|2|5|10|15|30|60)(min|_min(?=_({MEAN}|wind|ws)))(?![a-z])")
_LONGEST_NAME_WORDS = 16


@dataclass(frozen=True)
class Heading:
    """A header row. `titles` adds to each name what the rows of units under it say.

    `free` holds the positions that have no role yet. `rows` are the first rows of data; there are
    none while the header is still being sought.
    """

    names: Sequence[str]
    titles: Sequence[str]
    free: list[int]
    rows: Sequence[Sequence[str]] = ()

    def cells(self, position: int) -> list[str]:
        """A column's first values, without the missing ones."""
        texts = (row[position].strip() for row in self.rows if position < len(row))
        return [text for text in texts if not is_missing(text)]

    def has(self, pattern: str) -> bool:
        """Whether any column, free or not, has such a plain name."""
        return any(re.fullmatch(pattern, plain_name(name)) for name in self.names)


# A pattern for the whole plain name, or a function that gives the positions that fit.
Rule = str | Callable[[Heading], list[int]]
# For each role its rules, best first. A column goes to the first role that wants it.
Roles = Mapping[str, Sequence[Rule]]


@lru_cache(maxsize=2**12)
def plain_name(header: str) -> str:
    """'  Wind Speed [m/s]' becomes 'wind_speed_m_s'."""
    spelled = unaccented(header.replace("%", " percent ").replace("€", " eur "))
    return re.sub(r"[\W_]+", "_", spelled.lower()).strip("_")


def unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def split_camel_case(text: str) -> str:
    """Put a `_` between words that are written as one."""
    return _CAMEL.sub("_", _GLUED.sub("_", text))


@lru_cache(maxsize=2**12)
def words_of(header: str) -> tuple[str, ...]:
    """'Amb_WindSpeed80m' becomes ('amb', 'wind', 'speed', '80', 'm'). '10min' is left out."""
    name = _PERIOD.sub("", plain_name(split_camel_case(header.replace("/min", ""))))
    return tuple(re.findall(r"(?<![a-z])p\d\d(?!\d)|\d+|[^\W\d_]+", name))


@lru_cache(maxsize=2**14)
def has_word(header: str, pattern: str) -> bool:
    return any(re.fullmatch(pattern, word) for word in words_of(header))


def fitting(rule: Rule, heading: Heading) -> list[int]:
    """The free positions that a rule accepts."""
    if isinstance(rule, str):
        return [i for i in heading.free if re.fullmatch(rule, plain_name(heading.names[i]))]
    return rule(heading)


def mentions(*wanted: str, unless: str = "") -> Rule:
    """Names with a word of each `wanted` pattern, in any order, and with none of `unless`."""

    def fits(title: str) -> bool:
        if re.search(r"[;\t|]| = ", title) or len(words_of(title)) > _LONGEST_NAME_WORDS:
            return False  # a legend, or a row that was split at the wrong mark
        return all(has_word(title, word) for word in wanted) and not has_word(title, unless)

    return lambda heading: [i for i in heading.free if fits(heading.titles[i])]


def holding(rule: Rule, test: Callable[[list[str]], bool]) -> Rule:
    """The columns of `rule` whose first values pass a test."""
    return lambda heading: [
        i for i in fitting(rule, heading) if not heading.rows or test(heading.cells(i))
    ]


def by_content(test: Callable[[list[str]], bool]) -> Rule:
    """Columns of any name whose first values pass a test."""
    return lambda heading: [i for i in heading.free if (c := heading.cells(i)) and test(c)]


def beside(pattern: str, rule: Rule) -> Rule:
    """`rule`, but only in a table that has a column named like `pattern`."""
    return lambda heading: fitting(rule, heading) if heading.has(pattern) else []


def preferring(rule: Rule, *words: str) -> Rule:
    """Of several columns, those with the first of these words, then the next, and so on."""

    def choose(heading: Heading) -> list[int]:
        found = fitting(rule, heading)
        for word in words:
            found = [i for i in found if has_word(heading.titles[i], word)] or found
        return found

    return choose


def plainest(rule: Rule) -> Rule:
    """Of several columns, the one whose words all others only add to: Ws_avg beside Ws1_avg."""

    def choose(heading: Heading) -> list[int]:
        words = {i: Counter(words_of(heading.names[i])) for i in fitting(rule, heading)}
        return [i for i in words if all(words[i] <= other for other in words.values())] or [*words]

    return choose


def alone(rule: Rule) -> Rule:
    """For a role that a table can do without: no column, where several fit."""
    return lambda heading: found if len(found := fitting(rule, heading)) == 1 else []


def once_found(rule: Rule) -> Rule:
    """For a role that says nothing about which row is the header."""
    return lambda heading: fitting(rule, heading) if heading.rows else []


def first_of(rule: Rule) -> Rule:
    """For a role where several columns would say the same."""
    return lambda heading: fitting(rule, heading)[:1]
