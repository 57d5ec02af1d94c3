"""Raza and Ulansky's (2019) results beside ours, with the errata."""

from collections.abc import Mapping
from pathlib import Path

from windmaint.drawing.section import Rows, Section
from windmaint.families.monitoring.cases import OUTCOME_OF, monitored_crack
from windmaint.families.monitoring.figures import outcome_figure
from windmaint.families.monitoring.search import IntervalRange
from windmaint.families.monitoring.study import interval_curves
from windmaint.files.results import read_csv
from windmaint.interface.step import Step
from windmaint.published.parameters import Parameters

_TABLE_3 = {
    "monitored": "Monitored",
    "predetermined": "Predetermined",
    "revealed": "Predetermined, no downtime",
    "corrective": "Corrective",
}


def add_monitoring_paper(section: Section, rows: Rows) -> None:
    """Write the chapter from the rows that `windmaint check` gives for the published cases."""
    printed = [row for row in rows if row["printed"]]
    reproduced = sum(row["status"] == "reproduces" for row in printed)
    optimum = _row(rows, "fig10_printed", "optimal_tau")
    section.chapter("Raza and Ulansky (2019): imperfect condition monitoring", "papers")
    section.text(
        f"Of {len(printed)} comparisons with a printed value, {reproduced} agree. The best "
        f"interval for the paper's blade crack is {optimum['computed']} months (printed: "
        f"{optimum['printed']}). Monitoring is the cheapest policy, as the paper says, but its "
        "Table 3 does not follow from its model."
    )
    points = [
        (
            OUTCOME_OF[row["quantity"]],
            Parameters(row["parameters"]).number("tau"),
            float(row["printed"]),
        )
        for row in printed
        if row["quantity"] in OUTCOME_OF
    ]
    curves = interval_curves(
        monitored_crack(Parameters(optimum["parameters"])), IntervalRange(1, 30)
    )
    section.figure(
        "outcomes",
        outcome_figure(curves, float(optimum["computed"]), points),
        "Figures 6–9, recomputed. Circles are the values in the paper's text, and the vertical "
        "line is its best interval. It calls planned maintenance a true positive, a false alarm a "
        "false positive, a detected failure a true negative and a missed one a false negative.",
    )
    section.table(
        "monitoring-table-3",
        [
            _table_3(rows, policy, cracks) | {"policy": name, "cracks_per_year": cracks}
            for cracks in ("0.05", "0.2")
            for policy, name in _TABLE_3.items()
        ],
        {
            "policy": "Policy",
            "cracks_per_year": ("Cracks a year", "g"),
            "printed": ("Printed (€)", ",.0f"),
            "computed": ("Computed (€)", ",.0f"),
        },
        "Table 3: costs over 25 years, computed with the parameters that Table 2 states.",
    )
    section.errata(Path(__file__).with_name("errata.md"))
    section.published_cases(
        "monitoring-cases",
        rows,
        "Every published case. Times are in months and money in euros.",
    )


def _row(rows: Rows, case: str, quantity: str = "") -> Mapping[str, str]:
    return next(row for row in rows if row["case"] == case and row["quantity"].endswith(quantity))


def _table_3(rows: Rows, policy: str, cracks_per_year: str) -> dict[str, str]:
    visit_cost = "_CM12500" if policy in ("predetermined", "revealed") else ""
    return dict(_row(rows, f"table3_{policy}_theta{cracks_per_year}{visit_cost}", "lifetime_cost"))


def draw(step: Step, section: Section) -> None:
    """The chapter of the checked cases."""
    add_monitoring_paper(section, read_csv(step.input("checked")))
