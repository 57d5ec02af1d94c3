"""Chapters as one self-contained HTML page."""

import base64
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup, escape

from windmaint.files.atomic import write_text
from windmaint.files.provenance import CAUTION
from windmaint.interface.step import Step
from windmaint.report.sources import sources_chapter

PARTS = {
    "answer": "The answer",
    "families": "Other decisions",
    "evidence": "The evidence",
    "comparison": "All cases",
    "sweeps": "Sweeps",
    "papers": "The papers",
    "examples": "Their examples, at this site",
    "sources": "Sources",
}


def render_page(title: str, subtitle: str, chapters: Iterable[Mapping[str, Any]]) -> str:
    """The HTML of these chapters, with figures and tables embedded."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["image"] = lambda file: _data_address("image/png", Path(file).read_bytes())
    environment.filters["download"] = lambda text: _data_address(
        "text/csv", text.encode("utf-8-sig")
    )
    environment.filters["prose"] = _prose
    environment.filters["anchor"] = lambda text: re.sub(r"[^a-z0-9]+", "-", text.lower()).strip("-")
    chapters = list(chapters)
    parts = {name: [c for c in chapters if c["part"] == part] for part, name in PARTS.items()}
    return environment.get_template("page.html").render(
        opens_with_answer=bool(parts[PARTS["answer"]]),
        title=title,
        subtitle=subtitle,
        parts={name: held for name, held in parts.items() if held},
    )


def _prose(text: str) -> Markup:
    """Escaped, with `words in backticks` set as code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def _data_address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def render_report(step: Step) -> None:
    """Write a page, and the few lines of it that end a run in the terminal."""
    chapters = [c for section in step.load_all("sections", dict) for c in section["chapters"]]
    chapters = [chapter for chapter in chapters if chapter["part"] in step.params["parts"]]
    step.load_all("noted", dict)
    shown = [*chapters, sources_chapter(step.provenance)]
    write_text(step.output("page"), render_page(step.params["title"], step.params["about"], shown))
    opening = next((chapter for chapter in chapters if chapter["part"] == "answer"), None)
    blocks = opening["blocks"] if opening else []
    lines = [CAUTION + block["text"] for block in blocks if block["kind"] == "caution"]
    lines += [block["text"] for block in blocks if block["kind"] == "decision"]
    lines = [" ".join(line.split()) for line in [*lines, f"Open {step.output('page')}"]]
    write_text(step.output("notes"), "".join(f"{line}\n" for line in lines))
