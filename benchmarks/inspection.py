"""The thesis's 37-interval sweep, exact and simulated: python benchmarks/inspection.py [LIVES]."""

import sys
from dataclasses import replace
from functools import partial

from timing import best_time, show

from windmaint.assets.walk import recorded_days
from windmaint.families.inspection.cases import PITCH_GRID, thesis_model
from windmaint.families.inspection.exact import evaluate
from windmaint.families.inspection.model import InspectionModel, every
from windmaint.families.inspection.outcome import Outcome
from windmaint.families.inspection.plan import disagreement
from windmaint.families.inspection.simulate import simulate
from windmaint.families.inspection.weather import SeasonalWeather
from windmaint.files.shipped import RESOURCES
from windmaint.files.store import load
from windmaint.published.parameters import Parameters
from windmaint.wind.simulated import Climate, simulate_wind
from windmaint.wind.weather import Access, weather_at_hub

SCHEDULES = [every(interval) for interval in PITCH_GRID]


def simulated_sweep(model: InspectionModel, lifetimes: int) -> list[Outcome]:
    return [simulate(model, schedule, lifetimes, seed) for seed, schedule in enumerate(SCHEDULES)]


def models() -> dict[str, InspectionModel]:
    cases = {
        "One mode": "set=pitch1",
        "Two modes, common jumps": "set=pair;dependence=common",
        "Two modes, clock": "set=pair;depth=step;trigger=even;dependence=clock",
    }
    found = {name: thesis_model(Parameters(text)) for name, text in cases.items()}
    wind = simulate_wind(load(RESOURCES / "climate" / "ijmuiden.json", Climate), 1971, 2022, 1)
    days = weather_at_hub(wind, 1.3, Access())
    site = SeasonalWeather(recorded_days(days, 1.44 * days.hub_speed_ms), shift_hours=24)
    at_site = replace(found["Two modes, common jumps"], weather=site)
    return found | {"Common jumps, waits from 52 simulated years": at_site}


def main(lifetimes: int) -> None:
    show("Case", "Exact (s)", f"{lifetimes:,} simulated lives (s)", "Ratio", "Largest gap (s.e.)")
    show(*["---"] * 5)
    for name, model in models().items():
        slow, drawn = best_time(partial(simulated_sweep, model, lifetimes), repeats=1)
        if model.uses_clock:
            show(name, "–", slow, "–", "–")
            continue
        fast, exact = best_time(partial(evaluate, model, SCHEDULES))
        show(name, fast, slow, round(slow / fast), max(map(disagreement, exact, drawn)))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 100_000)
