"""KNMI's weather stations, by number and name."""

import difflib

from windmaint.files.errors import InputError

CREDIT = "Royal Netherlands Meteorological Institute (KNMI)"
DEFAULT_STATION = 225
HOW_TO_MEASURE = "For measurements, use `windmaint run --refresh` online, or `--wind FILE`."
# fmt: off
PLATFORMS = {
    201: "D15-FA-1", 203: "P11-B", 204: "K14-FA-1C", 205: "A12-CPP", 206: "F16-A", 207: "L9-FF-1",
    208: "AWG-1", 211: "J6-A", 212: "Hoorn-A", 213: "Hollandse Kust Noord", 214: "Buitengaats",
    216: "Hollandse Kust Zuid Alpha", 218: "Hollandse Kust West Alpha", 239: "F3-FB-1",
    252: "K13-A", 317: "Borssele Alpha", 320: "Lichteiland Goeree", 321: "Europlatform",
}
STATIONS = PLATFORMS | {
    209: "IJmond", 210: "Valkenburg", 215: "Voorschoten", 225: "IJmuiden", 229: "Texelhors",
    235: "De Kooy", 240: "Schiphol", 242: "Vlieland", 248: "Wijdenes", 249: "Berkhout",
    251: "Hoorn Terschelling", 257: "Wijk aan Zee", 258: "Houtribdijk", 260: "De Bilt",
    265: "Soesterberg", 267: "Stavoren", 269: "Lelystad", 270: "Leeuwarden", 273: "Marknesse",
    275: "Deelen", 277: "Lauwersoog", 278: "Heino", 279: "Hoogeveen", 280: "Eelde", 283: "Hupsel",
    285: "Huibertgat", 286: "Nieuw Beerta", 290: "Twenthe", 308: "Cadzand", 310: "Vlissingen",
    311: "Hoofdplaat", 312: "Oosterschelde", 313: "Vlakte van de Raan", 315: "Hansweert",
    316: "Schaar", 319: "Westdorpe", 323: "Wilhelminadorp", 324: "Stavenisse",
    330: "Hoek van Holland", 331: "Tholen", 340: "Woensdrecht", 343: "Rotterdam Geulhaven",
    344: "Rotterdam", 348: "Cabauw", 350: "Gilze-Rijen", 356: "Herwijnen", 370: "Eindhoven",
    375: "Volkel", 377: "Ell", 380: "Maastricht", 391: "Arcen", 392: "Horst",
}
# fmt: on


def station_number(station: int | str) -> int:
    """Numbers pass unchecked, since KNMI opens new stations."""
    if isinstance(station, int) or station.isdecimal():
        return int(station)
    for number, name in STATIONS.items():
        if name.lower() == station.strip().lower():
            return number
    raise InputError(f"KNMI has no station '{station}'. {suggest_station(station)}")


def station_label(number: int) -> str:
    """Such as "225 IJmuiden"."""
    return f"{number} {STATIONS.get(number, '')}".strip()


def suggest_station(station: int | str) -> str:
    """The stations nearest to a mistyped number or name, as a cure for a message."""

    def distance(number: int) -> float:
        if isinstance(station, int):
            return abs(number - station)
        return -difflib.SequenceMatcher(None, station.lower(), STATIONS[number].lower()).ratio()

    return f"Did you mean {station_label(min(STATIONS, key=distance))}?"
