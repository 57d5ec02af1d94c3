"""The columns that say what a row of results rests on."""

from pathlib import Path

from windmaint.files.provenance import Provenance
from windmaint.wind.stations import HOW_TO_MEASURE

FIRST_COLUMNS = ("site", "scenario", "policy", "cost_keur_per_year")


def case_columns(path: Path) -> dict[str, str]:
    """From a path under results/cases."""
    site, scenario = path.parts[path.parts.index("cases") + 1 :][:2]
    return {"site": site, "scenario": scenario}


def origin_columns(provenance: Provenance) -> dict[str, str]:
    wind, records = provenance.of("wind"), provenance.of("failure records")
    lifetime = "fitted to records" if records else "stated"
    return {
        "wind": f"simulated. {HOW_TO_MEASURE}" if any(s.simulated for s in wind) else "from files",
        "lifetime": "fitted to simulated records"
        if any(s.simulated for s in records)
        else lifetime,
        "wind_files": " | ".join(Path(source.file).name for source in wind),
        "wind_dates": " | ".join(source.date for source in wind),
        "wind_sha256": " | ".join(source.sha256 for source in wind),
        "wind_credit": " | ".join(dict.fromkeys(source.credit for source in wind)),
    }
