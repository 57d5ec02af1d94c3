"""What a better forecast is worth."""

from itertools import cycle
from typing import Any

from windmaint.backtest.result import BOUND, ISSUED, Backtest
from windmaint.drawing.labels import policy_label
from windmaint.drawing.section import Section
from windmaint.drawing.style import BLUE, GREEN, GREY, ORANGE, PINK, new_figure
from windmaint.interface.step import Step


def add_forecast_value(
    section: Section, rows: list[dict[str, Any]], backtest: Backtest, days: str
) -> None:
    """The chart of the saving against a forecast's horizon and error."""
    section.chapter("What a better forecast would be worth", "evidence")
    errors = sorted({row["error_ms"] for row in rows})
    series = [[row for row in rows if row["error_ms"] == error] for error in errors]
    shortest, longest = series[0][0], series[0][-1]
    section.text(
        f"With {_quality(errors[0])}, the replay costs {shortest['cost_keur_per_year']:,.1f} k€ a "
        f"year when looking {shortest['horizon_days']} days ahead, and "
        f"{longest['cost_keur_per_year']:,.1f} when looking {longest['horizon_days']}. Foresight "
        f"costs {backtest[BOUND]['cost_keur_per_year']:,.1f}."
    )
    figure, axes = new_figure()
    styles = zip(cycle((BLUE, GREEN, PINK, GREY)), cycle("os^vD"))
    for number, (error, line, (colour, marker)) in enumerate(
        zip(errors, series, styles, strict=False)
    ):
        horizons = [row["horizon_days"] + 0.12 * (number - (len(errors) - 1) / 2) for row in line]
        axes.plot(
            horizons,
            [r["saving_percent"] for r in line],
            marker=marker,
            color=colour,
            label=_quality(error),
        )
        if line[0]["saving_low_percent"] is not None:
            ends = ([row[f"saving_{end}_percent"] for row in line] for end in ("low", "high"))
            axes.vlines(horizons, *ends, color=colour, linewidth=1)
    axes.axhline(
        backtest[BOUND]["saving_percent"], color=ORANGE, linestyle="--", label=policy_label(BOUND)
    )
    if issued := backtest.get(ISSUED):
        axes.axhline(
            issued["saving_percent"], color=GREY, linestyle=":", label=policy_label(ISSUED)
        )
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.set_xticks([row["horizon_days"] for row in series[0]])
    axes.set(xlabel="Forecast horizon (days beyond today)", ylabel="Saving over one fixed age (%)")
    figure.legend(loc="outside upper center", ncols=2)
    section.figure(
        "forecast-value",
        figure,
        f"On the {days} of {backtest.test_years}, with 95% intervals. Forecast errors are "
        "simulated as plain noise: the stated one is for tomorrow, and it grows with the root of "
        "the lead time. The dotted line has the errors of real forecasts.",
    )
    section.table(
        "forecast-value",
        rows,
        {
            "horizon_days": ("Horizon (days)", ".0f"),
            "error_ms": ("Error (m/s)", "g"),
            "cost_keur_per_year": ("Cost (k€/year)", ",.1f"),
            "saving_percent": ("Saving (%)", ".1f"),
            "saving_low_percent": ("From", ".1f"),
            "saving_high_percent": ("To", ".1f"),
        },
        "The figures behind the chart.",
        folded=True,
    )


def _quality(error_ms: float) -> str:
    return f"an error of {error_ms:g} m/s" if error_ms else "an exact forecast"


def draw(step: Step, section: Section) -> None:
    rows = [row for values in step.load_all("savings", dict) for row in values["rows"]]
    simulated = "wind" in step.provenance.simulated
    add_forecast_value(
        section, rows, step.load("replay", Backtest), "simulated days" if simulated else "real days"
    )
