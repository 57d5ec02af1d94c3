"""Laying a user's config over the shipped one, and checking the result."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from windmaint.config.explain import explain, fault
from windmaint.config.schema import SECTIONS, Config, Scenario
from windmaint.config.text import ConfigText, Keys, read_config_text
from windmaint.files.errors import nearest
from windmaint.files.shipped import DEFAULT_CONFIG
from windmaint.interface.settings import dumped, is_settings

# With all its keys commented out, such a section reads as null. That changes nothing.
_ALWAYS_ON: tuple[str, ...] = ("access", "costs", "wind_wear", "chain")
_ALWAYS_ON += tuple(key for key, section in SECTIONS.items() if not section.optional)


def load_config(user: ConfigText) -> Config:
    """A lone turbine or component of the user's is the default, unless the file chooses one."""
    config = _validated(user)
    lone = {
        kind: own[0]
        for kind in ("turbine", "component")
        if len(own := _unused(user, config, kind)) == 1
    }
    if not lone:
        return config
    return _validated(replace(user, values=merged(user.values, {"default": lone})))


def _unused(user: ConfigText, config: Config, kind: str) -> list[str]:
    """The user's own entries that nothing refers to, if the file chooses none of that kind."""
    scenarios = [user.values.get("default"), *(user.values.get("scenarios") or {}).values()]
    swept = any(sweep.setting == kind for sweep in config.sweeps.values())
    if swept or any(kind in scenario for scenario in scenarios if scenario):
        return []
    entries = getattr(config, f"{kind}s")
    used = {name for _, name, valid in _references(config) if valid is entries}
    own = user.values.get(f"{kind}s") or {}
    if own.get(getattr(config.default, kind)):  # the shipped default itself is redefined
        return []
    return [name for name in own if name in entries and name not in used]


def _validated(user: ConfigText) -> Config:
    shipped = read_config_text(DEFAULT_CONFIG)
    texts = [shipped, user]
    folder = user.path.parent if user.path else "."
    try:
        config = Config.model_validate(
            _combined(shipped.values, user.values), context={"folder": folder}
        )
    except ValidationError as error:
        raise fault(texts, *explain(error)) from None
    for keys, name, valid in _references(config):
        if name is not None and name not in valid:
            raise fault(texts, keys, f"there is no '{name}'. {nearest(name, valid)}")
    return config


def merged(base: Any, overrides: Any) -> Any:
    """Mappings merge key by key; anything else is replaced."""
    if not (isinstance(base, Mapping) and isinstance(overrides, Mapping)):
        return overrides
    given = {k: v for k, v in overrides.items() if v is not None or k not in _ALWAYS_ON}
    return {**base, **{key: merged(base.get(key), value) for key, value in given.items()}}


def _combined(shipped: dict[str, Any], user: dict[str, Any]) -> dict[str, Any]:
    user = {key: value for key, value in user.items() if value is not None or key not in shipped}
    if isinstance(user.get("default"), Mapping):
        # What the user switches off for all is off in the shipped scenarios too.
        off = {key for key, value in user["default"].items() if value is None} - {*_ALWAYS_ON}
        for scenario in filter(None, shipped["scenarios"].values()):
            for key in off:
                scenario.pop(key, None)
    values = merged(shipped, user)
    values["sites"] = user.get("sites", shipped["sites"])
    for key in ("turbines", "components"):
        if isinstance(user.get(key), Mapping):
            values[key] = shipped[key] | user[key]
    for key in ("sites", "turbines", "components", "scenarios"):
        if isinstance(values[key], Mapping):
            values[key] = {name: entry for name, entry in values[key].items() if entry is not None}
    if isinstance(values["scenarios"], Mapping):
        # A section's own defaults must survive an override of one of its keys.
        sections = {
            name: dumped(field.default)
            for name, field in Scenario.model_fields.items()
            if is_settings(type(field.default))
        }
        values["default"] = merged(sections, values["default"])
        values["scenarios"] = {
            name: merged(sections, merged(values["default"], overrides))
            for name, overrides in values["scenarios"].items()
        }
    return dict(values)


def _references(config: Config) -> Iterable[tuple[Keys, str | None, Iterable[str]]]:
    places: list[tuple[Keys, Scenario]] = [(("default",), config.default)]
    places += [(("scenarios", name), scenario) for name, scenario in config.scenarios.items()]
    for keys, scenario in places:
        yield (*keys, "turbine"), scenario.turbine, config.turbines
        yield (*keys, "component"), scenario.component, config.components
        for site in scenario.sites or ():
            yield (*keys, "sites"), site, config.sites
        for section, settings in scenario:
            for component in getattr(settings, "named_components", ()):
                yield (*keys, section), component, config.components
    choices = [
        (("report",), config.report),
        *((("sweeps", n), s) for n, s in config.sweeps.items()),
    ]
    for where, choice in choices:
        yield (*where, "scenario"), getattr(choice, "scenario", None), config.scenarios
        yield (*where, "site"), getattr(choice, "site", None), config.sites
