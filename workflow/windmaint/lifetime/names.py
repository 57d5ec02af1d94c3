"""Which columns of failure records hold what."""

import re

from windmaint.files.names import (
    TURBINE_NAMES,
    Roles,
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
from windmaint.lifetime.outcomes import are_outcomes, are_yes_or_no

_UNITS = "|".join(AGE.spellings.values())
_UNIT = rf"(_(in_)?({_UNITS}))?"
_AGE = rf"age|times?|life(time)?|lives|duration|ttf|leeftijd|levensduur|alter|runtime|{_UNITS}"
NOT_AN_AGE = (
    r"down(time)?|repair|outage|stop(page)?|lead|labou?r|man|work|wait(ing)?|delay|response|lost"
    r"|cost|price|stilstand|mttr|ttr|warranty|design|expected|remaining|per|model|build|built"
)
_ENTRY = r"entry|entered|enter|trunc(at(ed|ion))?|intrede|instap|beginleeftijd"
_START = r"start(ed)?|begin(ning)?|initial|first|since|aanvang"
_LOWER = r"lower|left|ondergrens"
_INSTALLED = (
    r"install(ed|ation|atie.*)?|commission(ed|ing)?|cod|erect(ed|ion)|built|fitted|startup"
    r"|inbedrijf.*|ingebruik.*|inbetriebnahme|geinstalleerd"
)
PART_WORDS = (
    r"gear(box)?|generator|blades?|converter|inverter|transformer|bearings?|pitch|yaw|rotor|shaft"
    r"|hydraulics?|tandwielkast|lager|omvormer|getriebe"
)
INSTALLED_NAMES = (
    holding(mentions(_INSTALLED), are_dates_or_their_numbers),
    holding(mentions("in|start|since|from", "service|operation|use|up"), are_dates),
)


def _are_numbers(cells: list[str]) -> bool:
    return bool(cells) and bool(re.match(r"[-+.,]?\d", cells[0])) and not are_dates(cells)


def _are_texts(cells: list[str]) -> bool:
    return not are_outcomes(cells) and not are_dates(cells)


RECORD_ROLES: Roles = {
    "installed": [*map(alone, INSTALLED_NAMES)],
    "lower": (
        rf"(l|{_LOWER})(_bound)?{_UNIT}",
        holding(mentions(_LOWER, unless=_ENTRY + "|censored"), _are_numbers),
        holding(mentions("last", "inspect(ed|ion)|seen|ok|good|working"), _are_numbers),
        holding(mentions("interval", "start|begin|from"), _are_numbers),
    ),
    "upper": (
        rf"(u|r|upper|right|bovengrens)(_bound)?{_UNIT}",
        holding(mentions("upper|bovengrens"), _are_numbers),
        holding(mentions("interval", "end|stop|to"), _are_numbers),
    ),
    "entry": (
        rf"(entry|entry_age|start_age|intrede|instap|beginleeftijd){_UNIT}",
        holding(mentions(_ENTRY, _AGE), _are_numbers),
        holding(mentions(_START, "age|leeftijd"), _are_numbers),
        holding(rf"(left_)?trunc[a-z]*{_UNIT}", lambda c: _are_numbers(c) and not are_yes_or_no(c)),
        "t",
    ),
    "time": (
        rf"(time|tijd|duration|duur|lifetime|levensduur|age|leeftijd|ttf){_UNIT}",
        alone(
            plainest(
                preferring(
                    holding(
                        mentions(_AGE, unless=f"{NOT_AN_AGE}|{_START}|year|month|day"), _are_numbers
                    ),
                    "age|life(time)?|ttf|failure|end|exit",
                )
            )
        ),
    ),
    "event": (
        holding(
            r"event|failed|failure|status|observed|gefaald|defect|storing|gebeurtenis",
            lambda cells: are_outcomes(cells) or are_yes_or_no(cells),
        ),
        holding(
            mentions(
                r"event|fail(ed|ure)|corrective|unplanned|unscheduled",
                unless="no|not|previous|prior",
            ),
            are_yes_or_no,
        ),
    ),
    "censored": (
        r"(is_|right_)?censored|gecensureerd",
        holding(
            mentions(
                r"censored|suspen(ded|sion)|preventi(ve|ef)|planned|scheduled|gepland|running|survived",
                unless="left|interval",
            ),
            are_yes_or_no,
        ),
    ),
    "date": (
        *DATE_NAMES[:3],
        r"(failure|event|storings)_?(date|datum)",
        alone(
            preferring(
                holding(
                    mentions(rf"{DATE_WORDS}|time(stamp)?|finish(ed)?|completed|failed|replaced"),
                    are_dates_or_their_numbers,
                ),
                *(
                    "fail(ed|ure)|fault|breakdown",
                    "actual",
                    "finish(ed)?|complet(ed|ion)|end|replace.*",
                ),
            )
        ),
    ),
    "turbine": (
        *TURBINE_NAMES,
        plainest(
            mentions("(wind)?turbine|wtg|wec|wea|(wind)?molen", unless="type|model|count|age")
        ),
        *(
            alone(rf"({word})(_(id|name|no|nr|num|number|tag))?")
            for word in (
                "asset|machine|anlage",
                "functional_location",
                "unit",
                "equipment",
                "location",
            )
        ),
    ),
    "component": (
        r"component|onderdeel|part|subsystem",
        first_of(
            holding(
                mentions(
                    r"component|part|(sub)?assembly|(sub)?system|onderdeel|bauteil|komponente",
                    unless="serial|number|no|nr|id|cost|price|age|count|supplier|manufacturer",
                ),
                _are_texts,
            )
        ),
    ),
    "count": (
        holding(r"counts?|quantity|qty|freq(uency)?|aantal|anzahl|multiplicity|n", _are_numbers),
        holding(
            mentions(
                "count|quantity|qty|aantal|number|num|no|n",
                "of|in|units|parts|items|turbines|failures",
                unless="risk|previous|prior|repairs|starts|cycles|inspections|serial|order|farm",
            ),
            _are_numbers,
        ),
    ),
    "unit": (
        first_of(holding(mentions("units?|eenheid|uom"), lambda c: all(map(AGE.units_in, c)))),
    ),
}
