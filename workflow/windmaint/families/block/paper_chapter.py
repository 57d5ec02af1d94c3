"""Table A1 of Sternfeld (2022), as computed here, with its errata."""

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure

from windmaint.drawing.labels import policy_label
from windmaint.drawing.section import Columns, Section
from windmaint.drawing.style import new_figure
from windmaint.files.results import read_csv
from windmaint.interface.step import Step
from windmaint.published.parameters import Parameters

Cell = tuple[str, float, str]  # model, seasonal amplitude in percent, quantity
Cells = Mapping[Cell, Mapping[str, str]]
_MARKERS = {"p-ARP": "o", "p-MBRP": "s", "p-BRP": "^"}
_QUANTITIES = {
    "cost": ("cost", ".3f"),
    "savings_percent": ("saving (%)", ".2f"),
    "blocks": ("months", ""),
    "ages": ("critical ages", ""),
}


def add_block_paper(section: Section, checked: Sequence[Mapping[str, str]]) -> None:
    cells = {
        (row["model"], 100 * Parameters(row["parameters"]).number("delta"), row["quantity"]): row
        for row in checked
        if row["printed"]
    }
    errata = [key for key, row in cells.items() if row["status"] != "reproduces"]
    section.chapter("Sternfeld (2022): block replacement", "papers")
    section.text(
        "Table A1 compares age replacement with both kinds of calendar, month by month, for a "
        "Weibull lifetime with scale 1 year and shape 2. PM costs 10 and CM 50 on average, and "
        f"both swing by Δ over the year. Of its {len(cells)} values, {len(cells) - len(errata)} "
        f"reproduce and {len(errata)} are misprints."
    )
    section.figure("table-a1", _costs(cells), "The costs of Table A1, as computed here.")
    amplitudes = sorted({amplitude for _, amplitude, _ in cells})
    shown = [(m, q) for m in _MARKERS for q in _QUANTITIES if (m, amplitudes[-1], q) in cells]
    columns: Columns = {"amplitude": ("Δ (%)", ".0f")} | {
        f"{model}_{quantity}": f"{model} {_QUANTITIES[quantity][0]}" for model, quantity in shown
    }
    section.table(
        "sternfeld-table-a1",
        [
            {"amplitude": amplitude}
            | {f"{m}_{q}": _text(cells.get((m, amplitude, q))) for m, q in shown}
            for amplitude in amplitudes
        ],
        columns,
        "Table A1, as computed here; * marks an erratum. Savings are over Δ = 0, where any shift "
        "of a calendar costs the same.",
    )
    section.heading("Errata")
    section.items(
        f"{model} at Δ = {amplitude:.0f}%: {row['printed']} is printed, and "
        f"{_text(row).rstrip('*')} is right; {row['note']}."
        for model, amplitude, quantity in errata
        for row in [cells[model, amplitude, quantity]]
    )


def _text(row: Mapping[str, str] | None) -> str:
    if row is None:
        return ""
    form, value = _QUANTITIES[row["quantity"]][1], row["computed"]
    text = format(float(value), form) if form else value.replace("|", ", ")
    return text + "*" * (row["status"] != "reproduces")


def _costs(cells: Cells) -> Figure:
    figure, axes = new_figure(height=3.2)
    for model, marker in reversed(_MARKERS.items()):
        costs = {
            a: float(r["computed"]) for (m, a, q), r in cells.items() if (m, q) == (model, "cost")
        }
        axes.plot(list(costs), list(costs.values()), marker=marker, label=policy_label(model))
    axes.set(xlabel="Seasonal swing of the costs, Δ (%)", ylabel="Cost a year (the paper's units)")
    axes.legend()
    return figure


def draw(step: Step, section: Section) -> None:
    add_block_paper(section, read_csv(step.input("checked")))
