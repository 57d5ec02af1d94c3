"""A config's faults in the user's terms: the file, the line, the key and the cure."""

import re
import typing
from collections.abc import Sequence
from typing import Any

from pydantic import ValidationError

from windmaint.config.schema import Config
from windmaint.config.text import ConfigText, Keys
from windmaint.files.errors import InputError, nearest
from windmaint.files.numbers import is_ambiguous
from windmaint.interface.settings import fields_of, is_settings

_UNKNOWN = ("extra_forbidden", "unexpected_keyword_argument")
_LIMITS = {"gt": "above", "ge": "at least", "lt": "below", "le": "at most"}


def fault(texts: Sequence[ConfigText], keys: Keys, problem: str) -> InputError:
    """`texts` are the files that were merged, last one winning."""
    for length in range(len(keys), 0, -1):
        for text in reversed(texts):
            if line := text.lines.get(keys[:length]):
                return InputError(f"{text.path}, line {line}: {'.'.join(keys)}: {problem}")
    return InputError(f"{texts[-1].path or 'config'}: {'.'.join(keys)}: {problem}")


def explain(error: ValidationError) -> tuple[Keys, str]:
    """The first fault. An unknown key goes first, since it may be why another is missing."""
    found = min(error.errors(), key=lambda item: item["type"] not in _UNKNOWN)
    keys = tuple(str(key) for key in found["loc"] if key != "[key]")
    value, context = found["input"], found.get("ctx", {})
    if found["type"] in _UNKNOWN:
        return keys, f"unknown key. {nearest(keys[-1], _keys_under(keys[:-1]))}"
    if found["type"] == "missing":
        return keys, "is missing. Add it."
    if found["type"] == "value_error":
        return keys, str(context["error"])
    shown = "null" if value is None else repr(value)[:60]
    if keys == ("format_version",):
        return keys, f"{shown} is not this windmaint's format, 1. Upgrade windmaint to read it."
    if found["type"] == "literal_error":
        valid = re.findall(r"'([^']*)'", context["expected"]) or re.findall(
            r"\d+", context["expected"]
        )
        return keys, f"{shown} is not allowed. {nearest(value, valid)}"
    for limit, words in _LIMITS.items():
        if limit in context:
            return keys, f"{shown} is impossible. It must be {words} {context[limit]:g}."
    if found["type"] in ("model_type", "dataclass_type", "dict_type"):
        return keys, f"expected indented `key: value` lines here, not {shown}."
    if isinstance(value, str) and "," in value and is_ambiguous(value):
        whole, decimal = value.replace(",", ""), float(value.replace(",", "."))
        return keys, f"{shown} is ambiguous. Write {whole} or {decimal:g}, whichever you mean."
    comma = ""
    if re.fullmatch(r"\d+,\d+", str(value)):
        comma = " Write decimals with a point."
    elif re.fullmatch(r"\d{1,3}([,. ]\d{3})+([.,]\d+)?", str(value)):
        comma = " Write it without thousands separators."
    return keys, f"{shown} is not allowed. {found['msg'].replace('Input', 'It')}.{comma}"


def settings_class(annotation: Any) -> type | None:
    """The settings class inside an annotation such as `dict[str, Site] | None`."""
    if is_settings(annotation):
        return annotation
    return next(filter(None, map(settings_class, typing.get_args(annotation))), None)


def _keys_under(keys: Keys) -> list[str]:
    model: type = Config
    remaining = iter(keys)
    for key in remaining:
        if key in fields_of(model):
            annotation = fields_of(model)[key].annotation
            model = settings_class(annotation) or model
            if typing.get_origin(annotation) is dict:
                next(remaining, None)  # the entry's own name
    return list(fields_of(model))
