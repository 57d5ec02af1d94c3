"""Yu, Carlson and Sagitov (2023): its published cases, and its errata."""

from pathlib import Path

from windmaint.drawing.section import Rows, Section
from windmaint.families.multi_component.cases import system_of
from windmaint.families.multi_component.figures import ageing_figure
from windmaint.files.results import read_csv
from windmaint.interface.step import Step
from windmaint.published.parameters import Parameters


def add_paper(section: Section, rows: Rows) -> None:
    """Write the chapter from the rows that `windmaint check` gives for the published cases."""
    section.chapter("Yu, Carlson and Sagitov (2023): multi-component maintenance", "papers")
    printed = [row for row in rows if row["printed"]]
    same = sum(row["status"] == "reproduces" for row in printed)
    matching = sum(row["verdict"] == "matches" for row in rows)
    section.text(
        f"Of {len(printed)} figures that the paper prints or implies, {same} reproduce. "
        f"{matching} of the {len(rows)} values here match an independent computation. "
        "Money is in thousands of US dollars."
    )

    def value(case: str, quantity: str, model: str = "next-pm") -> float:
        key = case, quantity, model
        return next(
            float(r["computed"]) for r in rows if (r["case"], r["quantity"], r["model"]) == key
        )

    planned = value("table2_row1", "monthly_cost") / value("table2_row1_cm", "no_pm_monthly_cost")
    optimum, rolled, corrective = (
        value("rotor-gearbox", "total_cost", f"components-{policy}")
        for policy in ("exact", "rolled", "corrective")
    )
    section.text(
        f"The paper claims a saving of about 30% over corrective maintenance. From new, its "
        f"objective falls by {1 - planned:.0%}. In money paid, its rotor and gearbox cost "
        f"{corrective:,.0f} when only repaired, {rolled:,.0f} under the rolled plan and "
        f"{optimum:,.0f} at the exact optimum."
    )
    rotor = next(row for row in rows if row["case"] == "rotor-aged")
    section.figure(
        "ageing-cost",
        ageing_figure(system_of(Parameters(rotor["parameters"])), [0], "k$"),
        "The paper's Figure 4, for its component 1, the rotor. The dot is Table 1's ageing cost. "
        "Beyond the cross the best age is infinite.",
    )
    section.errata(Path(__file__).with_name("errata.md"))
    section.published_cases(
        "multi-component-paper",
        rows,
        "Every case. A month or age of inf means no preventive replacement.",
    )


def draw(step: Step, section: Section) -> None:
    """The chapter of the checked cases."""
    add_paper(section, read_csv(step.input("checked")))
