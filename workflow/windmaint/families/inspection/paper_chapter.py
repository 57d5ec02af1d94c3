"""The TU Delft and TNO thesis (2024): what reproduces, and what does not."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from windmaint.drawing.section import Rows, Section
from windmaint.drawing.style import BLUE, GREEN, GREY, ORANGE, new_figure
from windmaint.families.inspection.cases import BLADE_GRID, PITCH_GRID, thesis_model
from windmaint.families.inspection.dependence import copula_density
from windmaint.families.inspection.exact import evaluate
from windmaint.families.inspection.figures import interval_axis, months_of, values_of
from windmaint.families.inspection.model import InspectionModel, every
from windmaint.families.inspection.outcome import Outcome, cheapest
from windmaint.families.inspection.simulate import simulate
from windmaint.families.inspection.studies import run_studies
from windmaint.families.inspection.studies_chapter import add_study_table
from windmaint.files.results import read_csv
from windmaint.interface.step import Step
from windmaint.published.parameters import Parameters

Cases = Mapping[str, Mapping[str, str]]
# The reading of the thesis that comes closest to its printed costs.
_FITTED = "set=pair;depth=step;trigger=even"


def add_inspection_paper(section: Section, rows: Rows) -> None:
    """Add the chapter on the thesis, from the rows of its checked cases."""
    printed = [row for row in rows if row["printed"]]
    case = {row["case"]: row for row in printed}
    agreeing = sum(row["status"] == "reproduces" for row in printed)
    section.chapter("TU Delft and TNO (2024): inspection with dependent failure modes", "papers")
    section.text(
        f"Of {len(printed)} comparisons with printed figures, {agreeing} agree. Many are two "
        "readings of the same figure, since the thesis leaves several choices open."
    )
    _add_artefact(section, case)
    section.errata(Path(__file__).with_name("errata.md"))
    section.heading("The thesis's studies")
    section.text(
        "The thesis varies its own dependent model, and finds that 10% more leakage, valve wear, "
        "discount rate, price, wage, vessel rate or parts moves the cost by 5.6, 2, 6, 6, 1.6, "
        "1.35 and 0.37%. The table repeats those studies exactly, with common jumps at θ = 1."
    )
    studied = [every(interval) for interval in PITCH_GRID if 0.3 <= interval <= 1]
    add_study_table(section, "thesis", run_studies(_model(f"{_FITTED};dependence=common"), studied))
    _add_convergence(section)
    section.figure(
        "copulas",
        _draw_copulas(),
        "Copula densities. Clayton ties short times together, and Gumbel long ones.",
    )
    section.published_cases(
        "inspection-thesis",
        printed,
        "Every printed figure, in euros, hours and years. The clock cases are simulated.",
    )


def _model(parameters: str) -> InspectionModel:
    return thesis_model(Parameters(parameters))


def _sweep(parameters: str, grid: Sequence[float] = PITCH_GRID) -> list[Outcome]:
    return evaluate(_model(parameters), [every(interval) for interval in grid])


def _add_artefact(section: Section, case: Cases) -> None:
    first, second = (float(case[f"clock_wear{number}"]["computed"]) for number in (1, 2))
    sweeps = {
        "Independent": _sweep(_FITTED),
        "Common jumps, θ = 1": _sweep(f"{_FITTED};dependence=common"),
        "Independent, wear slowed": _sweep(f"{_FITTED};f1={0.183 * first};f2={0.149 * second}"),
    }
    alone, common, slowed = (cheapest(sweep).cost_keur for sweep in sweeps.values())
    clock, claimed = (float(case["clock_cost"][key]) / 1000 for key in ("computed", "printed"))
    claim = 1 - 1000 * claimed / float(case["pair_step_cost"]["printed"])
    section.heading(f"Why the {claim:.0%} saving is mostly an artefact")
    section.text(
        f"The thesis finds that dependence between two failure modes cuts the cost by {claim:.0%}, "
        "with unchanged wear rates. But it ties each mode's next stay to the other's calendar "
        "time, which only grows, so stays get longer. In the simulated reconstruction, `clock`, "
        f"the modes wear at {first:.2f} and {second:.2f} times their stated rates, and the saving "
        f"is {1 - clock / alone:.0%}. Independent modes slowed just as much save "
        f"{1 - slowed / alone:.0%} with no dependence at all. Dependence that keeps the rates "
        f"saves {1 - common / alone:.0%} at the same θ, by sharing visits. The reconstruction is "
        "approximate: one of its parameters is fitted to the printed cost."
    )
    section.figure(
        "costs", _draw_costs(sweeps, case), "Exact costs over 25 years, beside the printed optima."
    )


def _draw_costs(sweeps: Mapping[str, list[Outcome]], case: Cases) -> Figure:
    figure, (pitch, blade) = new_figure(columns=2, height=4.2)
    looks = zip(sweeps.items(), (BLUE, GREEN, ORANGE), ("-", "--", ":"), strict=True)
    for (label, sweep), colour, style in looks:
        months = months_of(sweep)
        pitch.plot(months, values_of(sweep, "cost_keur"), style, color=colour, label=label)
    interval_axis(pitch, months)
    cracks = _sweep("set=blade", BLADE_GRID)
    blade.plot(months_of(cracks), values_of(cracks, "cost_keur"), color=BLUE)
    interval_axis(blade, months_of(cracks))
    for axes, name in ((pitch, "pair_step_cost"), (pitch, "clock_cost"), (blade, "blade_cost")):
        point = _months(case[name]), float(case[name]["printed"]) / 1000
        axes.plot(*point, "x", color="black", label="Printed" if axes is blade else None)
    label = "Clock reconstruction, simulated"
    clock = float(case["clock_cost"]["computed"]) / 1000
    pitch.plot(_months(case["clock_cost"]), clock, "o", color=GREY, mfc="none", label=label)
    pitch.set(title="Pitch system, two modes", ylabel="Discounted cost (k€)")
    blade.set(title="Blade", ylabel="Discounted cost (k€)")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def _months(row: Mapping[str, str]) -> float:
    return 12 * Parameters(row["parameters"]).number("T")


def _add_convergence(section: Section) -> None:
    model, schedule = _model("set=blade"), every(0.26)
    drawn = [simulate(model, schedule, 10**power) for power in range(2, 6)]
    section.table(
        "inspection-convergence",
        [outcome.row() for outcome in (*drawn, *evaluate(model, [schedule]))],
        {
            "simulated_lifetimes": ("Simulated lives", ",.0f"),
            "cost_keur": ("Cost (k€)", ".2f"),
            "standard_error_keur": ("Standard error (k€)", ".2f"),
            "variation": ("Coefficient of variation", ".2f"),
        },
        "The blade every 0.26 years: simulated as in Table 6.1, and exact in the last row.",
        folded=True,
    )


def _draw_copulas() -> Figure:
    figure, pair = new_figure(columns=2, height=3.2, sharey=True)
    u, v = np.meshgrid(*[np.linspace(0.01, 0.99, 80)] * 2)
    for axes, (copula, strength) in zip(pair, (("clayton", 1), ("gumbel", 1.5)), strict=True):
        tied = _model(f"set=pair;dependence=common;family={copula};theta={strength}").dependence
        density = copula_density(tied, u, v)
        filled = axes.contourf(u, v, density, np.arange(0, 3.1, 0.25), extend="max")
        axes.set(title=f"{copula.title()}, θ = {strength:g}", xlabel="Quantile of the first mode")
    pair[0].set_ylabel("Quantile of the second mode")
    figure.colorbar(filled, ax=pair, label="Density (1 if independent)")
    return figure


def draw(step: Step, section: Section) -> None:
    """The step that draws the thesis's chapter."""
    add_inspection_paper(section, read_csv(step.input("checked")))
