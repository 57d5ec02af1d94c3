"""A mapping in a library's YAML, which knows its place and which of its keys were read."""

import datetime
import math
import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, TypeVar

from windmaint.families.farm.wombat.documents import Keyed, read_yaml
from windmaint.families.farm.wombat.findings import Findings, one_line
from windmaint.files.dates import parse_stamp
from windmaint.files.errors import InputError, nearest
from windmaint.interface.settings import Settings

_CAPABILITIES = ("CTV", "SCN", "MCN", "LCN", "CAB", "RMT", "DRN", "DSV", "TOW", "AHV", "VSG", "OFS")
_LARGEST = 1e15
_Settings = TypeVar("_Settings", bound=Settings)


class Entry:
    """A key without a `default` is required. An empty value counts as absent."""

    def __init__(self, values: Keyed, path: Path, findings: Findings, within: str = "") -> None:
        self.values, self.path, self.findings, self.within = values, path, findings, within
        self._known: dict[str, None] = {}

    @classmethod
    def read(cls, path: Path, findings: Findings) -> "Entry":
        return cls(read_yaml(path, findings), path, findings)

    def fault(self, key: str | None, problem: str) -> InputError:
        line = self.values.lines.get(key or "", self.values.line)
        place = ".".join(filter(None, (self.within, key)))
        return InputError(one_line(f"{self.path}, line {line}: {place and f'{place}: '}{problem}"))

    def get(self, key: str, default: Any = ...) -> Any:
        self._known[key] = None
        if (value := self.values.get(key)) is not None:
            return value
        if default is not ...:
            return default
        if key in self.values:
            raise self.fault(key, "it has no value. Give it one.")
        typos = [k for k in self.values if k not in self._known and suggestion(k, [key])]
        cure = f"Add it, or correct '{typos[0]}'." if typos else "Add it."
        raise self.fault(None, f"'{key}' is missing. {cure}")

    def has(self, key: str) -> bool:
        return self.get(key, None) is not None

    def number(
        self, key: str, default: float | None = None, low: float = 0, high: float = _LARGEST
    ) -> float:
        value = self.get(key, ... if default is None else default)
        try:
            # YAML reads 2e6 as text.
            number = math.nan if isinstance(value, bool) else float(value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        if math.isnan(number):
            raise self.fault(key, f"{_shown(value)} is no number. Write one, as in 1500 or 0.25.")
        if not low <= number <= high:
            limit = f"at least {low:g}" if number < low else f"at most {high:g}"
            raise self.fault(key, f"it is {number:g}. Give {limit}.")
        return number

    def whole(
        self, key: str, default: int | None = None, low: float = 0, high: float = _LARGEST
    ) -> int:
        number = self.number(key, default, low, high)
        if number % 1:
            said = f"{key} is {number:g} on line {self.values.lines[key]}"
            self.findings.caution(self.path, f"{said}, and counts as {int(number)}, as in WOMBAT.")
        return int(number)

    def money(self, key: str, default: float | None = None) -> float:
        return thousands(self.number(key, default))

    def flag(self, key: str) -> bool:
        if (value := self.get(key, False)) not in (True, False):
            raise self.fault(key, f"it is {_shown(value)}. Write true or false, without quotes.")
        return bool(value)

    def text(self, key: str, default: str | None = None) -> str:
        value = self.get(key, ... if default is None else default)
        if not isinstance(value, str | int | float):
            raise self.fault(key, f"it is {_shown(value)}. Give one name.")
        return one_line(str(value)) or default or key

    def choice(self, key: str, choices: Collection[str], default: str | None = None) -> str:
        if (word := self.text(key, default).lower()) not in choices:
            raise self.fault(key, f"it cannot be {_shown(word)}. {nearest(word, choices)}")
        return word

    def date(self, key: str) -> datetime.date | None:
        """With the month before the day, as WOMBAT has it."""
        if not self.has(key):
            return None
        text = self.text(key)
        try:
            seconds = parse_stamp(text).local_seconds("month-first")
            return datetime.date(1970, 1, 1) + datetime.timedelta(seconds=seconds)
        except (ValueError, OverflowError):
            problem = f"{_shown(text)} is no date with a year. Write it as 2003-05-31."
            raise self.fault(key, problem) from None

    def capabilities(self, key: str) -> frozenset[str]:
        value = self.get(key)
        for item in (items := value if isinstance(value, list) else [value]):
            if not isinstance(item, str) or item.strip().upper() not in _CAPABILITIES:
                choices = nearest(_shown(item).strip("'"), _CAPABILITIES)
                raise self.fault(key, f"{_shown(item)} is no capability. {choices}")
        if not items:
            raise self.fault(key, "the list is empty. Name a capability, such as CTV.")
        return frozenset(item.strip().upper() for item in items)

    def section(self, key: str) -> "Entry":
        return self._inner(self.get(key), key, key)

    def sections(self, key: str) -> list["Entry"]:
        """A list's items, which WOMBAT kept in a dictionary before 0.10."""
        items = self.get(key, [] if key in self.values else ...)
        if isinstance(items, Keyed) and all(isinstance(i, Keyed) for i in items.values()):
            return [self._inner(item, key, f"{key}.{name}") for name, item in items.items()]
        if not isinstance(items, list):
            raise self.fault(key, "expected a list. Start each item with '- ', or write [].")
        return [self._inner(item, key, f"{key}[{n}]") for n, item in enumerate(items, 1)]

    def _inner(self, values: object, key: str, label: str) -> "Entry":
        if not isinstance(values, Keyed):
            raise self.fault(key, f"found {_shown(values)}. Write `key: value` lines under it.")
        return Entry(values, self.path, self.findings, f"{self.within}.{label}".lstrip("."))

    def file(self, key: str, folder: str) -> Path:
        """The file that this key names, in that folder of the library."""
        self.text(key)
        return self.existing(str(self.get(key)), folder, self.fault(key, ""))

    def existing(self, name: str, folder: str, place: object) -> Path:
        path = self.findings.root / folder / name.strip().replace("\\", "/")
        if "\0" in name or len(name.encode(errors="replace")) > 250 or not path.is_file():
            others = [p.name for p in (self.findings.root / folder).glob("*.*")]
            cure = suggestion(path.name, others) or "Check the name and the folder."
            raise InputError(one_line(f"{place} there is no file {path}. {cure}"))
        return path

    def validated(self, kind: type[_Settings], values: Mapping[str, Any]) -> _Settings:
        """Our settings for this entry, with a fault laid at the entry's place."""
        try:
            return kind.checked(values)
        except InputError as error:
            problem = str(error).removeprefix("The settings: ")
            raise self.fault(None, f"this does not fit windmaint's farm: {problem}") from None

    def finish(self, *harmless: str) -> None:
        """List the keys that were not read, and are not known to have no effect here."""
        known = [*self._known, *harmless]
        absent = [key for key in known if key not in self.values]
        for key in self.values:
            if key not in (*known, "name", "description"):
                hint = suggestion(key, absent)
                said = f"{key} (line {self.values.lines[key]}{hint and f'; d{hint[1:]}'})"
                self.findings.unknown_keys.setdefault(self.path, []).append(said)


class Definitions:
    """Turbines, vessels and the like: files of the library, or sections of the config."""

    def __init__(self, config: Entry) -> None:
        self._config = config
        self._read: dict[tuple[str, str], Entry] = {}

    def find(self, kind: str, name: str, place: object) -> Entry:
        """`kind` is the folder and the section. `place`, which asks for it, ends in a colon."""
        if (kind, name) not in self._read:
            self._read[kind, name] = self._found(kind, name, place)
        return self._read[kind, name]

    def _found(self, kind: str, name: str, place: object) -> Entry:
        config = self._config
        if re.search(r"\.ya?ml$", name, re.IGNORECASE):
            return Entry.read(config.existing(name, kind, place), config.findings)
        inline = config.section(kind).values if config.has(kind) else {}
        if name not in inline:
            cure = suggestion(name, inline) or "Define it there, or name a .yaml file."
            raise InputError(
                one_line(f"{place} '{name}' is not under `{kind}` in {config.path.name}. {cure}")
            )
        return config.section(kind).section(name)

    def finish(self) -> None:
        config = self._config
        for kind in ("turbines", "substations", "cables", "electrolyzers", "vessels"):
            inline = config.section(kind).values if config.has(kind) else {}
            if unused := [name for name in inline if (kind, name) not in self._read]:
                said = f"{kind} that are defined, but not in the farm: {', '.join(unused)}."
                config.findings.leave_out(config.path, said)


def thousands(amount: float) -> float:
    """Without the binary noise of the division, which would show in a written config."""
    return float(f"{amount / 1000:.12g}")


def suggestion(word: str, valid: Collection[str]) -> str:
    """A question that offers the nearest valid word, or nothing if none is near."""
    sentence = nearest(word, valid)
    return sentence if sentence.endswith("?") else ""


def _shown(value: object) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a section"
    return repr(value)[:60]
