"""One life of a library in WOMBAT itself, as JSON. Run it with WOMBAT's own Python.

python benchmarks/wombat_life.py CONFIG.yaml SEED
"""

import json
import shutil
import sys
import tempfile
import time
from pathlib import Path

from wombat import Simulation


def one_life(config: Path, seed: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as scratch:  # WOMBAT writes its logs into the library
        library = shutil.copytree(config.resolve().parents[2], Path(scratch) / "library")
        simulation = Simulation(library, config.name, random_seed=seed)
        start = time.process_time()
        simulation.run(create_metrics=False, save_metrics_inputs=False)
        seconds = time.process_time() - start
        simulation.initialize_metrics()
        metrics, thousand_years = simulation.metrics, simulation.env.max_run_time / 8.76
        by_time = metrics.time_based_availability("project", "windfarm").to_numpy().item()
        by_energy = metrics.production_based_availability("project", "windfarm").to_numpy().item()
        vessels = metrics.equipment_costs("project").to_numpy().sum()
        return {
            "availability_percent": 100 * by_time,
            "lost_energy_percent": 100 * (1 - by_energy),
            "vessel_cost_keur_per_year": vessels / thousand_years,
            "material_cost_keur_per_year": metrics.events.materials_cost.sum() / thousand_years,
            "cpu_seconds_per_life": seconds,
        }


if __name__ == "__main__":
    print(json.dumps(one_life(Path(sys.argv[1]), int(sys.argv[2]))))
