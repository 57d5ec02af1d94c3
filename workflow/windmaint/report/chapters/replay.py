"""Every policy on the same days: the evidence for the answer."""

from matplotlib.figure import Figure

from windmaint.backtest.result import BOUND, Backtest, needs_exact_wind
from windmaint.drawing.labels import policy_label
from windmaint.drawing.section import Section
from windmaint.drawing.style import BLUE, GREY, ORANGE, new_figure
from windmaint.drawing.wording import OPERATOR_COLUMNS


def add_replay(section: Section, backtest: Backtest, days: str) -> None:
    """The chart and table of savings. `days` says whether they are real or simulated."""
    rows = sorted(backtest.rows, key=lambda row: row["cost_keur_per_year"])
    rows = [row | {"policy": policy_label(row["policy"])} for row in rows]
    section.chapter(f"Each policy on {days}", "evidence")
    refits = "".join(f" For {test} it was fitted again, on {fit}." for fit, test in backtest.refits)
    section.figure(
        "policies",
        _savings(backtest),
        f"Each policy was fitted on {backtest.fit_years} and played on the {days} of "
        f"{backtest.test_years}, with jobs that wait for weather.{refits} Bars are 95% intervals "
        "from resampling whole years. Diamonds are told future wind, which no planner has.",
    )
    section.table(
        "replay",
        rows,
        {
            "policy": "Policy",
            "cost_keur_per_year": ("Cost (k€/year)", ",.1f"),
            "saving_percent": ("Saving (%)", ".1f"),
            "saving_low_percent": ("From", ".1f"),
            "saving_high_percent": ("To", ".1f"),
            **OPERATOR_COLUMNS,
        },
        f"The replay of {backtest.test_years}, undiscounted. PM is preventive replacement.",
    )
    section.table(
        "policies",
        rows,
        {"policy": "Policy", "told_in_advance": "What it knows when it decides"},
        "What each policy knows. One that knows more should save more.",
        folded=True,
    )


def _savings(backtest: Backtest) -> Figure:
    rows = sorted(backtest.rows, key=lambda row: row["saving_percent"])
    bound, proven = backtest[BOUND]["saving_percent"], backtest.proven()
    # Running to failure, or a rule held to a maximum age, could squeeze the rest into a corner.
    others = [
        r["saving_low_percent"] or r["saving_percent"]
        for r in rows
        if r["policy"] != "run-to-failure" and r["saving_percent"] > -50
    ]
    right = max(1, *(r["saving_high_percent"] or r["saving_percent"] for r in rows))
    left = min(-0.3 * right, *others) - 0.05 * right
    figure, axes = new_figure(height=1.0 + 0.4 * len(rows))
    for place, row in enumerate(rows):
        saving, low, high = (row[f"saving_{end}percent"] for end in ("", "low_", "high_"))
        exact = needs_exact_wind(row["policy"])
        colour = ORANGE if exact else BLUE if row in proven else GREY
        if saving < left:
            axes.annotate(f"◀ {saving:.0f}%", (left, place), va="center", color=GREY)
            continue
        if low is not None:
            axes.plot([low, high], [place, place], color=colour, linewidth=2)
        axes.plot(saving, place, "D" if exact else "o", color=colour)
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.axvline(bound, color=ORANGE, linestyle="--", linewidth=1)
    axes.set_yticks(range(len(rows)), [policy_label(row["policy"], 34) for row in rows], size=9.5)
    axes.set(xlim=(left, 1.05 * right), ylim=(-0.6, len(rows) - 0.4))
    axes.set_xlabel("Saving over the best fixed age (%)")
    costs = axes.secondary_yaxis("right")
    costs.set_yticks(range(len(rows)), [f"{row['cost_keur_per_year']:,.1f}" for row in rows])
    costs.set_ylabel("Cost (k€/year)")
    return figure
