"""A WOMBAT farm as the texts of our config, its weather and its power table."""

import re
import textwrap
from pathlib import Path
from typing import Any

import yaml

from windmaint.families.farm.settings import Farm
from windmaint.families.farm.wombat.library import WombatFarm
from windmaint.files.names import unaccented

_WIDTH = 100
# These families plan one turbine at a time.
_OTHERS = ("daily", "replay", "block", "condition", "multi_component", "monitoring", "inspection")


def exported_files(wombat: WombatFarm, config: Path) -> dict[Path, str]:
    """The text of each file, with the config last."""
    name = _slug(wombat.name) or "wombat"
    # A config's files are first sought in the working folder, which may hold another farm's.
    stem = "-".join(dict.fromkeys(filter(None, (_slug(config.stem), name))))
    weather, power = f"{stem}-weather.csv", f"{stem}-power.csv"
    height = wombat.hours.height_m
    values = {
        "sites": {name: {"files": [weather], "height_m": height, "unit": "m/s"}},
        "turbines": {name: {"file": power, "hub_height_m": height}},
        "default": {
            "turbine": name,
            "costs": {"price_eur_mwh": wombat.price},
            "farm": _farm_values(wombat.farm),
            **dict.fromkeys(_OTHERS),
        },
        "scenarios": {"thesis": None},
        "report": {"papers": False},
    }
    body = yaml.safe_dump(
        _tidy(values), sort_keys=False, allow_unicode=True, default_flow_style=None, width=_WIDTH
    )
    return {
        config.parent / weather: _weather_text(wombat),
        config.parent / power: _power_text(wombat),
        config: f"{_header(wombat)}\n{body}",
    }


def _slug(text: str) -> str:
    """Fit to name a file, a site and its folder."""
    return re.sub(r"[^a-z0-9]+", "-", unaccented(text).lower())[:60].strip("-")


def _farm_values(farm: Farm) -> dict[str, Any]:
    values = farm.model_dump(exclude_defaults=True)
    # The defaults of these are illustrative, or differ with the kind of task.
    values |= farm.model_dump(include={"turbines", "vessel", "port_km", "inflation_rate"})
    for key in ("parts", "repairs", "services"):
        for task, stated in zip(getattr(farm, key), values.get(key, []), strict=True):
            stated["priority"] = task.priority
    ordered = [key for key in Farm.model_fields if key in values]
    return {key: values[key] for key in sorted(ordered, key=lambda k: not _is_plain(values[k]))}


def _is_plain(value: object) -> bool:
    return not isinstance(value, list | dict)


def _tidy(value: Any) -> Any:
    """As a person would write it: 3 for 3.0, and a lone vessel or rate without its list."""
    if isinstance(value, dict):
        lone = [k for k in ("vessel", "day_rate_keur") if isinstance(value.get(k), list)]
        return {k: _tidy(v[0] if k in lone and len(v) == 1 else v) for k, v in value.items()}
    if isinstance(value, list | tuple):
        return [_tidy(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _header(wombat: WombatFarm) -> str:
    lines = _wrapped(
        f"The WOMBAT farm '{wombat.name}'. Its wind is that at the hub, so the site and the hub "
        f"both have a nominal height of {wombat.hours.height_m:g} m. Keys that end in keur or eur "
        "hold the library's currency.",
        "",
    )
    for title, sentences in (
        ("Notes", wombat.notes),
        ("Cautions", wombat.cautions),
        ("Left out", wombat.left_out),
    ):
        if sentences:
            lines += ["", f"{title}:", *(line for s in sentences for line in _wrapped(s, "- "))]
    return "".join(f"# {line}".rstrip() + "\n" for line in lines)


def _wrapped(sentence: str, bullet: str) -> list[str]:
    return textwrap.wrap(
        sentence,
        _WIDTH - 2,
        initial_indent=bullet,
        subsequent_indent=" " * len(bullet),
        break_long_words=False,
        break_on_hyphens=False,
    )


def _weather_text(wombat: WombatFarm) -> str:
    hours = wombat.hours
    assert hours.wave_m is not None
    stamps = hours.times.astype("datetime64[m]").astype(str).tolist()
    rows = zip(stamps, hours.speed_ms.tolist(), hours.wave_m.tolist(), strict=True)
    return "time,speed_ms,wave_m\n" + "".join(f"{t},{wind:g},{wave:g}\n" for t, wind, wave in rows)


def _power_text(wombat: WombatFarm) -> str:
    rows = zip(wombat.curve.speeds_ms.tolist(), wombat.curve.powers_kw.tolist(), strict=True)
    return "speed_ms,power_kw\n" + "".join(f"{speed},{power}\n" for speed, power in rows)
