"""The two-stage tables of Sternfeld (2022), recomputed, with their errata."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from windmaint.drawing.section import Columns, Section
from windmaint.files.results import read_csv
from windmaint.interface.step import Step
from windmaint.published.parameters import Parameters
from windmaint.published.verdicts import MATCHES

Row = Mapping[str, str]


class Layout(NamedTuple):
    """`down` and `across` are formats, filled in with a case's `_labels`."""

    table: str
    caption: str
    down: str
    across: str
    moments: bool = False


_MOMENTS = "The mean lifetime in years, and its coefficient of variation."
_LAYOUTS = (
    Layout("3", "Yearly cost by detection probability, α = 1.", "b = {b}, p = {p_obs}", "{policy}"),
    Layout("3", _MOMENTS, "b = {b}", "{quantity}", moments=True),
    Layout("4", "CACRP's thresholds.", "α = {alpha}, b = {b}, p = {p_obs}", "{quantity}"),
    Layout("5", "Yearly cost and saving by seasonal swing.", "{swing}, {quantity}", "{policy}"),
    Layout("6", "Mean saving over the grid (%).", "{policy}, {swing}", "{grid}"),
    Layout("7", "Marginal costs after a detected defect.", "a = {a}, b = {b}", "{quantity}"),
    Layout("8", "Yearly cost with one defect level.", "α = {alpha}, b = {b}", "{policy}"),
    Layout("9", "Marginal cost analysis by seasonal swing.", "b = {b}, {swing}", "{policy}"),
    Layout("A2", "As Table 3, for α = 3.", "b = {b}, p = {p_obs}", "{policy}"),
    Layout("A2", _MOMENTS, "b = {b}", "{quantity}", moments=True),
    Layout("A3", "Mean yearly cost over the grid.", "{policy}, {swing}", "{grid}"),
)
_WORDS = {
    "CM-2stage": "CM only",
    "ARP-2stage": "ARP",
    "mttf": "Mean",
    "cv": "Variation",
    "savings_percent": "saving (%)",
    "critical_age": "Critical age",
    "critical_condition": "Critical condition",
    "tbm_percent": "PM on age (%)",
    "mc_alarm": "MC",
    "rc_alarm": "RC",
}
_GRID = {"alpha": "α", "beta": "β", "a": "a", "b": "b"}
# Endings of the names of cases that stand beside a printed cell.
_ADDED = {"free": ", no M", "exact": ", exact risk"}
_VARIANTS = _ADDED | {"kmax3": ", k ≤ 3"}
_ERRATA = (
    "The maximum age M is said not to bind, but it does: it works as an age policy inside CRP and "
    "corrective maintenance. The columns marked “no M” give the costs without it.",
    "Tables 5, 6 and A3 follow only if PM is forced from condition 3 on (k ≤ 3), which the paper "
    "does not say. Table 5 shows the true optimum beside it. One of its savings is misprinted.",
    "Table 3: CRP's column for b = 1 is one row out of place.",
    "Tables 3 and A2: the mean lifetimes for b = 3 are too long, and every coefficient of "
    "variation is too high.",
    "Table 4: three critical ages repeat the condition. Most shares of PM on age under b = 3 are "
    "those of a = 3, b = 1, and two for α = 3, p = 0.8 seem swapped.",
    "Table 7: every RC subtracts the optimum for p = 0.4, not 0.6. One MC has a wrong digit.",
    "Table 8: one CRP cost has wrong digits. Table A3 has two misprints at Δ = 0.",
    "Table 9: 16 of the 18 MCA costs are not those of the stated rule. Seven of them come from "
    "dividing the yearly cost by 12 in a year of 4 periods.",
    "Tables 6 and A3: p-CRP's averages differ where they include α = 0.5 with β = 2. "
    "The cause is not known.",
)


def add_condition_paper(section: Section, cases: Sequence[Row]) -> None:
    section.chapter("Sternfeld (2022): condition-based replacement", "papers")
    printed = [case for case in cases if _ending(case) not in _VARIANTS]
    agreeing = sum(case["status"] == "reproduces" for case in printed)
    matching = sum(case["verdict"] == MATCHES for case in cases)
    section.text(
        f"Of {len(printed)} printed figures, {agreeing} are reproduced. The tables show the values "
        "computed here; † marks one that the paper prints otherwise, with its figure in brackets. "
        f"{matching} of the {len(cases)} values agree with an independent computation."
    )
    section.text(
        "A defect appears at a Weibull age (scale α years, shape β) and is detected with "
        "probability p. Its wear has gamma scale a and yearly shape b. Condition 1 is sound, and "
        "2 is the first defect level. Costs swing by ±Δ over the year."
    )
    section.heading("Errata")
    section.items(_ERRATA)
    section.heading("Tables")
    for layout in _LAYOUTS:
        _add_table(section, layout, cases)


def _add_table(section: Section, layout: Layout, cases: Sequence[Row]) -> None:
    rows: dict[str, dict[str, str]] = {}
    headings: Columns = {"case": "Case"}
    for case in cases:
        in_table = case["source"].endswith(f"Table {layout.table}")
        if in_table and (case["model"] == "moments") == layout.moments:
            labels = _labels(case)
            down = layout.down.format(**labels)
            across = layout.across.format(**labels) + _VARIANTS.get(_ending(case), "")
            rows.setdefault(down, {"case": down})[across] = _cell(case)
            headings[across] = across
    section.table(
        f"sternfeld-table-{layout.table.lower()}" + "-lifetimes" * layout.moments,
        rows.values(),
        headings,
        f"Table {layout.table}. {layout.caption}",
        folded=len(rows) > 6,
    )


def _labels(case: Row) -> dict[str, str]:
    given = Parameters(case["parameters"])
    policy = given.text("policy", case["model"])
    fixed = [f"{letter} = {given.text(name)}" for name, letter in _GRID.items() if name in given]
    return {
        **{symbol: given.text(symbol, "") for symbol in (*_GRID, "p_obs")},
        "policy": _WORDS.get(policy, policy),
        "quantity": _WORDS.get(case["quantity"], case["quantity"]),
        "swing": f"Δ = {given.number('delta', 0):.0%}",
        "grid": ", ".join(fixed) or "All",
    }


def _ending(case: Row) -> str:
    return case["case"].rpartition("-")[2]


def _cell(case: Row) -> str:
    """The computed value, to the decimals that the paper uses for its quantity."""
    decimals = {"critical_age": 0, "critical_condition": 0, "cost": 3, "mc_alarm": 3, "rc_alarm": 3}
    shown = "never"
    if case["computed"] != "none":
        shown = f"{float(case['computed']):z.{decimals.get(case['quantity'], 2)}f}"
    if case["status"] == "reproduces" or _ending(case) in _ADDED:
        return shown
    return f"{shown} † ({case['printed']})"


def draw(step: Step, section: Section) -> None:
    add_condition_paper(section, read_csv(step.input("checked")))
