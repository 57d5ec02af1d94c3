"""A part of the report as plain data, with its figures as files."""

import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from windmaint.files.atomic import replacing
from windmaint.files.results import Row, csv_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Part = Literal[
    "answer", "families", "evidence", "comparison", "sweeps", "papers", "examples", "sources"
]
# For each key of a row: the column's heading, and a format such as ".1f" if it holds numbers.
Columns = dict[str, str | tuple[str, str]]
Rows = Sequence[Mapping[str, str]]


class Section:
    """Start a chapter, then add to it in reading order. All text is shown as text."""

    def __init__(self, figures: Path) -> None:
        self._figures = figures
        figures.mkdir(parents=True, exist_ok=True)
        self.chapters: list[dict[str, Any]] = []

    def chapter(self, title: str, part: Part) -> None:
        """Start a chapter. `part` decides on its page, and its place there."""
        self.chapters.append({"title": title, "part": part, "blocks": []})

    def family_chapter(self, title: str, example: bool, leads: bool = False) -> None:
        """A chapter for the report, or for the papers' page if its parameters are a paper's."""
        if not example:
            self.chapter(title, "answer" if leads else "families")
            return
        self.chapter(f"Example: {title[0].lower()}{title[1:]}", "examples")
        self.caution("This is an example with a paper's parameters, and no advice on your part.")

    def decision(self, text: str) -> None:
        """What to do, in plain words."""
        self._add("decision", text=text)

    def key_figures(self, figures: Mapping[str, str]) -> None:
        """A few numbers to take in at a glance, each under what it is."""
        self._add("key_figures", figures=dict(figures))

    def facts(self, rows: Iterable[tuple[str, str, bool]]) -> None:
        """Each input's name and value, and whether it is only illustrative."""
        self._add("facts", rows=list(rows))

    def heading(self, text: str) -> None:
        self._add("heading", text=text)

    def text(self, text: str) -> None:
        """A paragraph. Words in backticks are set as code."""
        self._add("text", text=text)

    def caution(self, text: str) -> None:
        """A warning box. Those of a described family are repeated beside the answer."""
        self._add("caution", text=text)

    def items(self, texts: Iterable[str]) -> None:
        """A list with bullets."""
        self._add("items", texts=list(texts))

    def errata(self, file: Path) -> None:
        """The list in a family's `errata.md`, which the manual links to as well."""
        entries = file.read_text(encoding="utf-8").split("\n- ")[1:]
        self.heading("Errata")
        self.items(" ".join(entry.split()) for entry in entries)

    def figure(self, name: str, figure: "Figure", caption: str) -> None:
        """Save the figure as `name`.png, and show it above its caption."""
        path = self._figures / f"{name}.png"
        with replacing(path) as scratch:
            figure.savefig(scratch, dpi=140, metadata={"Software": None})
        self._add("figure", file=str(path), caption=caption)

    def table(
        self, name: str, rows: Iterable[Row], columns: Columns, caption: str, folded: bool = False
    ) -> None:
        """Its download, `name`.csv, holds the same columns unrounded. `folded` starts it closed."""
        shown = {key: (c, "") if isinstance(c, str) else c for key, c in columns.items()}
        rows = [{key: row.get(key) for key in shown} for row in rows]
        self._add(
            "table",
            name=name,
            caption=caption,
            folded=folded,
            headings=[heading for heading, _ in shown.values()],
            numeric=[bool(form) for _, form in shown.values()],
            rows=[[_formatted(row[key], form) for key, (_, form) in shown.items()] for row in rows],
            csv=csv_text(rows, list(shown)),
        )

    def published_cases(self, name: str, rows: Rows, caption: str) -> None:
        """A folded table of a paper's checked cases."""
        columns: Columns = {
            "case": "Case",
            "quantity": "Quantity",
            "printed": ("Printed", ",.7g"),
            "computed": ("Computed", ",.7g"),
            "status": "The printed figure",
            "note": "Note",
        }
        self.table(name, rows, columns, caption, folded=True)

    def _add(self, kind: str, **content: Any) -> None:
        self.chapters[-1]["blocks"].append({"kind": kind, **content})


def _formatted(value: Any, form: str) -> str:
    if value is None or value == "" or (isinstance(value, float) and math.isnan(value)):
        return "–"
    try:
        return format(float(value), form) if form else str(value)
    except ValueError:
        return str(value)
