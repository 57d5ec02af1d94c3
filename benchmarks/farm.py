"""The farm simulator's lives a second, how its time grows with the turbines, and the search's time.

python benchmarks/farm.py
"""

import resource
import time
from dataclasses import replace

import numpy as np
import yaml
from timing import show

import windmaint as wm
from windmaint.families.farm.api import farm_case
from windmaint.families.farm.model import uniform_fleet
from windmaint.families.farm.policy import batch_rule
from windmaint.families.farm.results import Comparison
from windmaint.families.farm.settings import Farm
from windmaint.families.farm.simulate import Simulator
from windmaint.families.farm.study import study_farm
from windmaint.files.shipped import ROOT

RULE = {"rule": batch_rule(3, 2, [14, 17, 30])}


def seconds_for(simulator: Simulator, lives: int, cores: int = 1) -> float:
    start = time.perf_counter()
    Comparison(simulator, RULE, lives, 0, cores)
    return time.perf_counter() - start


if __name__ == "__main__":
    settings = yaml.safe_load((ROOT / "config/examples/farm.yaml").read_text())["default"]["farm"]
    weather = wm.weather_at_hub(wm.simulated_wind(2001, 2020), wm.hub_factor(10, 138))
    curve = wm.PowerCurve(np.array([3, 8, 13, 25]), np.array([0, 3100, 9500, 9500]))
    site = wm.Case(weather, curve, wm.Weibull(1, 1), wm.Costs(price_eur_mwh=80))
    case = farm_case(site, None, Farm.checked(settings), {})[0]
    seconds_for(Simulator(case), 10)  # compiles
    show("turbines", "lives", "cores", "lives a second", "time over the first's", "memory (MB)")
    first = None
    for turbines, lives, cores in (
        (80, 10_000, 1),
        (80, 100_000, 1),
        (80, 10_000, 2),
        (800, 2000, 1),
    ):
        simulator = Simulator(replace(case, fleet=uniform_fleet(turbines, 3)))
        each = seconds_for(simulator, lives, cores) / lives
        first = first or each
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000
        show(turbines, lives, cores, round(1 / each), each / first, peak)
    start = time.perf_counter()
    study_farm(case, 2000, 1, 0, 2)
    print(f"The search and its test take {time.perf_counter() - start:.0f} s on two cores.")
