"""The farm simulator's speed: alone, or beside WOMBAT on the same library and core.

python benchmarks/farm.py
python benchmarks/farm.py PYTHON_WITH_WOMBAT [CONFIG.yaml]

Without a config, the library is WOMBAT's own of the case of Dinwoodie et al. (2015).
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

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

WOMBAT_LIVES = 3
FORMS = {
    "availability_percent": ".2f",
    "lost_energy_percent": ".2f",
    "vessel_cost_keur_per_year": ",.0f",
    "material_cost_keur_per_year": ",.0f",
    "cpu_seconds_per_life": ".3g",
    "seconds": ".1f",
    "mb": ".0f",
}
RULE = {"rule": batch_rule(3, 2, [14, 17, 30])}


def seconds_for(simulator: Simulator, lives: int, cores: int = 1) -> float:
    start = time.perf_counter()
    Comparison(simulator, RULE, lives, 0, cores)
    return time.perf_counter() - start


def answer_of(*command: object, **variables: str) -> dict[str, Any]:
    """A command's JSON, with its time from start to end and its peak memory."""
    start, environment = time.perf_counter(), os.environ | variables | {"WINDMAINT_OFFLINE": "1"}
    with subprocess.Popen([*map(str, command)], stdout=subprocess.PIPE, env=environment) as process:
        assert process.stdout
        text = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    return json.loads(text) | {"seconds": time.perf_counter() - start, "mb": usage.ru_maxrss / 1000}


def beside_wombat(python: str, config: str | None) -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    if not config:
        asked = [python, "-c", "from wombat.core.library import DINWOODIE; print(DINWOODIE)"]
        config = subprocess.check_output(asked, text=True).strip() + "/project/config/base.yaml"
    script = Path(__file__).with_name("wombat_life.py")
    theirs = [answer_of(python, script, config, seed) for seed in range(1, 1 + WOMBAT_LIVES)]
    command = (sys.executable, "-m", "windmaint", "farm", "simulate", "--wombat", config)
    with tempfile.TemporaryDirectory() as cache:
        first, later = (
            answer_of(*command, "--lives", 1000, "--cores", 1, "--json", XDG_CACHE_HOME=cache)
            for _ in range(2)
        )
    show("", f"WOMBAT, {WOMBAT_LIVES} runs of one life", "ours, 1,000 lives", "its first run")
    for key, form in FORMS.items():
        values = [run[key] for run in theirs]
        spread = f"{np.mean(values):{form}} ({min(values):{form}} to {max(values):{form}})"
        show(key, spread, f"{later[key]:{form}}", f"{first[key]:{form}}")
    quickest = min(run["cpu_seconds_per_life"] for run in theirs)
    print(f"A life is {quickest / later['cpu_seconds_per_life']:,.0f}× faster than its quickest.")


def alone() -> None:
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


if __name__ == "__main__":
    if sys.argv[1:]:
        beside_wombat(sys.argv[1], sys.argv[2] if sys.argv[2:] else None)
    else:
        alone()
