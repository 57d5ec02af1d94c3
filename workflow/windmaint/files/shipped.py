"""Where the workflow and its resources are, in a checkout or an installed wheel."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1]
RESOURCES = ROOT / "resources"
DEFAULT_CONFIG = ROOT / "config" / "config.yaml"
THESIS_CURVE = RESOURCES / "turbines" / "vestas-v164-8mw.csv"
_PREFIX = "windmaint:"


def locate(name: str) -> Path:
    """The path of a file named in the config; `windmaint:x` is the shipped resource x."""
    if name.startswith(_PREFIX):
        return RESOURCES / name.removeprefix(_PREFIX)
    return Path(name).expanduser()
