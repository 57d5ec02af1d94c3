"""The columns that say what a row of results rests on."""

from pathlib import Path

from windmaint.files.provenance import Provenance
from windmaint.wind.stations import HOW_TO_MEASURE

EXAMPLE, DESCRIBED = "example: a paper's parameters, not your part", "from the config"


def basis_columns(provenance: Provenance) -> dict[str, str]:
    """Whether the wind and the records are simulated, and the parameters only an example."""
    wind = "from files" if provenance.of("wind") else "not used"
    lifetime = "fitted to records" if provenance.of("failure records") else "stated"
    if "wind" in provenance.simulated:
        wind = f"simulated. {HOW_TO_MEASURE}"
    if "failure records" in provenance.simulated:
        lifetime = "fitted to simulated records"
    parameters = EXAMPLE if provenance.examples else DESCRIBED
    return {"wind": wind, "lifetime": lifetime, "parameters": parameters}


def origin_columns(provenance: Provenance) -> dict[str, str]:
    """Those, and the wind's files."""
    wind = provenance.of("wind")
    return basis_columns(provenance) | {
        "wind_files": " | ".join(Path(source.file).name for source in wind),
        "wind_dates": " | ".join(source.date for source in wind),
        "wind_sha256": " | ".join(source.sha256 for source in wind),
        "wind_credit": " | ".join(dict.fromkeys(source.credit for source in wind)),
    }


def case_columns(path: Path) -> dict[str, str]:
    """From a path under results/cases."""
    site, scenario = path.parts[path.parts.index("cases") + 1 :][:2]
    return {"site": site, "scenario": scenario}
