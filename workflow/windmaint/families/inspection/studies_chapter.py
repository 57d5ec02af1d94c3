"""How the cost of the best inspection schedule moves with its inputs."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from windmaint.drawing.section import Section
from windmaint.drawing.style import BLUE, GREY, ORANGE, log_axis, new_figure
from windmaint.families.inspection.studies import Finding


def add_studies(section: Section, name: str, findings: Sequence[Finding]) -> None:
    """Add the figures and the table of one system's sensitivity studies."""
    section.figure(
        f"{name}-inputs",
        _draw_inputs(findings),
        "One input changed by 10%, with the best interval found again.",
    )
    if any(finding.study == "dependence" for finding in findings):
        section.figure(
            f"{name}-two-modes",
            _draw_two_modes(findings),
            "Modes that tend to wear together (common jumps, each mode at its stated rates), and "
            "a second mode that wears slower or faster. Labels give the best interval in months.",
        )
    add_study_table(section, name, findings)


def add_study_table(section: Section, name: str, findings: Sequence[Finding]) -> None:
    """Add a folded table with a row for each study."""
    section.table(
        f"inspection-{name}-studies",
        [
            vars(f) | {"value": f"{f.value:+g}%" if f.study == "input" else f"{f.value:g}"}
            for f in findings
        ],
        {
            "varied": "Input",
            "value": "Change or new value",
            "interval_years": ("Best interval (years)", ".2f"),
            "cost_keur": ("Cost (k€)", ",.1f"),
            "change_percent": ("Change (%)", "+z.1f"),
        },
        "All sensitivity studies, computed exactly.",
        folded=True,
    )


def _draw_inputs(findings: Sequence[Finding]) -> Figure:
    change = {(f.varied, f.value): f.change_percent for f in findings if f.study == "input"}
    names = sorted(dict.fromkeys(name for name, _ in change), key=lambda n: abs(change[n, 10]))
    figure, axes = new_figure(height=1.1 + 0.3 * len(names))
    axes.barh(names, [change[n, -10] for n in names], color=BLUE, label="10% lower")
    higher = [change[n, 10] for n in names]
    axes.barh(names, higher, color=ORANGE, hatch="//", edgecolor="white", label="10% higher")
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.set_xlabel("Change in the least cost (%)")
    figure.legend(loc="outside upper center", ncols=2)
    return figure


def _draw_two_modes(findings: Sequence[Finding]) -> Figure:
    figure, (left, right) = new_figure(columns=2, height=3.3)
    for axes, study in ((left, "dependence"), (right, "second mode")):
        names = dict.fromkeys(f.varied for f in findings if f.study == study)
        for name, style in zip(names, ("o-", "s--"), strict=False):
            line = [f for f in findings if (f.study, f.varied) == (study, name)]
            axes.plot([f.value for f in line], [f.cost_keur for f in line], style, label=name)
            for finding in line if axes is right else (line[0], line[-1]):
                axes.annotate(
                    f"{12 * finding.interval_years:.3g}",
                    (finding.value, finding.cost_keur),
                    xytext=(-4, 6) if axes is right else (0, 6 if style == "s--" else -14),
                    textcoords="offset points",
                    ha="center",
                    fontsize=9,
                )
        axes.set_ylabel("Least cost (k€)")
        axes.margins(0.08, 0.14)
    low, high = left.get_ylim()
    left.set_ylim(min(low, 0.95 * high), high + max(0.05 * high - (high - low), 0) / 2)
    left.set_xlabel("Strength of dependence, θ")
    left.legend()
    right.set_xlabel(name)
    log_axis(right, "x")
    right.set_xticks([finding.value for finding in line])
    right.minorticks_off()
    return figure
