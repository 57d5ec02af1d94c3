"""Which columns hold the wind and the waves, and at what height."""

import re

from windmaint.files.names import (
    MEAN,
    NOT_THE_MEAN,
    Heading,
    Rule,
    alone,
    beside,
    fitting,
    has_word,
    mentions,
    plain_name,
    plainest,
    preferring,
    words_of,
)
from windmaint.files.units import SPEED, spelled_out

KNMI_SPEED = r"(fg|fh)(_(in_)?(0_1_)?m_?s)?"
_UNITS = (
    r"0_1_?m_?s|tenths(_of)?(_m_?s)?|dm_?s|m_?s(_?1)?|m_?p_?s|m_per_s|m_sec|knots?|kts?|kn|knopen"
    r"|km_?p?[hu]|kph|km_per_(h|uur)|mph"
)
_DETAILS = rf"(_({_UNITS}|avg|mean|gem|daily|hourly|in|at|op|hub|height|\d+_?m?))*"
_PREFIX = r"((daily|hourly|mean|avg|average|gem|gemiddelde|etmaalgemiddelde|hub|forecast)_)*"
_WIND_NAME = r"(wind_?speed|wind_?snelheid|wind|ws|wspd|wind_?velocity)"
_SPEED_NAME = r"(speed|snelheid)"
_SPEED = r"speed|spd|snelheid|vel(ocity)?|geschwindigkeit|vitesse|velocidad|hastighe[dt]"
_WIND = r"wind|vent|viento|vind"
_WIND_SPEED = (
    rf"[wv]ind({_SPEED}|shd|styrke|kracht)|w(nd)?sp(ee)?d?|[ht]?ws|sped|sknt|anem(o(meter)?)?"
    r"|sfcwind"
)
_WAVE = r"waves?|golf|golven|wellen?"
_NOT_WIND = (
    rf"{NOT_THE_MEAN}|{_WAVE}|gusts?|gst|.*stoot|dir(ection)?|wd|richting|richtung|deg(rees)?|ti"
    r"|turb(ulence)?|shear|veer|vector|vec|vert(ical)?|[uvz]|component|(east|north)ward|zonal"
    r"|meridional|chill|power|energy|temp(erature)?|run|rotor|gen(erator)?|shaft|rpm|fan|pump|yaw"
    r"|pitch|current|stroom|water|sound|ship|vessel|ground|drift|friction|cut|rated"
)
_NOT_WAVES = (
    rf"{NOT_THE_MEAN}|hmax|period|periode|dir(ection)?|richting|freq(uency)?|length|energy|power"
)
_NOT_A_COMPONENT = rf"{NOT_THE_MEAN}|current|water|stokes|gusts?|stress|neutral"
_HEIGHT = re.compile(
    r"(?<![\d.,])(\d{1,4}(?:[.,]\d+)?)[ _-]?(m|met(?:er|re)s?|ft|feet)(?:[nesw]{1,2}|[ab]|agl)?"
    r"(?![a-z/]| per|[ _]s[-*^_]+1|_s$|_sec)"
)
_BARE_HEIGHT = re.compile(
    rf"(?:^|_)(?:{_WIND_SPEED}|{_SPEED}|wind|si|[uv])_(?P<height>\d\d\d?)(?:_|$)"
)


def stated_height(header: str) -> float | None:
    """The height in metres in a name such as `windspeed_100m`, `Spd 262 ft`, `WS80` or `u100`."""
    text = re.sub(r"0[._,]1[ _]?m[ _/]?s", "", spelled_out(header))
    for found in _HEIGHT.finditer(text):
        height = float(found[1].replace(",", ".")) * (0.3048 if found[2][0] == "f" else 1)
        if height >= 1:
            return round(height, 1)
    bare = _BARE_HEIGHT.search("_".join(words_of(header)))
    # A small odd number is likelier to be a sensor's or a turbine's.
    if bare and 10 <= (height := int(bare["height"])) <= 300 and (height % 10 == 0 or height > 40):
        return float(height)
    return None


def says_speed(header: str) -> bool:
    """Whether a name speaks of wind or of speed at all."""
    return has_word(header, rf"{_WIND}|{_WIND_SPEED}|{_SPEED}|[uv]w?nd|[uv]|ff|si")


def rival_speeds(header: str, others: list[str]) -> list[str]:
    """If a name does not say wind, the others in a unit of speed that could be the wind too."""
    if has_word(header, rf"{_WIND}|{_WIND_SPEED}") or stated_height(header):
        return []
    return [name for name in others if SPEED.units_in(name) and not has_word(name, _NOT_WIND)]


