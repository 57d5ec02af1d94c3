"""The power curve, and the data that it came from."""

import numpy as np

from windmaint.drawing.section import Section
from windmaint.drawing.style import BLUE, GREEN, GREY, ORANGE, PINK, new_figure
from windmaint.interface.step import Step
from windmaint.turbine.curve import CurveReading
from windmaint.wind.weather import Weather

_SCADA_STYLES = {
    "kept": ("#BBBBBB", "."),
    "stopped": (ORANGE, "x"),
    "curtailed": (GREEN, "_"),
    "outlier": (PINK, "+"),
}
_PARAMETERS = {"cubic": "a (kW·s³/m³)", "quadratic": "b (kW·s²/m²)", "vertex_ms": "c (m/s)"}


def add_turbine(section: Section, reading: CurveReading, mean_power_kw: float) -> None:
    curve, formula, screening = reading.curve, reading.curve.formula, reading.screening
    section.chapter("The turbine's power", "evidence")
    section.text(
        f"At each day's mean wind the turbine averages {mean_power_kw:,.0f} kW at this site."
        + (f" Its curve comes from SCADA rows: {screening.summary}." if screening else "")
    )
    figure, axes = new_figure(height=3.4)
    for name, (speeds, powers) in screening.samples.items() if screening else ():
        colour, marker = _SCADA_STYLES[name]
        axes.plot(speeds, powers / 1000, marker, color=colour, markersize=3, label=name)
    grid = np.linspace(0, (curve.cut_out_ms or curve.speeds_ms[-1]) + 1, 1500)
    axes.plot(grid, curve.power_kw(grid) / 1000, color=BLUE, label="fit" if formula else "curve")
    points = "bin means" if screening else "table"
    axes.plot(
        curve.speeds_ms, curve.powers_kw / 1000, "o", color=GREY, markersize=3.5, label=points
    )
    axes.set(xlabel="Wind at the hub (m/s)", ylabel="Power (MW)", xlim=(0, grid[-1]))
    axes.legend(loc="upper left")
    sample = " A sample of the kept and of the dropped rows is shown." if screening else ""
    section.figure("power-curve", figure, f"The power curve.{sample}")
    if formula:
        section.table(
            "power-fit",
            [
                {
                    "name": name,
                    "value": getattr(formula, key),
                    "error": formula.standard_errors[key],
                }
                for key, name in _PARAMETERS.items()
            ],
            {"name": "Parameter", "value": ("Estimate", ".4g"), "error": ("Standard error", ".2g")},
            f"Least squares: a·v³ from {formula.cut_in_ms:g} to {formula.knee_ms:g} m/s, then "
            f"{formula.rated_kw:g} − b·(v − c)² up to {formula.rated_ms:g} m/s.",
        )


def draw(step: Step, section: Section) -> None:
    reading, weather = step.load("curve", CurveReading), step.load("weather", Weather)
    add_turbine(
        section, reading, float(reading.curve.power_kw(weather.hub_speed_ms[weather.known]).mean())
    )
