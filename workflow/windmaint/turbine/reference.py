"""Public reference turbines, from NREL's turbine-models package."""

from importlib.util import find_spec
from pathlib import Path

from windmaint.files.errors import InputError, nearest

# Each name has its table in the package, and its hub height in metres.
REFERENCE_TURBINES = {
    "nrel-5mw": ("NREL_Reference_5MW_126", 90.0),
    "leanwind-8mw": ("LEANWIND_Reference_8MW_164", 110.0),
    "dtu-10mw": ("DTU_Reference_v1_10MW_178", 119.0),
    "iea-15mw": ("IEA_Reference_15MW_240", 150.0),
}


def reference_table(name: str) -> Path:
    """The power table of a reference turbine, from NREL's `turbine-models`."""
    if name not in REFERENCE_TURBINES:
        raise InputError(f"No reference turbine '{name}'. {nearest(name, REFERENCE_TURBINES)}")
    package = find_spec("turbine_models")  # importing it would load pandas and matplotlib
    if package is None or not package.submodule_search_locations:
        raise InputError(f"'{name}' needs the turbine-models package. Install it, or give a file.")
    folder = Path(package.submodule_search_locations[0])
    return folder / "data" / "Offshore" / f"{REFERENCE_TURBINES[name][0]}.csv"
