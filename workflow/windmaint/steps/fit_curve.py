"""The step that reads a turbine's power curve."""

from dataclasses import replace

from windmaint.interface.step import Step
from windmaint.interface.tables import record, table_options
from windmaint.turbine.curve import CurveReading
from windmaint.turbine.formula import scaled, with_formula
from windmaint.turbine.read import read_power_curve


def fit_curve(step: Step) -> None:
    settings, table = step.settings, step.input("table")
    reading = read_power_curve(
        table,
        settings["power_unit"],
        settings["rated_kw"],
        settings["unit"],
        table_options(settings),
    )
    curve = scaled(reading.curve, **settings["scaling"])
    curve = replace(curve, cut_out_ms=settings["cut_out_ms"] or curve.cut_out_ms)
    if settings["formula"]:
        curve = with_formula(curve, **settings["formula"])
    record(step, reading, "power curve", "NREL turbine-models" if settings["reference"] else "")
    if curve.cut_out_ms is None and curve.speeds_ms[-1] < 20 and curve.powers_kw[-1] > 0:
        step.note([f"Power ends with the table, at {curve.speeds_ms[-1]:g} m/s. Set cut_out_ms."])
    step.save("curve", CurveReading(curve, reading.screening, notes=reading.notes))
