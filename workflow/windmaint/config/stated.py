"""What a user's config says itself, as against what it inherits.

A family advises only on what is stated for it, and a report marks every illustrative input.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from windmaint.config.load import merged
from windmaint.config.schema import Config
from windmaint.config.text import ConfigText, read_config_text
from windmaint.files.shipped import DEFAULT_CONFIG, RESOURCES

# The values of config/config.yaml. They are repeated because that file may be edited in place.
ILLUSTRATIVE = {
    "turbine": "v164-9.5",
    "access.wind_limit_ms": 10,
    "costs.day_rate_keur": 14.82,
    "costs.standby_rate_keur": 7.41,
    "costs.pm_days": 7,
    "costs.cm_days": 28,
    "costs.pm_fixed_keur": 150,
    "costs.cm_fixed_keur": 400,
    "costs.price_eur_mwh": (60,),
}
SHIPPED_SCENARIOS = ("thesis", "planning")


def leaves(values: Any, above: str = "") -> Iterator[tuple[str, Any]]:
    """Each value that is no mapping, under a name such as `costs.pm_days`."""
    if not isinstance(values, Mapping):
        yield above.removesuffix("."), values
        return
    for key, value in values.items():
        yield from leaves(value, f"{above}{key}.")


class Stated:
    """Tells what the user's own config states from what it inherits."""

    def __init__(self, user: ConfigText, config: Config) -> None:
        self._user, self._config = user.values, config
        self._shipped = read_config_text(DEFAULT_CONFIG).values

    def keys(self, scenario: str) -> set[str]:
        """The settings that a file states for this scenario, and not the schema's defaults."""
        layers = (_layer(values, scenario) for values in (self._shipped, self._user))
        return {key for key, _ in leaves(merged(*layers))}

    def illustrative(self, scenario: str) -> list[str]:
        """The settings that still have the value that windmaint ships for illustration."""
        values = dict(leaves(self._config.scenarios[scenario].model_dump()))
        # The file from `windmaint init` repeats every shipped value without meaning it.
        copied = ILLUSTRATIVE["turbine"] in (self._user.get("turbines") or ())
        chosen = set() if copied else {key for key, _ in leaves(_layer(self._user, scenario))}
        if values.get("costs.price_file.file"):
            chosen.add("costs.price_eur_mwh")
        found = [k for k, value in ILLUSTRATIVE.items() if values[k] == value and k not in chosen]
        return ["component", *found] if self.is_example(values["component"]) else found

    def is_example(self, name: str) -> bool:
        """Whether this entry of `components` is one that ships."""
        component = self._config.components[name]
        if component.records:
            return all(file.startswith(str(RESOURCES / "lifetimes")) for file in component.records)
        return (name, component.scale_years, component.shape) == ("thesis-gearbox", 1, 2)


def _layer(values: Mapping[str, Any], scenario: str) -> Any:
    return merged(values.get("default") or {}, (values.get("scenarios") or {}).get(scenario) or {})
