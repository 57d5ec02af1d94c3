"""Units of measure as people spell them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from windmaint.files.names import split_camel_case, unaccented

TENTHS = "0.1m/s"
_PER = r"[ _./*·-]*(?:(?:per|pro|p)[ _./]*)?"
_METRE = r"(?:m|met(?:er|re)s?)"
_SECOND = rf"{_PER}(?:s|secs?|seconds?|seconde|sekunde)"
_HOUR = rf"{_PER}(?:h|hrs?|hours?|u|uur|t|std|stunde)"
_FOOT = r"(?:ft|feet|foot|voet)"
_FRACTIONS = {
    r"0[._,]1|1/10|tenths?(?:[ _]of)?(?:[ _]an?)?|tienden?(?:[ _]van)?": 0.1,
    r"0[._,]01|1/100|hundredths?(?:[ _]of)?(?:[ _]an?)?": 0.01,
}
_MULTIPLIED = re.compile(
    r"thousands|hundreds|millions|"
    r"(?<![a-z*])[x*×] ?\d|\d ?[x*×](?![a-z])|[a-z] ?[/*x] ?10+\b|\d\^|\b1e"
)
# Units that no reader converts. They are named so that none is passed over as a mere word.
_OTHERS = re.compile(
    r"(?<![a-z])(bft|beaufort|windkracht|rpm|rad|deg[a-z]{0,4}|hpa|mbar|hz|volts?|[km]va[r]?|[km]?wh"
    r"|hp|fathoms?|yd|yards?|km|miles|cycles|revs|minutes|seconds|percent)(?![a-z])|°"
)


@dataclass(frozen=True)
class Unit:
    """`factor` turns a value into its quantity's own unit."""

    name: str
    factor: float


@dataclass(frozen=True)
class Quantity:
    """What a column measures.

    `spellings` has a pattern for each unit; of two that overlap, the earlier one counts. A title
    line is taken to speak of this quantity if it matches `topic`, except for a clause that matches
    `namesakes`: other things in the same units.
    """

    noun: str
    spellings: Mapping[Unit, str]
    topic: str = ""
    may_follow_number: bool = False
    namesakes: str = ""

    def unit(self, name: str) -> Unit:
        return next(unit for unit in self.spellings if unit.name == name)

    def units_in(self, text: str, prose: bool = False) -> list[Unit]:
        """The units that a text spells. In `prose`, '25 m/s' is a value and states no unit."""
        text, found = spelled_out(text), []
        fraction = "|".join(f"({spelling})" for spelling in _FRACTIONS)
        start = r"(?:(?<![a-z0-9])|(?<=power))"
        if prose or not self.may_follow_number:
            start += r"(?<!\d )(?<!\d-)"
        if prose and self.topic:
            start += r"(?:(?<=\bin )|(?<=[(\[:=,])|(?<=[:=,] )|(?<=unit )|(?<=units )|(?<=and ))"
        for unit, spelling in self.spellings.items():
            pattern = rf"{start}(?:(?:{fraction})[ _]?)?(?:{spelling})(?![a-z])"
            for match in re.finditer(pattern, text):
                if prose and match[0] == "ms":
                    continue
                share = next((s for n, s in enumerate(_FRACTIONS.values(), 1) if match[n]), 1)
                scaled = Unit(f"{share}{unit.name}", share * unit.factor)
                found.append(unit if share == 1 else scaled)
                text = text.replace(match[0], "#" * len(match[0]), 1)
        return list(dict.fromkeys(found))


