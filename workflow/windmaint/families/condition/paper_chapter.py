"""The two-stage tables of Sternfeld (2022), recomputed, with their errata."""

from pathlib import Path

from windmaint.drawing.section import Rows, Section
from windmaint.files.results import read_csv
from windmaint.interface.step import Step
from windmaint.published.verdicts import MATCHES

_CAPTIONS = {
    "3": "Yearly cost by detection probability, and the lifetime's moments, for α = 1.",
    "4": "CACRP's thresholds, and the share of PM that is for age (tbm).",
    "5": "Yearly cost and saving by seasonal swing.",
    "6": "Mean saving over a grid of parameters (%).",
    "7": "Marginal costs after a detected defect.",
    "8": "Yearly cost with one defect level.",
    "9": "Marginal cost analysis (MCA) by seasonal swing.",
    "A2": "As Table 3, for α = 3.",
    "A3": "Mean yearly cost over the grid.",
}
# Endings of the names of cases that are variants of a printed cell.
_VARIANTS = ("-free", "-exact", "-kmax3")


def add_condition_paper(section: Section, cases: Rows) -> None:
    """The chapter, from the checked rows of the paper's table of cases."""
    section.chapter("Sternfeld (2022): condition-based replacement", "papers")
    printed = [case for case in cases if not case["case"].endswith(_VARIANTS)]
    agreeing = sum(case["status"] == "reproduces" for case in printed)
    matching = sum(case["verdict"] == MATCHES for case in cases)
    section.text(
        f"Of {len(printed)} printed figures, {agreeing} are reproduced. "
        f"{matching} of the {len(cases)} values below agree with an independent computation."
    )
    section.text(
        "A defect appears at a Weibull age (scale α years, shape β) and is detected with "
        "probability p. Its wear has gamma scale a and yearly shape b. Condition 1 is sound, and "
        "2 is the first defect level. Costs swing by ±Δ over the year. In a case's name, p60 is "
        "p = 60% and d20 is Δ = 20%; “free” has no maximum age, “kmax3” forces PM from condition "
        "3, and “exact” takes the exact risk of failure."
    )
    section.errata(Path(__file__).with_name("errata.md"))
    section.heading("Tables")
    for table, caption in _CAPTIONS.items():
        rows = [case for case in cases if case["source"].endswith(f"Table {table}")]
        section.published_cases(
            f"sternfeld-table-{table.lower()}", rows, f"Table {table}. {caption}"
        )


def draw(step: Step, section: Section) -> None:
    """Draw the paper's chapter from its checked cases."""
    add_condition_paper(section, read_csv(step.input("checked")))
