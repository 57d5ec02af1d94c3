"""The case of Dinwoodie et al. (2015) and its variants, beside the four published models.

python benchmarks/dinwoodie.py WEATHER [OTHER_WEATHER]

Each file has hourly wind at the hub and waves. The years 2004-2012 are used.
"""

import csv
import os
import sys
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml
from timing import show

from windmaint.assets.costs import Costs
from windmaint.families.farm.describe import described_farm
from windmaint.families.farm.rules import played, stated_rule
from windmaint.families.farm.settings import Farm
from windmaint.families.farm.weather import HourlyYears
from windmaint.families.farm.weather_file import read_hourly_years
from windmaint.files.shipped import ROOT, locate
from windmaint.lifetime.weibull import Weibull
from windmaint.turbine.read import read_power_curve

CONFIG = yaml.safe_load((ROOT / "config/examples/dinwoodie.yaml").read_text(encoding="utf-8"))
CURVE = read_power_curve(locate(CONFIG["turbines"]["v90"]["file"])).curve
KINDS, LIVES = ("parts", "repairs", "services"), 900
Change = Callable[[dict[str, Any]], object]


def only(*names: str) -> Change:
    return lambda farm: farm.update(
        {kind: [task for task in farm[kind] if task["name"] in names] for kind in KINDS}
    )


def failing(factor: float) -> Change:
    def change(farm: dict[str, Any]) -> None:
        farm["parts"][0]["scale_years"] /= factor
        for repair in farm["repairs"]:
            repair["per_year"] *= factor

    return change


def vessels(*names: str, **settings: Any) -> Change:
    return lambda farm: [
        v.update(settings) for v in (farm["vessel"], *farm["support_vessels"]) if v["name"] in names
    ]


def technicians(count: int) -> Change:
    return lambda farm: farm["technicians"].update(count=count)


NO_LIMITS = vessels("HLV", "FSV", "CTV", wind_limit_ms=None, wave_limit_m=None)
VARIANTS: dict[str, tuple[str, Change]] = {
    "base": ("Base case", lambda farm: None),
    "more_ctvs": ("5 crew boats", vessels("CTV", count=5)),
    "fewer_ctvs": ("1 crew boat", vessels("CTV", count=1)),
    "more_techs": ("30 technicians", technicians(30)),
    "fewer_techs": ("10 technicians", technicians(10)),
    "failure_50": ("Failure rates × 0.5", failing(0.5)),
    "failure_200": ("Failure rates × 2", failing(2)),
    "no_hlvs": (
        "No major jobs",
        only("manual reset", "minor repair", "medium repair", "annual service"),
    ),
    "no_weather": ("No weather limits", NO_LIMITS),
    "historic_weather": ("Weather of 2004–11", lambda farm: farm.update(years_left=8)),
    "manual_resets_only": ("Manual resets only", only("manual reset")),
    "minor_repairs_only": ("Minor repairs only", only("minor repair")),
    "medium_repairs_only": ("Medium repairs only", only("medium repair")),
    "major_repairs_only": ("Major repairs only", only("major repair")),
    "major_replacements_only": ("Major replacements only", only("major replacement")),
    "annual_service_only": ("Annual service only", only("annual service")),
}
ASSUMPTIONS: dict[str, Change] = {
    "One team for each crew boat": vessels("CTV", teams=1),
    "HLV and FSV booked at 3 jobs": vessels("HLV", "FSV", book_at=3),
    "HLV and FSV kept until their work is done": vessels("HLV", "FSV", extend=True),
    "Service from April to September": lambda farm: farm["services"][0].update(
        months=[*range(4, 10)]
    ),
    "No limit on technicians": lambda farm: farm["technicians"].update(count=200, keur_per_year=8),
}


def figures(change: Change, weather: HourlyYears) -> dict[str, Any]:
    settings = deepcopy(CONFIG["default"]["farm"])
    change(settings)
    farm = Farm.checked(settings)
    lifetimes = [Weibull(part["scale_years"], part["shape"]) for part in settings["parts"]]
    case = described_farm(farm, lifetimes, weather, CURVE, Costs(**CONFIG["default"]["costs"]))
    found = played(case, stated_rule(case), LIVES, 0, os.cpu_count() or 1)
    return found | {"direct_mgbp_per_year": found["direct_cost_keur_per_year"] / 1000}


def calm_share(weather: HourlyYears) -> str:
    assert weather.wave_m is not None, "the weather needs waves"
    return f"{(weather.wave_m <= 1.5).mean():.0%} of hours up to 1.5 m"


if __name__ == "__main__":
    weather, *others = (read_hourly_years(Path(name), 2004, 2012) for name in sys.argv[1:])
    lines = Path(__file__).with_name("dinwoodie_published.csv").read_text().splitlines()[2:]
    published = {(row[0], row[1]): row[2:] for row in csv.reader(lines)}
    quantities = ("availability_percent", "direct_mgbp_per_year")
    show("variant", "availability (%)", "published", "direct cost (M£ a year)", "published")
    for variant, (words, change) in VARIANTS.items():
        found = figures(change, weather.select(slice(8 if variant == "historic_weather" else None)))
        cells = [
            cell
            for quantity in quantities
            for cell in (
                f"{found[quantity]:.1f}",
                ", ".join(f"{float(value):.1f}" for value in published[variant, quantity]),
            )
        ]
        show(words, *cells)

    print(f"\nThe base case ({calm_share(weather)}), with one change:")
    assert weather.wave_m is not None
    rougher = [replace(weather, wave_m=factor * weather.wave_m) for factor in (1.5, 1.75)]
    labels = ["Waves × 1.5", "Waves × 1.75", *(Path(name).name for name in sys.argv[2:])]
    runs = [(words, change, weather) for words, change in ASSUMPTIONS.items()]
    for label, other in zip(labels, [*rougher, *others], strict=True):
        runs.append((f"{label} ({calm_share(other)})", VARIANTS["base"][1], other))
    causes = ("vessel_cost", "material_cost", "lost_production")
    show("change", "availability (%)", "direct cost", *causes)
    for words, change, hours in [("None", VARIANTS["base"][1], weather), *runs]:
        found = figures(change, hours)
        millions = (found[f"{cause}_keur_per_year"] / 1000 for cause in causes)
        show(words, *(f"{value:.1f}" for value in (*(found[q] for q in quantities), *millions)))
