"""Write docs/settings.md from the schema: python tools/write_settings_page.py"""

import ast
import inspect
import json
import typing
from collections.abc import Iterator
from itertools import pairwise

from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from windmaint.config.explain import settings_class
from windmaint.config.load import load_config
from windmaint.config.schema import SECTIONS, Config, Scenario
from windmaint.config.text import ConfigText
from windmaint.files.atomic import write_text
from windmaint.files.shipped import ROOT
from windmaint.interface.settings import dumped, fields_of, is_settings

PAGE = ROOT / "docs" / "settings.md"
_INTRODUCTION = """# Settings

<!-- Generated from the schema by tools/write_settings_page.py. -->

Your config is laid over the shipped [config/config.yaml](../config/config.yaml).
Mappings merge key by key, and lists are replaced. A relative path is
looked for in the folder that you run in, then beside the config. Money is in k€. Each scenario
takes the keys of `default`.
"""


def settings_page() -> str:
    return _INTRODUCTION + "".join(_tables(Config, "", load_config(ConfigText({})), {}))


def _tables(model: type, path: str, defaults: object, seen: dict[type, str]) -> Iterator[str]:
    seen[model] = path
    yield f"\n## {path or 'Top level'}\n\n| key | default | meaning |\n|---|---|---|\n"
    below = []
    for name, field in fields_of(model).items():
        inner, meaning = (
            settings_class(field.annotation),
            _meanings(model).get(name) or str(SECTIONS[name].__doc__),
        )
        default = (
            getattr(defaults, name) if defaults else field.get_default(call_default_factory=True)
        )
        entry = {dict: ".NAME", list: "[]"}.get(typing.get_origin(field.annotation), "")  # type: ignore[arg-type]
        if inner in seen:
            meaning += f" Keys as under `{seen[inner]}`."
        elif inner:
            seen[inner] = f"{path}.{name}{entry}".lstrip(".")
            below.append((inner, seen[inner], default if is_settings(type(default)) else None))
        yield f"| `{name}` | {_default(field, default)} | {meaning}{_choices(field)} |\n"
    for inner, inner_path, inner_defaults in below:
        yield from _tables(inner, inner_path, inner_defaults, seen)


def _meanings(model: type) -> dict[str, str]:
    """Each attribute's docstring. Pydantic can read them too, but that slows every start."""
    found = {}
    for settings in reversed(model.__mro__):
        if settings is Scenario or not settings.__module__.startswith("windmaint"):
            continue
        (definition,) = ast.parse(inspect.getsource(settings)).body
        for setting, after in pairwise(ast.iter_child_nodes(definition)):
            if isinstance(setting, ast.AnnAssign) and isinstance(after, ast.Expr):
                found[ast.unparse(setting.target)] = " ".join(ast.literal_eval(after.value).split())
    return found


def _default(field: FieldInfo, value: object) -> str:
    if field.is_required() and not isinstance(value, int | float | str | list):
        return ""
    if is_settings(type(value)):
        fields = fields_of(type(value))
        changed = {k: v for k, v in dumped(value).items() if getattr(value, k) != fields[k].default}
        if not changed or len(str(changed)) > 60:
            return "see below"
        value = changed
    text = json.dumps(to_jsonable_python(value, exclude_none=True), ensure_ascii=False).replace(
        '"', ""
    )
    return f"`{text}`" if len(text) < 90 else "see below"


def _choices(field: FieldInfo) -> str:
    options = [field.annotation, *typing.get_args(field.annotation)]
    words = [
        w for o in options if typing.get_origin(o) is typing.Literal for w in typing.get_args(o)
    ]
    return f" One of {', '.join(f'`{word}`' for word in words)}." if len(words) > 1 else ""


if __name__ == "__main__":
    write_text(PAGE, settings_page())
