"""How the published cases fare."""

from collections import Counter

from windmaint.drawing.section import Columns, Section
from windmaint.files.results import read_csv
from windmaint.interface.step import Step


def add_reproduction(section: Section, rows: list[dict[str, str]]) -> None:
    section.chapter("All published cases", "papers")
    verdicts = Counter(row["verdict"] for row in rows)
    printed = Counter(row["status"] for row in rows)
    section.text(
        f"Of {len(rows):,} cases, {verdicts['matches']:,} match an independent recomputation. That "
        f"is not agreement with the papers: {printed['reproduces']:,} reproduce a printed figure, "
        f"{printed['misprint'] + printed['differs']:,} are printed otherwise, and "
        f"{printed['unprinted']:,} were never printed. Each paper's chapter says why. "
        f"{verdicts['not checked']} are not checked for want of the paper's wind. Every case is "
        "in results/reproduction.csv."
    )
    papers: dict[str, Counter[str]] = {}
    for row in rows:
        paper = row["source"].partition(")")[0] + ")" if ")" in row["source"] else "Further checks"
        papers.setdefault(paper, Counter()).update(["cases", row["verdict"], row["status"]])
    headings = {
        "cases": "Cases",
        "matches": "Match the reference",
        "not checked": "Not checked",
        "reproduces": "As printed",
        "misprint": "Misprinted",
        "differs": "Printed otherwise",
    }
    columns: Columns = {"paper": "Paper"}
    section.table(
        "reproduction",
        [
            {"paper": paper} | {key: counts[key] for key in headings}
            for paper, counts in papers.items()
        ],
        columns | {key: (heading, ".0f") for key, heading in headings.items()},
        "The cases by paper.",
    )


def draw(step: Step, section: Section) -> None:
    add_reproduction(section, read_csv(step.input("table")))
