"""The figures of replacement on a detected defect."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from windmaint.arrays import Floats
from windmaint.drawing.style import BLUE, GREY, ORANGE, month_axis, new_figure
from windmaint.families.condition.study import ConditionStudy

_SEASONAL: dict[str, Any] = {"color": BLUE, "linewidth": 2.2}
_CONSTANT: dict[str, Any] = {"color": GREY, "linewidth": 1.4, "linestyle": "--"}
_RARE = 1e-4


def old_age_years(study: ConditionStudy) -> float:
    """Hardly any part gets this old, so a higher critical age is as good as never."""
    model = study.model
    warning, variance = model.wear.moments_in_levels(model.periods_per_year)
    return float(model.onset.age_surviving(_RARE) + warning + 3 * np.sqrt(variance))


def thresholds_figure(study: ConditionStudy) -> Figure:
    figure, (by_age, by_level) = new_figure(columns=2, height=3.7)
    periods, levels = study.model.periods_per_year, study.model.wear.levels
    both = [study.policies[name].thresholds for name in ("p-CACRP", "CACRP")]
    years = np.array([thresholds.critical_age / periods for thresholds in both])
    shown = years[years <= old_age_years(study)]
    highest = float(shown.max(initial=0)) or 1
    ticks = [t for t in MaxNLocator(6, steps=[1, 2, 5]).tick_values(0, highest) if t <= highest]
    never = 1.15 * highest
    _steps(by_age, np.where(years <= old_age_years(study), years, never), never)
    ticks = ticks if len(shown) else []
    by_age.set_yticks([*ticks, never], [*(f"{tick:g}" for tick in ticks), "never"])
    by_age.set(title="No defect detected", ylabel="Replace from age (years)")
    _steps(by_level, np.minimum([t.critical_level for t in both], levels + 1), levels + 1)
    named = range(1, levels + 1, 1 + levels // 11)
    by_level.set_yticks([*named, levels + 1], [*map(str, named), "never"])
    by_level.set(title="Defect detected", ylabel=f"Replace from level (of {levels})")
    by_level.set_ylim(bottom=0.5)
    figure.legend(*by_age.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def _steps(axes: Axes, thresholds: Floats, never: float) -> None:
    seasonal, constant = thresholds
    edges = np.linspace(0, 12, len(seasonal) + 1)
    axes.stairs(seasonal, edges, baseline=never, fill=True, color=BLUE, alpha=0.12)
    axes.stairs(seasonal, edges, baseline=None, label="Seasonal costs (p-CACRP)", **_SEASONAL)
    axes.stairs(constant, edges, baseline=None, label="Constant costs (CACRP)", **_CONSTANT)
    axes.set_ylim(0, 1.04 * never)
    month_axis(axes, narrow=True)


def detection_figure(study: ConditionStudy) -> Figure:
    figure, (costs, savings) = new_figure(columns=2, height=3.7)
    points = study.detection
    percent = [100 * point.detection_probability for point in points]
    alone = [point.defects_only_keur_per_year for point in points]
    together = [point.defects_and_age_keur_per_year for point in points]
    costs.plot(percent, alone, "s-", color=ORANGE, label="Defects only (p-CRP)")
    costs.plot(percent, together, "o-", color=BLUE, label="Defects and age (p-CACRP)")
    blind = study.policies["p-ARP-2stage"].cost_per_year
    costs.axhline(blind, label="No detection (p-ARP-2stage)", **_CONSTANT)
    costs.set(title="What maintenance costs", ylabel="Cost (k€ a year)")
    savings.plot(percent, [max(p.saving_keur_per_year, 0) for p in points], "o-", color=BLUE)
    savings.set(title="What detection is worth", ylabel="Saving (k€ a year)")
    for axes in (costs, savings):
        ours = 100 * study.model.detection_probability
        axes.axvline(ours, color=GREY, linewidth=1, linestyle=":", label="Your setting")
        axes.set(xlabel="Defects detected (%)", xlim=(-3, 103))
        axes.set_ylim(0, max(axes.get_ylim()[1], 0.01 * blind, 0.001))
    figure.legend(*costs.get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def marginal_figure(study: ConditionStudy) -> Figure:
    figure, axes = new_figure(height=3.2)
    site, *losses = study.marginal
    swings = [loss.swing_percent for loss in losses]
    printed = [loss.printed_loss_percent for loss in losses]
    axes.plot(swings, printed, "s--", color=ORANGE, markersize=9, label="Risk as printed")
    axes.plot(swings, [x.exact_loss_percent for x in losses], "o-", color=BLUE, label="Exact risk")
    axes.axvline(site.swing_percent, color=GREY, linestyle=":", label="This site's swing")
    axes.set(xlabel="Seasonal swing of the costs (± %)", ylabel="Cost above the optimum (%)")
    axes.set_yscale("symlog", linthresh=1, linscale=0.5)
    axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.set_ylim(-0.1, 2 * max(axes.dataLim.ymax, 5))
    axes.legend()
    return figure