def speed_names(hub_height_m: float | None = None) -> tuple[Rule, ...]:
    """Rules for a wind speed. A name that says wind beats a bare `Speed`."""

    def in_speed_units(rule: Rule) -> Rule:
        return lambda h: [i for i in fitting(rule, h) if SPEED.units_in(h.titles[i])]

    def wind(heading: Heading) -> list[int]:
        rules = (
            mentions(_WIND_SPEED, unless=_NOT_WIND),
            mentions(_WIND, f"{_SPEED}|sp", unless=_NOT_WIND),
            mentions("hor", "wd", "spd", unless=NOT_THE_MEAN),  # IEC 61400-25
            in_speed_units(mentions(_WIND, unless=f"{_NOT_WIND}|[xy]")),
        )
        return sorted({i for rule in rules for i in fitting(rule, heading)})

    def unless_components(rule: Rule, even_bare: bool = True) -> Rule:
        """Components at a height, or of the wind, beat a bare `Speed`. A bare `u` does not."""

        def choose(heading: Heading) -> list[int]:
            names = [heading.names[i] for i in fitting(_component("u"), heading)]
            rivals = [
                name for name in names if even_bare or stated_height(name) or has_word(name, _WIND)
            ]
            beaten = rivals and fitting(_component("v"), heading)
            found = fitting(rule, heading)
            return [
                i
                for i in found
                if not beaten or (not even_bare and stated_height(heading.names[i]))
            ]

        return choose

    rules = (
        rf"{_PREFIX}{_WIND_NAME}(_(in_)?({_UNITS}))?",
        rf"{_PREFIX}{_WIND_NAME}(_?\d+_?m?)?{_DETAILS}",
        wind,
        unless_components(rf"{_PREFIX}{_SPEED_NAME}(_(in_)?({_UNITS}))?", even_bare=False),
        unless_components(rf"{_PREFIX}{_SPEED_NAME}(_?\d+_?m?)?{_DETAILS}", even_bare=False),
        unless_components(rf"v{_DETAILS}"),
        unless_components(mentions(_SPEED, unless=_NOT_WIND), even_bare=False),
        mentions(_WIND, "bft|beaufort|force", unless=_NOT_WIND),
        r"si(10|100|200)(_.*)?|ff(_.*)?",
        unless_components(in_speed_units(mentions("[a-z]{2,}", unless=f"{_NOT_WIND}|[xy]"))),
    )
    return tuple(_best(rule, hub_height_m) for rule in rules)


def forecast_speed_names(hub_height_m: float | None = None) -> tuple[Rule, ...]:
    """Rules for a forecast wind speed. A name that says forecast beats one that does not."""
    words = r"forecast(ed)?|fcst|fc|predict(ed|ion)|verwacht(ing|e)?|voorspel.*"
    others = rf"{_NOT_WIND}|hs|swh|date|time|day|hours?|lead|step|horizon|id|model|issued?"
    return _best(mentions(words, unless=others), hub_height_m), *speed_names(hub_height_m)


def source_speed_names() -> tuple[Rule, ...]:
    """KNMI's and DWD's own codes."""
    return KNMI_SPEED, beside("mess_datum", r"f|fm|ff(_10)?")


def component_names(letter: str, hub_height_m: float | None) -> tuple[Rule, ...]:
    """Rules for the eastward (`u`) or northward (`v`) wind, in a table that has both."""
    own, other = _component(letter), _component("v" if letter == "u" else "u")

    def paired(heading: Heading) -> list[int]:
        every = Heading(heading.names, heading.titles, [*range(len(heading.names))])
        return fitting(own, heading) if fitting(other, every) else []

    return (alone(_best(paired, hub_height_m)),)


def _component(letter: str) -> Rule:
    words = {"u": "eastward|zonal|uwnd|ugrd|uas", "v": "northward|meridional|vwnd|vgrd|vas"}[letter]
    bare = rf"(\d+_?m?_?)?{letter}(_?\d+_?m?)?{_DETAILS}"
    rules = (
        bare,
        mentions(words, unless=_NOT_A_COMPONENT),
        mentions(letter, f"{_WIND}|{_WIND_SPEED}|comp(onent)?", unless=_NOT_A_COMPONENT),
        mentions({"u": "x", "v": "y"}[letter], _WIND, unless=_NOT_A_COMPONENT),
    )
    return lambda heading: sorted({i for rule in rules for i in fitting(rule, heading)})


def _best(rule: Rule, hub_height_m: float | None) -> Rule:
    """Of several columns, one with values, nearest the hub or else highest, and a plain mean."""

    def nearest(heading: Heading) -> list[int]:
        found = fitting(rule, heading)
        if len(found) < 2:
            return found
        found = [i for i in found if not has_word(heading.titles[i], "max|min|std")] or found
        found = [i for i in found if heading.cells(i)] or found
        at_hub = [i for i in found if has_word(heading.names[i], "hub")]
        heights = {i: h for i in found if (h := stated_height(heading.titles[i]))}
        if at_hub or len(set(heights.values())) < 2:
            return at_hub or found
        distances = {i: abs(h - hub_height_m) if hub_height_m else -h for i, h in heights.items()}
        return [i for i in heights if distances[i] == min(distances.values())]

    return plainest(preferring(nearest, MEAN))


def _total_sea(rule: Rule) -> Rule:
    """Swell, or the wind's own waves, are only a part of the sea."""

    def is_part(title: str) -> bool:
        part = re.search(r"swell|deining|wind_?(wave|sea)|_(ww|sw\d)(_|$)", plain_name(title))
        return bool(part) and not has_word(title, "combined")

    return alone(plainest(lambda h: [i for i in fitting(rule, h) if not is_part(h.titles[i])]))


WAVE_NAMES = (
    r"((sig|significant|significante)_)?(wave(_?height)?|golfhoogte|hs|hm0|swh)(_m)?",
    _total_sea(mentions(r"hs|hsig|v?hm|swh|wvht|vavh|vtdh", unless=_NOT_WAVES)),
    _total_sea(
        preferring(
            mentions(
                rf"({_WAVE})?(height|hgt|ht|hoogte|hohe)", rf"({_WAVE}).*|sig.*", unless=_NOT_WAVES
            ),
            "sig.*",
        )
    ),
    r"(waves?|golven|seegang|h_?1_?3|h_s|h_m0)(_(in_)?(m|cm|in|ft|feet|met(er|re)s?))?",
)
