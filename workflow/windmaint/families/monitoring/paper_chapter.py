"""Raza and Ulansky's (2019) results beside ours, with the errata."""

from collections.abc import Mapping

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
    section.heading("Errata")
    section.items(_errata(rows))
    section.published_cases(
        "monitoring-cases",
        rows,
        "Every published case. Times are in months and money in euros.",
    )


def _row(rows: Rows, case: str, quantity: str = "") -> Mapping[str, str]:
    return next(row for row in rows if row["case"] == case and row["quantity"].endswith(quantity))


def _table_3(rows: Rows, policy: str, cracks_per_year: str) -> dict[str, str]:
    visit_cost = "_CM12500" * (policy in ("predetermined", "revealed"))
    return dict(_row(rows, f"table3_{policy}_theta{cracks_per_year}{visit_cost}", "lifetime_cost"))


def _errata(rows: Rows) -> list[str]:
    def versus(case: str, form: str) -> str:
        row = _row(rows, case)
        return f"{float(row['computed']):{form}}, not {float(row['printed']):{form}}"

    def ratios(column: str) -> str:
        first, second, third = (
            float(_table_3(rows, policy, cracks)[column])
            / float(_table_3(rows, "monitored", cracks)[column])
            for policy, cracks in (
                ("corrective", "0.05"),
                ("revealed", "0.05"),
                ("revealed", "0.2"),
            )
        )
        return f"{first:.1f}, {second:.1f} and {third:.1f}"

    return [
        "Equations 31 and 37 give a missed failure's cycle the length of its downtime. It lasts "
        "the whole interval. The best whole month is the same either way.",
        "Equations 37 and 38 drop the time from integrals that should be mean times, and the "
        "density in equation 42 is divided by the noise once too often.",
        f"The chance of failure within 5.6 months (Figure 5) is {versus('fig5_q5.6', '.1%')}.",
        "Three values quoted from Figures 7 and 9 look like chart readings. They are "
        f"{versus('fig7_tau4.75', '.1%')}; {versus('fig7_tau18', '.1%')}; and "
        f"{versus('fig9_tau18', '.1%')}.",
        f"A cycle at six months costs €{versus('cycle_cost', ',.0f')}. The gap is unexplained, and "
        "carries into the lifetime costs in the text.",
        "Table 3's monitored costs contradict both that text and equation 44.",
        "Table 3's predetermined costs and Figures 11–12 reproduce only if an empty visit costs "
        "€20,000, not the €12,500 of Table 2. Those without downtime are taken at 60 months, where "
        "the cost is still falling.",
        f"The headline savings, factors of {ratios('printed')}, rest on the faulty monitored "
        f"costs. With Table 2 as stated they are {ratios('computed')}.",
        "Section 4.3 prices a catastrophic failure at €440,400; the results use €440,000.",
    ]


def draw(step: Step, section: Section) -> None:
    add_monitoring_paper(section, read_csv(step.input("checked")))
