"""The report's last chapter: what it rests on."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from windmaint.drawing.section import Columns, Section
from windmaint.files.provenance import Provenance


def sources_chapter(provenance: Provenance) -> dict[str, Any]:
    """Every input file, what was read from it, and the notes of all steps."""
    section = Section(Path())
    section.chapter("Input files and notes", "sources")
    rows = [
        asdict(source)
        | {"file": Path(source.file).name, "sha256": source.sha256[:16]}
        | {"role": f"simulated {source.role}" if source.simulated else source.role}
        for source in provenance.sources
    ]
    columns: Columns = {
        "role": "Input",
        "file": "File",
        "date": "Dated",
        "sha256": "SHA-256",
        "credit": "Credit",
    }
    section.table("sources", rows, columns, "Every input file, with the start of its checksum.")
    for source in provenance.sources:
        if source.taken:
            section.heading(f"What was read from {Path(source.file).name}")
            section.items(source.taken)
    if notes := [*provenance.cautions, *provenance.notes]:
        section.heading("Notes")
        section.items(notes)
    return section.chapters[0]
