"""The report's last chapter: what it rests on."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from windmaint.files.provenance import Provenance
from windmaint.report.section import Columns, Section


def sources_chapter(provenance: Provenance) -> dict[str, Any]:
    section = Section(Path())
    section.chapter("Sources and notes", "sources")
    rows = [
        asdict(source)
        | {"file": Path(source.file).name, "role": "simulated " * source.simulated + source.role}
        | {"sha256": source.sha256[:16]}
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
    section.items(provenance.notes)
    return section.chapters[0]
