"""The figures of a monitored crack."""

from collections.abc import Iterable, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from windmaint.arrays import Floats
from windmaint.drawing.style import BLUE, GREEN, GREY, ORANGE, PINK, log_axis, new_figure
from windmaint.families.monitoring.study import Choice, MonitoringStudy

_INTERVAL_AXIS = "Interval (months)"
_RATE_AXIS = "Cost (k€ per month of a crack)"
_OUTCOME_LINES = {
    "planned_maintenance": (0, BLUE, "-"),
    "detected_failure": (0, ORANGE, "--"),
    "false_alarm": (1, GREEN, "-"),
    "missed_failure": (1, PINK, "--"),
}
_ACCOUNTING_LINES = {"corrected": (BLUE, "-"), "causal": (ORANGE, "--"), "printed": (GREY, ":")}


def in_words(name: str) -> str:
    """An outcome's or an accounting's name as a label."""
    return name.replace("_", " ").capitalize()


def failure_figure(study: MonitoringStudy) -> Figure:
    """The density and the distribution of the time from a crack's start to failure."""
    crack, planned = study.model.crack, study.best.interval_months
    figure, (density, share) = new_figure(1, 2, height=3.0)
    latest = max(min(float(crack.months_until_failed(0.92)), 1200), 1.2 * planned)
    months = np.linspace(0, latest, 500)
    density.plot(months, 100 * crack.failure_density(months), color=BLUE)
    share.plot(months, 100 * crack.failure_probability(months), color=BLUE)
    density.set(ylabel="Failing (% per month)", ylim=(0, None))
    share.set(ylabel="Failed (%)", ylim=(0, 100))
    for axes in (density, share):
        axes.set(xlabel="Months since the crack started", xlim=(0, latest))
        _mark_best(axes, planned)
    share.legend(loc="lower right")
    return figure


def outcome_figure(
    curves: Mapping[str, Floats],
    best_months: float,
    printed: Iterable[tuple[str, float, float]] = (),
) -> Figure:
    """`printed` holds points to set against the curves: outcome, months and probability."""
    figure, panels = new_figure(1, 2)
    months = curves["interval_months"]
    for name, (panel, colour, line) in _OUTCOME_LINES.items():
        percent = 100 * curves[f"{name}_probability"]
        panels[panel].plot(months, percent, line, color=colour, label=in_words(name))
    for name, at, probability in printed:
        panels[_OUTCOME_LINES[name][0]].plot(at, 100 * probability, "o", color=GREY, mfc="none")
    for axes, title in zip(panels, ("The sensor is right", "The sensor is wrong"), strict=True):
        axes.set(title=title, ylabel="Share of cracks (%)", ylim=(0, None))
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.22))
        _interval_axis(axes, months)
        _mark_best(axes, best_months)
    return figure


def cost_figure(curves: Mapping[str, Floats], best: Choice) -> Figure:
    """Each accounting's cost rate against the interval."""
    figure, axes = new_figure()
    for name, (colour, line) in _ACCOUNTING_LINES.items():
        rate = curves[f"{name}_keur_per_month"]
        axes.plot(curves["interval_months"], rate, line, color=colour, label=in_words(name))
    label = f"Best: {best.interval_months:.3g} months"
    point = (best.interval_months, best.cost_keur_per_month)
    axes.plot(*point, "o", color=_ACCOUNTING_LINES[best.accounting][0], label=label, clip_on=False)
    axes.set(ylabel=_RATE_AXIS, ylim=(0, None))
    _interval_axis(axes, curves["interval_months"])
    figure.legend(loc="outside lower center", ncols=4)
    return figure


def noise_figure(study: MonitoringStudy) -> Figure:
    """The least cost rate and its interval against the sensor's noise."""
    figure, (cost, interval) = new_figure(1, 2)
    for name, (colour, line) in _ACCOUNTING_LINES.items():
        choices = [choice for choice in study.by_noise if choice.accounting == name]
        if not choices:
            continue
        noise = [choice.noise_cm for choice in choices]
        for axes, field in ((cost, "cost_keur_per_month"), (interval, "interval_months")):
            values = [getattr(choice, field) for choice in choices]
            # The causal cost jumps at a perfect sensor, so no line may lead there.
            axes.plot(noise[1:], values[1:], line, color=colour, label=in_words(name))
            axes.plot(0, values[0], "o", color=GREY, label="Perfect sensor")
    for axes, label in ((cost, _RATE_AXIS), (interval, "Best interval (months)")):
        axes.axvline(study.model.noise_cm, color=GREY, linewidth=0.8, label="This sensor")
        axes.set(xlabel="Sensor noise (cm)", ylabel=label)
    entries = {label: line for line, label in zip(*cost.get_legend_handles_labels(), strict=True)}
    labels = sorted(entries, key=lambda label: "sensor" in label)
    figure.legend([entries[x] for x in labels], labels, loc="outside lower center", ncols=5)
    return figure


def _interval_axis(axes: Axes, months: Floats) -> None:
    """Logarithmic over a wide range, where the optimum would be squeezed against the left."""
    if months[-1] > 10 * months[0]:
        log_axis(axes, "x")
        axes.set_xticks([0.01, 0.03, 0.1, 0.3, 1, 3, 6, 12, 24, 60, 120, 360, 1200])
    axes.set(xlabel=_INTERVAL_AXIS, xlim=(months[0], months[-1]))


def _mark_best(axes: Axes, months: float) -> None:
    axes.axvline(months, color=GREY, linewidth=0.8, label="Best interval")
