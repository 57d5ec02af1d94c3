"""Which columns of failure records hold what."""

import re

from windmaint.files.measures import column_of_units
from windmaint.files.names import (
    TURBINE_NAMES,
    Roles,
    Rule,
    alone,
    first_of,
    holding,
    mentions,
    plainest,
    preferring,
)
from windmaint.files.time_names import (
    DATE_NAMES,
    DATE_WORDS,
    are_dates,
    are_dates_or_their_numbers,
)
from windmaint.files.units import AGE
from windmaint.lifetime.outcomes import are_outcomes, are_yes_or_no, yes_or_no

_UNITS = "|".join(AGE.spellings.values())
_UNIT = rf"(_(in_)?({_UNITS}))?"
_AGE = rf"age|times?|life(time)?|lives|duration|ttf|leeftijd|levensduur|alter|runtime|{_UNITS}"
NOT_AN_AGE = (
    r"down(time)?|repair|outage|stop(page)?|lead|labou?r|man|work|wait(ing)?|delay|response|lost"
    r"|cost|price|stilstand|mttr|ttr|warranty|design|expected|remaining|per|model|build|built"
)
_ENTRY = r"entry|entered|enter|trunc(at(ed|ion))?|intrede|instap|beginleeftijd"
_START = r"start(ed)?|begin(ning)?|initial|aanvang"
INSTALLED_WORDS = (
    r"install(ed|ation|atie.*)?|commission(ed|ing)?|cod|erect(ed|ion)|built|fitted|startup"
    r"|inbedrijf.*|ingebruik.*|inbetriebnahme|geinstalleerd"
)
PART_WORDS = (
    r"gear(box)?|generator|blades?|converter|inverter|transformer|bearings?|pitch|yaw|rotor|shaft"
    r"|hydraulics?|tandwielkast|lager|omvormer|getriebe"
)
INSTALLED_NAMES = (
    holding(mentions(INSTALLED_WORDS), are_dates_or_their_numbers),
    holding(mentions("in|start|since|from", "service|operation|use|up"), are_dates),
)


def _are_numbers(cells: list[str]) -> bool:
    """One slip must not cost a column its role: it is then refused by its line."""
    numbers = sum(bool(re.match(r"[-+.,]?\d", cell)) for cell in cells)
    return 2 * numbers >= len(cells) > 0 and not are_dates(cells)


def _are_flags(cells: list[str]) -> bool:
    return 5 * sum(yes_or_no(cell) is not None for cell in cells) >= 4 * len(cells) > 0


def _are_texts(cells: list[str]) -> bool:
    return not are_outcomes(cells) and not are_dates(cells)


def _numbers(*words: str, unless: str = "") -> Rule:
    return holding(mentions(*words, unless=unless), _are_numbers)


_DATED = rf"{DATE_WORDS}|time(stamp)?|finish(ed)?|completed|failed|replaced|removed"
_BEST_DATE = ("fail(ed|ure)|fault", "actual", "finish(ed)?|complet(ed|ion)|end|replace.*|remov.*")
_TURBINE = r"(wind)?turbine|wtg|wec|wea|.*molen|windmill"
_ASSETS = ("asset|machine|anlage", "functional_location", "unit", "equipment", "location")
_FAILED_FLAG = r"event|fail(ed|ure)|corrective|cm|unplanned|unscheduled"
_SURVIVED_FLAG = (
    r"censor(ed|ing)?|suspen(ded|sion)|preventi(ve|ef)|pm|planned|scheduled|gepland|running"
    r"|survived"
)
_PART = r"component|part|(sub)?assembly|(sub)?system|onderdeel|bauteil|komponente"
_NOT_A_PART = "serial|number|no|nr|id|cost|price|age|count|supplier|manufacturer"
_NOT_A_COUNT = "risk|previous|prior|repairs|starts|cycles|inspections|serial|order|farm"

RECORD_ROLES: Roles = {
    "installed": [*map(alone, INSTALLED_NAMES)],
    "unit": (column_of_units(AGE),),
    "lower": (
        rf"(l|lower|left|ondergrens)(_bound)?{_UNIT}",
        _numbers("lower|ondergrens", f"{_AGE}|bound|limit"),
        _numbers("last", "inspect(ed|ion)|seen|ok|good|working"),
        _numbers("interval", "start|begin|from"),
    ),
    "upper": (
        rf"(u|r|upper|right|bovengrens)(_bound)?{_UNIT}",
        _numbers("upper|bovengrens", f"{_AGE}|bound|limit"),
        _numbers("interval", "end|stop|to"),
    ),
    "entry": (
        rf"(entry|entry_age|start_age|intrede|instap|beginleeftijd){_UNIT}",
        _numbers(_ENTRY, f"{_AGE}|delayed|late"),
        _numbers(_START, "age|leeftijd"),
        holding(rf"(left_)?trunc[a-z]*{_UNIT}", lambda c: _are_numbers(c) and not are_yes_or_no(c)),
        "t",
    ),
    "time": (
        rf"(time|tijd|duration|duur|lifetime|levensduur|age|leeftijd|ttf){_UNIT}",
        alone(
            plainest(
                preferring(
                    _numbers(_AGE, unless=f"{NOT_AN_AGE}|{_START}|first|year|month|day"),
                    "age|life(time)?|ttf|failure|end|exit",
                )
            )
        ),
        holding("t?_?(stop|exit)", _are_numbers),
    ),
    "event": (
        holding(
            r"event|failed|failure|status|observed|gefaald|defect|storing|gebeurtenis",
            lambda cells: are_outcomes(cells) or are_yes_or_no(cells),
        ),
        holding(mentions(_FAILED_FLAG, unless="no|not|previous|prior"), _are_flags),
    ),
    "censored": (
        r"(is_|right_)?censored|gecensureerd",
        holding(mentions(_SURVIVED_FLAG, unless="left|interval|not|non"), _are_flags),
    ),
    "date": (
        *DATE_NAMES[:3],
        r"(failure|event|storings)_?(date|datum)",
        alone(preferring(holding(mentions(_DATED), are_dates_or_their_numbers), *_BEST_DATE)),
    ),
    "turbine": (
        *TURBINE_NAMES,
        alone(plainest(mentions(_TURBINE, unless="type|model|count"))),
        *(alone(rf"({word})(_(id|name|no|nr|num|number|tag))?") for word in _ASSETS),
    ),
    "component": (
        r"component|onderdeel|part|subsystem",
        first_of(holding(mentions(_PART, unless=_NOT_A_PART), _are_texts)),
    ),
    "count": (
        holding(r"counts?|quantity|qty|freq(uency)?|aantal|anzahl|multiplicity|n", _are_numbers),
        _numbers(
            "count|quantity|qty|aantal|number|num|no|n",
            "of|in|units|parts|items|turbines|failures",
            unless=_NOT_A_COUNT,
        ),
    ),
}