SPEED = Quantity(
    "wind speed",
    {
        Unit(
            "knots", 1852 / 3600
        ): rf"knots?|kts?|kns?|knts?|nds|knopen|knoten|knob|n(?:oe|œ)uds|nudos"
        rf"|(?:nmi?|nautical[ _]miles?){_HOUR}",
        Unit("km/h", 1 / 3.6): rf"(?:km|kilomet(?:er|re)s?){_HOUR}|kph",
        Unit("mph", 0.44704): rf"mp[ _/]?hr?|m\.p\.h|(?:mi|miles?){_HOUR}",
        Unit("ft/s", 0.3048): rf"{_FOOT}{_SECOND}|fps",
        Unit("cm/s", 0.01): rf"(?:cm|centimet(?:er|re)s?){_SECOND}",
        Unit("mm/s", 0.001): rf"mm{_SECOND}",
        Unit(TENTHS, 0.1): rf"dm{_SECOND}|tenths(?![ _]of|[ _]m|[ _]k)",
        # In 'Speed 80 m S', the S is the south boom.
        Unit("m/s", 1.0): rf"(?!(?<=\d )m s\b(?![-*^])){_METRE}{_SECOND}",
    },
    may_follow_number=True,
    namesakes=r"gusts?|currents?|vessels?|ships?|tid(e|es|al)|drift",
)
LENGTH = Quantity(
    "wave height",
    {
        Unit("ft", 0.3048): rf"{_FOOT}(?!{_SECOND})",
        Unit("cm", 0.01): rf"(?:cm|centimet(?:er|re)s?)(?!{_SECOND})",
        Unit("dm", 0.1): r"dm|decimet(?:er|re)s?",
        Unit("mm", 0.001): r"mm|millimet(?:er|re)s?",
        Unit("inches", 0.0254): r"inch(?:es)?|(?<=[(\[])in(?=[)\]])",
        Unit("m", 1.0): rf"{_METRE}(?!{_SECOND}|0|/)",
    },
    topic=r"wave|golf|welle|\bhs\b|hm0|swh",
)
POWER = Quantity(
    "power",
    {
        Unit("percent", 0.01): r"percent(?:age)?|pct|procent",
        Unit("share", 1.0): r"p[._]?u|per[ _]unit|fraction|share|normali[sz]ed|(?<=[(\[])-(?=[)\]])"
        r"|capacity[ _]factor",
        Unit("kW", 1.0): r"k[ _-]?w(?:e|el)?|kilo[ _-]?watts?",
        Unit("MW", 1e3): r"m[ _-]?w(?:e|el)?|mega[ _-]?watts?",
        Unit("GW", 1e6): r"g[ _-]?w|giga[ _-]?watts?",
        Unit("W", 1e-3): r"(?:w|watts?)(?!/)",
    },
    topic=r"power|vermogen|leistung|output",
)
AGE = Quantity(
    "age",
    {
        Unit("years", 1.0): r"years?|yrs?|y|jaar|jaren|jahren?",
        Unit("months", 1 / 12): r"months?|mos?|mths?|maand|maanden|monaten?",
        Unit("weeks", 1 / 52): r"weeks?|wks?|weken|wochen",
        Unit("days", 1 / 365): r"days?|d|dagen|tagen?",
        Unit("hours", 1 / 8760): r"hours?|hrs?|h|uur|uren|draaiuren|(?:betriebs)?stunden",
    },
    topic=r"\b(ages?|times?|lives|life|lifetimes?|durations?|leeftijd|levensduur)\b",
)
PRICE = Quantity(
    "price",
    {
        Unit("ct/kWh", 10.0): rf"(?:eur[o _]*)?(?:c|cts?|cents?)(?:[ _]*eur)?{_PER}k[ _]?whe?",
        Unit("ct/MWh", 0.01): rf"(?:eur[o _]*)?(?:c|cts?|cents?)(?:[ _]*eur)?{_PER}m[ _]?whe?",
        Unit("EUR/kWh", 1000.0): r"(?:eur|price)?k[ _]?wh(?:e|r)?",
        Unit("EUR/MWh", 1.0): r"(?:eur|price)?m[ _]?wh(?:e|r)?",
    },
    may_follow_number=True,
)


def spelled_out(text: str) -> str:
    """In lower case, with symbols as words."""
    for symbol, word in (("%", "percent"), ("€", "eur"), ("¢", "cent")):
        text = text.replace(symbol, f"_{word}_")
    return unaccented(split_camel_case(text)).lower().replace("−", "-")


def is_multiplied(text: str) -> bool:
    """Such as 'm/s x 10', which may mean tenths or tens."""
    return _MULTIPLIED.search(text.lower()) is not None


def is_some_unit(text: str) -> bool:
    """Whether a text names a unit of any quantity, or is built like one."""
    return (
        names_other_unit(text)
        or re.search(r"[a-z](/| per )[a-z]|[a-z](\*\*|\^)?-[123]\b", spelled_out(text)) is not None
        or any(quantity.units_in(text) for quantity in (SPEED, LENGTH, POWER, AGE, PRICE))
    )


def names_other_unit(text: str) -> bool:
    return _OTHERS.search(spelled_out(text)) is not None
